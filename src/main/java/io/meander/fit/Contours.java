package io.meander.fit;

import io.meander.density.Density;
import java.util.SplittableRandom;

/** The direction in which a density changes least, from its structure tensor. */
final class Contours {
    /** Gradients are taken on a grid that reaches this many nodes to each side. */
    private static final int NODES = 2;

    /** Changes below this share of the mean density are grain, and leave the direction to chance. */
    private static final double GRAIN = 0.02;

    private Contours() {}

    /** An angle, from what lies within {@code reach} of (x, y). */
    static double direction(Density density, double x, double y, double reach, SplittableRandom random) {
        double gap = reach / NODES;
        double grain = (2 * NODES + 1) * GRAIN * density.total() / density.width() / density.height();
        double chance = random.nextDouble(2 * Math.PI);
        double cosine = grain * grain * StrictMath.cos(chance); // of twice the gradient's angle, which has no sign
        double sine = grain * grain * StrictMath.sin(chance);
        for (int row = -NODES; row <= NODES; row++) {
            for (int column = -NODES; column <= NODES; column++) {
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
