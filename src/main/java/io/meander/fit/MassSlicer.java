package io.meander.fit;

import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.SplittableRandom;

/**
 * Scatters points over a density, one in each of as many rectangles of equal mass. The rectangles come from cutting
 * the domain in two again and again, at random proportions, so the points are even but form no lattice. Points that
 * are close in their order are close in the plane.
 */
final class MassSlicer {
    /** How far a cut may stray from halving the mass. At 0 flat areas show a grid; near 0.5 rectangles are needles. */
    private static final double CUT_SPREAD = 0.15;

    /** How far a point may stray from its rectangle's median. At 0 points line up; at 0.5 they clump. */
    private static final double POINT_SPREAD = 0.2;

    private final int width;
    private final int height;

    /** The mass above and to the left of each pixel corner. */
    private final double[] summed;

    private final SplittableRandom random;
    private final Sites sites;
    private int placed;

    /** The interval [from, to] along one axis. */
    private record Span(double from, double to) {
        double length() {
            return to - from;
        }
    }

    private MassSlicer(Density density, int count, SplittableRandom random) {
        this.random = random;
        width = density.width();
        height = density.height();
        sites = new Sites(count);
        summed = new double[Math.multiplyExact(width + 1, height + 1)];
        for (int row = 0; row < height; row++) {
            double inRow = 0;
            for (int column = 0, at = (row + 1) * (width + 1) + 1; column < width; column++, at++) {
                inRow += density.at(column, row);
                summed[at] = summed[at - width - 1] + inRow;
            }
        }
    }

    /** {@code count} sites on {@code density}, which must have mass, with zero potentials. */
    static Sites scatter(Density density, int count, SplittableRandom random) {
        MassSlicer slicer = new MassSlicer(density, count, random);
        slicer.slice(new Span(0, density.width()), new Span(0, density.height()), count);
        return slicer.sites;
    }

    private void slice(Span columns, Span rows, int count) {
        if (count == 1) {
            double x = quantile(true, columns, rows, around(POINT_SPREAD));
            Span pixel = new Span(Math.floor(x), Math.floor(x) + 1);
            sites.x[placed] = x;
            sites.y[placed++] = quantile(false, rows, pixel, around(POINT_SPREAD));
            return;
        }
        int first = (int) Math.max(1, Math.min(count - 1, Math.round(count * around(CUT_SPREAD))));
        double share = (double) first / count;
        // Sides are measured between quantiles, so that white margins do not count.
        if (core(true, columns, rows) > core(false, rows, columns)) {
            double cut = quantile(true, columns, rows, share);
            slice(new Span(columns.from(), cut), rows, first);
            slice(new Span(cut, columns.to()), rows, count - first);
        } else {
            double cut = quantile(false, rows, columns, share);
            slice(columns, new Span(rows.from(), cut), first);
            slice(columns, new Span(cut, rows.to()), count - first);
        }
    }

    private double around(double spread) {
        return random.nextDouble(0.5 - spread, 0.5 + spread);
    }

    private double core(boolean alongX, Span along, Span across) {
        return quantile(alongX, along, across, 0.9) - quantile(alongX, along, across, 0.1);
    }

    /** The coordinate in {@code along} before which a rectangle has {@code share} of its mass. */
    private double quantile(boolean alongX, Span along, Span across, double share) {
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

    private double massBefore(boolean alongX, double at, Span across) {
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
