package io.meander.fit.sampling;

import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.SplittableRandom;

/**
 * Samples points from a density, one in each of as many rectangles of equal mass. The rectangles come from splitting
 * the domain recursively at random proportions, so the points are evenly spread but form no lattice. Points that are
 * close in their order are close in the plane.
 */
public final class StratifiedSampler {
    /** How far a split may deviate from half the mass. At 0 flat areas show a grid; near 0.5 boxes are very thin. */
    static final double CUT_SPREAD = 0.15;

    /** How far a point may deviate from its rectangle's median. At 0 points line up; at 0.5 they clump. */
    private static final double POINT_SPREAD = 0.2;

    private StratifiedSampler() {}

    /** {@code count} sites on {@code density}, which must have mass, with zero potentials. */
    public static Sites sample(Density density, int count, SplittableRandom random) {

        Sites sites = new Sites(count);
        fill(MassBox.of(density), sites, 0, count, random);
        return sites;
    }

    private static void fill(MassBox box, Sites sites, int from, int count, SplittableRandom random) {
        if (count == 1) {
            box.place(nearHalf(POINT_SPREAD, random), nearHalf(POINT_SPREAD, random), sites, from);
            return;
        }
        int first = (int) Math.max(1, Math.min(count - 1, Math.round(count * nearHalf(CUT_SPREAD, random))));
        boolean alongX = box.isWide();
        double cut = box.cut(alongX, (double) first / count);
        fill(box.before(alongX, cut), sites, from, first, random);
        fill(box.after(alongX, cut), sites, from + first, count - first, random);
    }

    private static double nearHalf(double spread, SplittableRandom random) {
        return random.nextDouble(0.5 - spread, 0.5 + spread);
    }
}
