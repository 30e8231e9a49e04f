package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.density.Density;
import io.meander.density.DensityStatistics;

/**
 * Chooses the number of points with which a curve is fitted (section 6.4 of the paper). If samples lie much closer
 * along a stroke than strokes lie to each other, their cells are slivers, which slow Newton's method down and do not
 * improve the shape. The same motion is then fitted with fewer samples, and refined when it is published.
 */
final class CurveCoarsening {
    /** The step to aim for, relative to the samples' spacing. If longer, detail is lost; shorter gains none. */
    private static final double TARGET_STEP = 0.55;

    /** The most samples per radian of turn for a geometric curve. One that only turns widely crosses itself anyway. */
    private static final double SAMPLES_PER_RADIAN = 4;

    /** The previous count is kept while within this factor of the best, so that it is stable between frames. */
    private static final double HYSTERESIS = 2;

    /** A curve with fewer points is quick to fit anyway, and has too few to place pins on. */
    private static final int MIN_POINTS = 256;

    private CurveCoarsening() {}

    /**
     * The constraints of the same motion with fewer samples, or {@code constraints} itself if fewer will not do.
     *
     * @param lastCount the number of points of the previous fit, or else of {@code constraints}
     */
    static CurveConstraints coarsen(CurveConstraints constraints, Density density, int lastCount) {
        for (int count = preferredCount(constraints, density, lastCount); count < constraints.count(); count *= 2) {
            CurveConstraints coarse = constraints.sampledAt(count).orElse(null);
            if (coarse != null && coarse.pinsAreInReach()) {
                return coarse;
            }
        }
        return constraints;
    }

    /** The number of points to try first. The caller doubles it while the pins do not allow it. */
    static int preferredCount(CurveConstraints constraints, Density density, int lastCount) {
        double best = density.total() > 0
                ? bestCount(constraints, density.total() / DensityStatistics.massWeightedMean(density))
                : lastCount;
        boolean keeps = lastCount <= best * HYSTERESIS && lastCount * HYSTERESIS >= best;
        return keeps ? lastCount : (int) best;
    }

    /**
     * The count at which a step is {@link #TARGET_STEP}, for a mass that fills {@code area}. With 1/k of the points a
     * step is k times as long, but the spacing only √k times.
     */
    private static double bestCount(CurveConstraints constraints, double area) {
        double rate = constraints.count() / area;
        double step = TourInitializer.speed(constraints, rate) * Math.sqrt(rate) / TARGET_STEP;
        double turns = constraints.hasEqualSteps()
                ? constraints.bounds().maxAccel() / constraints.bounds().maxStep()
                : 0;
        double share = turns > 0 && Double.isFinite(turns)
                ? Math.max(turns, Math.min(step * step, SAMPLES_PER_RADIAN * turns))
                : step * step;
        return Math.min(constraints.count(), Math.max(MIN_POINTS, constraints.count() * share));
    }
}
