package io.meander.mri;

/**
 * What every density is multiplied by near the centre of k-space. A shot that turns on a radius r makes steps of at most
 * √(r × maxAccel), so there it needs more samples than the density asks for, or it leaves gaps where the signal is strongest.
 */
final class Peak {
    /** Its radius, in those of the tightest turn at one cell a step. Narrower leaves gaps; wider wastes samples. */
    private static final double WIDTH = 1.5;

    /** In cells. The middle cell of an odd matrix counts as this far out. */
    private static final double LEAST_RADIUS = 0.5;

    private Peak() {}

    /** At a radius in cells. */
    static double at(Scanner scanner, double radius) {
        double tightestTurn = 1 / (scanner.maxAccel() * scanner.matrix());
        return Math.max(1, Math.sqrt(WIDTH * tightestTurn / Math.max(LEAST_RADIUS, radius)));
    }
}
