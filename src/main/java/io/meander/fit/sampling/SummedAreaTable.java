package io.meander.fit.sampling;

import io.meander.density.Density;
import io.meander.transport.Sites;

/** A density as a summed-area table, for splitting any rectangle at a given share of its mass. */
final class SummedAreaTable {
    private final int width;
    private final int height;

    /** The mass above and to the left of each pixel corner. */
    private final double[] summed;

    /** The interval [from, to] along one axis. */
    record AxisInterval(double from, double to) {
        double length() {
            return to - from;
        }
    }

    record MassBox(AxisInterval columns, AxisInterval rows) {
        AxisInterval along(boolean alongX) {
            return alongX ? columns : rows;
        }

        MassBox before(boolean alongX, double cut) {
            return with(alongX, new AxisInterval(along(alongX).from, cut));
        }

        MassBox after(boolean alongX, double cut) {
            return with(alongX, new AxisInterval(cut, along(alongX).to));
        }

        private MassBox with(boolean alongX, AxisInterval span) {
            return alongX ? new MassBox(span, rows) : new MassBox(columns, span);
        }
    }

    SummedAreaTable(Density density) {
        width = density.width();
        height = density.height();
        summed = new double[Math.multiplyExact(width + 1, height + 1)];
        for (int row = 0; row < height; row++) {
            double inRow = 0;
            for (int column = 0, at = (row + 1) * (width + 1) + 1; column < width; column++, at++) {
                inRow += density.at(column, row);
                summed[at] = summed[at - width - 1] + inRow;
            }
        }
    }

    MassBox whole() {
        return new MassBox(new AxisInterval(0, width), new AxisInterval(0, height));
    }

    /** Whether a box is wider than high. Sides are measured between quantiles, so that white margins do not count. */
    boolean isWide(MassBox box) {
        return cut(box, true, 0.9) - cut(box, true, 0.1) > cut(box, false, 0.9) - cut(box, false, 0.1);
    }

    /** The coordinate before which a box has {@code share} of its mass. */
    double cut(MassBox box, boolean alongX, double share) {
        return quantile(alongX, box.along(alongX), box.along(!alongX), share);
    }

    /** Puts site i at the quantile {@code across} of a box's mass in x, and {@code down} of that column's in y. */
    void place(MassBox box, double across, double down, Sites sites, int i) {
        double x = cut(box, true, across);
        sites.x[i] = x;
        sites.y[i] = quantile(false, box.rows, new AxisInterval(Math.floor(x), Math.floor(x) + 1), down);
    }

    private double quantile(boolean alongX, AxisInterval along, AxisInterval across, double share) {
        double low = along.from();
        double high = along.to();
        double lowMass = massBefore(alongX, low, across);
        double highMass = massBefore(alongX, high, across);
        double wanted = lowMass + share * (highMass - lowMass);
        while (Math.floor(low) + 1 < high) { // bisect down to one pixel, within which mass grows linearly
            double border = Math.max(Math.floor(low) + 1, Math.floor(0.5 * (low + high)));
            double mass = massBefore(alongX, border, across);
            if (mass < wanted) {
                low = border;
                lowMass = mass;
            } else {
                high = border;
                highMass = mass;
            }
        }
        return highMass > lowMass
                ? low + (high - low) * (wanted - lowMass) / (highMass - lowMass)
                : along.from() + share * along.length();
    }

    private double massBefore(boolean alongX, double at, AxisInterval across) {
        return alongX
                ? summedAt(at, across.to()) - summedAt(at, across.from())
                : summedAt(across.to(), at) - summedAt(across.from(), at);
    }

    /** Bilinear interpolation, which is exact for the integral of constant pixels. */
    private double summedAt(double x, double y) {
        int column = Math.min((int) x, width - 1);
        int row = Math.min((int) y, height - 1);
        int above = row * (width + 1) + column;
        int below = above + width + 1;
        double top = summed[above] + (x - column) * (summed[above + 1] - summed[above]);
        double bottom = summed[below] + (x - column) * (summed[below + 1] - summed[below]);
        return top + (y - row) * (bottom - top);
    }
}
