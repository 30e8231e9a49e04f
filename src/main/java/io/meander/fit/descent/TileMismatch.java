package io.meander.fit.descent;

import io.meander.fit.model.Domain;
import io.meander.transport.Sites;

/**
 * How badly points match a density, at a glance: the share of them that are in the wrong tile of a coarse grid. It costs
 * no diagram, so it can tell a scene cut before any work is spent on following it.
 */
final class TileMismatch {
    /** A tile's side, in h. In smaller ones the count is mostly noise; larger ones miss what the eye sees. */
    private static final double TILE_SIDE = 6;

    private final int side;
    private final int columns;
    private final int rows;

    /** The share of the points that each tile should have. */
    private final double[] expected;

    /** For the density that {@code descent} has loaded. Free points are due by the root of the density. */
    TileMismatch(Domain domain, TransportDescent descent) {
        side = (int) Math.ceil(TILE_SIDE * domain.spacing());
        columns = (domain.width() + side - 1) / side;
        rows = (domain.height() + side - 1) / side;
        expected = new double[columns * rows];
        double total = 0;
        for (int k = 0; k < expected.length; k++) {
            int left = k % columns * side;
            int top = k / columns * side;
            int right = Math.min(domain.width(), left + side);
            int bottom = Math.min(domain.height(), top + side);
            double mass = descent.massIn(left, top, right, bottom);
            expected[k] = descent.hasFreeWeights() ? Math.sqrt(mass * (right - left) * (bottom - top)) : mass;
            total += expected[k];
        }
        for (int k = 0; k < expected.length; k++) {
            expected[k] /= total;
        }
    }

    /** From 0 to 1. */
    double of(Sites points) {
        int[] counts = new int[expected.length];
        for (int i = 0; i < points.count(); i++) {
            counts[tile(points.y[i], rows) * columns + tile(points.x[i], columns)]++;
        }
        double surplus = 0;
        for (int k = 0; k < counts.length; k++) {
            surplus += Math.max(0, (double) counts[k] / points.count() - expected[k]);
        }
        return surplus;
    }

    private int tile(double place, int tiles) {
        return Math.max(0, Math.min(tiles - 1, (int) (place / side)));
    }
}
