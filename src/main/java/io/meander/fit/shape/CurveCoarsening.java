package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.density.Density;
import io.meander.density.DensityStatistics;

/**
 * Chooses the number of points with which a curve is fitted (section 6.4 of the paper). Where samples lie much closer
 * along a stroke than strokes lie to each other, their cells are slivers: slow for Newton, and of no use for the shape.
 * The same motion is then fitted with fewer samples, and refined when it is published.
 */
final class CurveCoarsening {
    /** The step to aim for, in units of the spacing of the samples. Longer loses detail; shorter gains none. */
    private static final double TARGET_STEP = 0.55;

    /** Equal steps that can only turn widely cross each other anyway, and need no more samples than this per turn. */
    private static final double SAMPLES_PER_RADIAN = 4;

    /** A count within this factor of the best is kept, so that a stream does not change it from frame to frame. */
    private static final double HYSTERESIS = 2;

    /** Fewer points than this are quick anyway, and too few to place pins on. */
    private static final int MIN_POINTS = 256;

    private CurveCoarsening() {}

    /** @param lastCount of the fit before, or the set's own count */
    static CurveConstraints coarsen(CurveConstraints set, Density density, int lastCount) {
        for (int count = preferredCount(set, density, lastCount); count < set.count(); count *= 2) {
            CurveConstraints coarse = set.sampledAt(count).orElse(null);
            if (coarse != null && coarse.pinsAreInReach()) {
                return coarse;
            }
        }
        return set;
    }

    /** The count to try first. If the pins do not allow it, it is doubled. */
    static int preferredCount(CurveConstraints set, Density density, int lastCount) {
        double best = density.total() > 0
                ? bestCount(set, density.total() / DensityStatistics.massWeightedMean(density))
                : lastCount;
        boolean keeps = lastCount <= best * HYSTERESIS && lastCount * HYSTERESIS >= best;
        return keeps ? lastCount : (int) best;
    }

    /** With a k-th of the points a step is k times as long, and the spacing only √k times. The mass fills {@code area}. */
    private static double bestCount(CurveConstraints set, double area) {
        double rate = set.count() / area;
        double step = TourInitializer.speed(set, rate) * Math.sqrt(rate) / TARGET_STEP;
        double turns =
                set.hasEqualSteps() ? set.bounds().maxAccel() / set.bounds().maxStep() : 0;
        double share = turns > 0 && Double.isFinite(turns)
                ? Math.max(turns, Math.min(step * step, SAMPLES_PER_RADIAN * turns))
                : step * step;
        return Math.min(set.count(), Math.max(MIN_POINTS, set.count() * share));
    }
}
