package io.meander.fit.sampling;

import io.meander.density.Density;
import io.meander.transport.Sites;

/**
 * A rectangle of a density, which can be split at any share of its mass.
 *
 * @param summed the summed-area table of the whole density: the mass above and to the left of each pixel corner
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
record MassBox(double[] summed, int width, int height, double left, double right, double top, double bottom) {
    /** The box that covers all of {@code density}. */
    static MassBox of(Density density) {
        int width = density.width();
        int height = density.height();
        double[] summed = new double[Math.multiplyExact(width + 1, height + 1)];
        for (int row = 0; row < height; row++) {
            double inRow = 0;
            for (int column = 0, at = (row + 1) * (width + 1) + 1; column < width; column++, at++) {
                inRow += density.at(column, row);
                summed[at] = summed[at - width - 1] + inRow;
            }
        }
        return new MassBox(summed, width, height, 0, width, 0, height);
    }

    MassBox before(boolean alongX, double cut) {
        return new MassBox(summed, width, height, left, alongX ? cut : right, top, alongX ? bottom : cut);
    }

    MassBox after(boolean alongX, double cut) {
        return new MassBox(summed, width, height, alongX ? cut : left, right, alongX ? top : cut, bottom);
    }

    /** Whether it is wider than high. Sides are measured between quantiles, so that white margins do not count. */
    boolean isWide() {
        return cut(true, 0.9) - cut(true, 0.1) > cut(false, 0.9) - cut(false, 0.1);
    }

    /** Puts site i at the quantile {@code across} of the mass in x, and {@code down} of that column's in y. */
    void place(double across, double down, Sites sites, int i) {
        sites.x[i] = cut(true, across);
        double column = Math.floor(sites.x[i]);
        sites.y[i] = new MassBox(summed, width, height, column, column + 1, top, bottom).cut(false, down);
    }

    /** The coordinate before which the box has {@code share} of its mass. */
    double cut(boolean alongX, double share) {
        double low = alongX ? left : top;
        double high = alongX ? right : bottom;
        double ifEmpty = low + share * (high - low);
        double lowMass = massBefore(alongX, low);
        double highMass = massBefore(alongX, high);
        double wanted = lowMass + share * (highMass - lowMass);
        while (Math.floor(low) + 1 < high) { // bisect down to one pixel, within which mass grows linearly
            double border = Math.max(Math.floor(low) + 1, Math.floor(0.5 * (low + high)));
            double mass = massBefore(alongX, border);
            if (mass < wanted) {
                low = border;
                lowMass = mass;
            } else {
                high = border;
                highMass = mass;
            }
        }
        return highMass > lowMass ? low + (high - low) * (wanted - lowMass) / (highMass - lowMass) : ifEmpty;
    }

    private double massBefore(boolean alongX, double at) {
        return alongX ? summedAt(at, bottom) - summedAt(at, top) : summedAt(right, at) - summedAt(left, at);
    }

    /** Bilinear interpolation, which is exact for the integral of constant pixels. */
    private double summedAt(double x, double y) {
        int column = Math.min((int) x, width - 1);
        int row = Math.min((int) y, height - 1);
        int above = row * (width + 1) + column;
        int below = above + width + 1;
        double upper = summed[above] + (x - column) * (summed[above + 1] - summed[above]);
        double lower = summed[below] + (x - column) * (summed[below + 1] - summed[below]);
        return upper + (y - row) * (lower - upper);
    }
}
