package io.meander.fit.sampling;

import io.meander.density.Density;
import java.util.SplittableRandom;

/** Estimates the direction in which a density changes least, from its structure tensor. */
public final class EdgeDirection {
    /** Gradients are sampled on a grid that extends this many nodes to each side. */
    private static final int GRID_RADIUS = 2;

    /** Differences below this share of the mean density count as noise, and give a random direction. */
    private static final double NOISE_FLOOR = 0.02;

    private EdgeDirection() {}

    /** The direction's angle in radians, from the gradients within {@code reach} of (x, y). */
    public static double at(Density density, double x, double y, double reach, SplittableRandom random) {
        double gap = reach / GRID_RADIUS;
        double noise = (2 * GRID_RADIUS + 1) * NOISE_FLOOR * density.total() / density.width() / density.height();
        double randomAngle = random.nextDouble(2 * Math.PI);
        double cosine = noise * noise * StrictMath.cos(randomAngle); // angles are doubled, so opposite gradients add up
        double sine = noise * noise * StrictMath.sin(randomAngle);
        for (int row = -GRID_RADIUS; row <= GRID_RADIUS; row++) {
            for (int column = -GRID_RADIUS; column <= GRID_RADIUS; column++) {
                double atX = x + column * gap;
                double atY = y + row * gap;
                double dx = sample(density, atX + gap, atY) - sample(density, atX - gap, atY);
                double dy = sample(density, atX, atY + gap) - sample(density, atX, atY - gap);
                cosine += dx * dx - dy * dy;
                sine += 2 * dx * dy;
            }
        }
        return (StrictMath.atan2(sine, cosine) + Math.PI) / 2;
    }

    private static double sample(Density density, double x, double y) {
        int column = (int) Math.max(0, Math.min(density.width() - 1, x));
        return density.at(column, (int) Math.max(0, Math.min(density.height() - 1, y)));
    }
}
