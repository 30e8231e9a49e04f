package io.meander.fit.sampling;

import io.meander.density.Density;
import java.util.SplittableRandom;

/** The direction in which a density changes least, from its structure tensor. */
public final class EdgeDirection {
    /** Gradients are taken on a grid that reaches this many nodes to each side. */
    private static final int GRID_RADIUS = 2;

    /** Changes below this share of the mean density are grain, and leave the direction to chance. */
    private static final double NOISE_FLOOR = 0.02;

    private EdgeDirection() {}

    /** An angle, from what lies within {@code reach} of (x, y). */
    public static double at(Density density, double x, double y, double reach, SplittableRandom random) {
        double gap = reach / GRID_RADIUS;
        double noise = (2 * GRID_RADIUS + 1) * NOISE_FLOOR * density.total() / density.width() / density.height();
        double randomAngle = random.nextDouble(2 * Math.PI);
        double cosine = noise * noise * StrictMath.cos(randomAngle); // of twice the gradient's angle, which has no sign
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
        return density.at((int) Math.max(0, Math.min(density.width() - 1, x)), (int)
                Math.max(0, Math.min(density.height() - 1, y)));
    }
}
