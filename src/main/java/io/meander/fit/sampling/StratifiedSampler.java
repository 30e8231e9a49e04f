package io.meander.fit.sampling;

import io.meander.density.Density;
import io.meander.fit.sampling.SummedAreaTable.MassBox;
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

    private final SummedAreaTable mass;
    private final SplittableRandom random;
    private final Sites sites;
    private int placed;

    private StratifiedSampler(Density density, int count, SplittableRandom random) {
        this.random = random;
        mass = new SummedAreaTable(density);
        sites = new Sites(count);
    }

    /** {@code count} sites on {@code density}, which must have mass, with zero potentials. */
    public static Sites sample(Density density, int count, SplittableRandom random) {
        StratifiedSampler sampler = new StratifiedSampler(density, count, random);
        sampler.subdivide(sampler.mass.whole(), count);
        return sampler.sites;
    }

    private void subdivide(MassBox box, int count) {
        if (count == 1) {
            mass.place(box, nearHalf(POINT_SPREAD), nearHalf(POINT_SPREAD), sites, placed++);
            return;
        }
        int first = (int) Math.max(1, Math.min(count - 1, Math.round(count * nearHalf(CUT_SPREAD))));
        boolean alongX = mass.isWide(box);
        double cut = mass.cut(box, alongX, (double) first / count);
        subdivide(box.before(alongX, cut), first);
        subdivide(box.after(alongX, cut), count - first);
    }

    private double nearHalf(double spread) {
        return random.nextDouble(0.5 - spread, 0.5 + spread);
    }
}
