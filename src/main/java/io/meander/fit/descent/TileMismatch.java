package io.meander.fit.descent;

import io.meander.fit.model.Domain;
import io.meander.transport.Sites;

/**
 * A cheap measure of how badly points match a density: the share of them that are in the wrong tile of a coarse grid.
 * It needs no diagram, so it detects a scene cut before any work is spent on following it.
 */
final class TileMismatch {
    /** A tile's side, in h. In smaller tiles the count is mostly noise; larger ones miss visible errors. */
    private static final double TILE_SIDE = 6;

    private final int side;
    private final int columns;
    private final int rows;

    /** The share of the points that each tile should have. */
    private final double[] expected;

    /** Uses the density that {@code descent} has loaded. With free weights, points follow its square root. */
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

    /** The mismatch of {@code points}, from 0 to 1. */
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

    private int tile(double position, int tiles) {
        return Math.max(0, Math.min(tiles - 1, (int) (position / side)));
    }
}
