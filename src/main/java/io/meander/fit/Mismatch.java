package io.meander.fit;

import io.meander.transport.Sites;

/**
 * How badly points match a density, at a glance: the share of them that are in the wrong tile of a coarse grid. It costs
 * no diagram, so it can tell a scene cut before any work is spent on following it.
 */
final class Mismatch {
    /** A tile's side, in h. In smaller ones the count is mostly noise; larger ones miss what the eye sees. */
    private static final double TILE = 6;

    private Mismatch() {}

    /** From 0 to 1, for the density that {@code descent} has loaded. Free points are due by the root of the density. */
    static double of(Sites points, Domain domain, Descent descent, Spec.Weights weights) {
        int side = (int) Math.ceil(TILE * domain.spacing());
        int columns = (domain.width() + side - 1) / side;
        int rows = (domain.height() + side - 1) / side;
        int[] counts = new int[columns * rows];
        for (int i = 0; i < points.count(); i++) {
            int column = Math.min(columns - 1, (int) domain.clampX(points.x[i]) / side);
            int row = Math.min(rows - 1, (int) domain.clampY(points.y[i]) / side);
            counts[row * columns + column]++;
        }
        double[] due = new double[counts.length];
        double total = 0;
        for (int k = 0; k < counts.length; k++) {
            int left = k % columns * side;
            int top = k / columns * side;
            int right = Math.min(domain.width(), left + side);
            int bottom = Math.min(domain.height(), top + side);
            double mass = descent.massIn(left, top, right, bottom);
            due[k] = weights == Spec.Weights.FREE ? Math.sqrt(mass * (right - left) * (bottom - top)) : mass;
            total += due[k];
        }
        double surplus = 0;
        for (int k = 0; k < counts.length; k++) {
            surplus += Math.max(0, (double) counts[k] / points.count() - due[k] / total);
        }
        return surplus;
    }
}
