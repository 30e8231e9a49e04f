package io.meander.transport;

import io.meander.concurrent.ParallelLoop;
import io.meander.density.Density;

/**
 * A density in the form that Green's formula needs: along each row, P(x) = ∫₀ˣ ρ and Q(x) = ∫₀ˣ tρ(t) dt at every pixel
 * border. The density is scaled to a mean of 1 and raised by a floor, so that a cell with area has mass.
 */
final class RowPrefixSums {
    /** Without it a cell in a white area has no barycentre; at 1e-3 its mass pulls dots far into the white. */
    static final double DENSITY_FLOOR = 1e-6;

    /** With fewer, scheduling costs more; with more, a core is left idle at the end. */
    private static final int PIXELS_PER_BATCH = 1 << 15;

    int width;
    int height;

    /** (P, Q) pairs, padded with one pixel of zero density, which rounding may lead {@link EdgeIntegrals} into. */
    double[] table = {};

    /** Doubles per row of {@link #table}. */
    int stride;

    /** ∫ |x|² ρ over the whole domain. */
    double secondMoment;

    private double[] rowMoments = {};

    /** Replaces the contents by {@code density}, which must have mass. */
    void load(Density density) {
        if (density.width() != width || density.height() != height) {
            int newStride = 2 * (density.width() + 3);
            table = new double[Math.multiplyExact(newStride, density.height() + 2)];
            rowMoments = new double[density.height()];
            stride = newStride;
            width = density.width();
            height = density.height();
        }
        double scale = (1 - DENSITY_FLOOR) * total() / density.total();
        ParallelLoop.forEachBatch(height, 1 + PIXELS_PER_BATCH / width, (top, bottom) -> {
            for (int row = top; row < bottom; row++) {
                rowMoments[row] = sumRow(density, row, scale);
            }
        });
        secondMoment = total() / 6; // what the pixels' own extent adds
        for (double moment : rowMoments) {
            secondMoment += moment;
        }
    }

    /** Returns the row's part of the second moment. */
    private double sumRow(Density density, int row, double scale) {
        int at = index(1, row);
        double p = 0;
        double q = 0;
        double second = 0;
        double x = 0.5;
        for (int column = 0; column < width; column++, at += 2, x++) {
            double mass = density.at(column, row) * scale + DENSITY_FLOOR;
            p += mass;
            q += mass * x;
            second += mass * x * x;
            table[at] = p;
            table[at + 1] = q;
        }
        table[at] = p;
        table[at + 1] = q;
        return second + p * (row + 0.5) * (row + 0.5);
    }

    /** The mass of the whole domain. */
    double total() {
        return (double) width * height;
    }

    /** Where the table holds P at the left border of a pixel. */
    int index(int column, int row) {
        return (row + 1) * stride + 2 * (column + 1);
    }

    /** The mass of the pixels in columns [left, right) and rows [top, bottom), all within the domain. */
    double massIn(int left, int top, int right, int bottom) {
        double mass = 0;
        for (int row = top; row < bottom; row++) {
            mass += table[index(right, row)] - table[index(left, row)];
        }
        return mass;
    }
}
