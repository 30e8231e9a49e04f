package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.KinematicBounds;
import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import io.meander.fit.model.CurvePartition;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

    /** The limit for each of several curves. If lower, ends and pins are inexact; if higher, cells are slivers. */
    private static final int MIN_POINTS_PER_CURVE = 64;

    private CurveCoarsening() {}

    /**
     * The constraints of the same motions with fewer samples, or {@code curves} if fewer will not do. The number is
     * doubled while the pins do not allow it. {@code lastCount} is that of the previous fit, or else the full count.
     */
    static List<CurveConstraints> coarsen(List<CurveConstraints> curves, Density density, int lastCount) {
        int fullCount = curves.stream().mapToInt(CurveConstraints::count).sum();
        double best = density.total() > 0 ? bestCount(curves.get(0), fullCount, density) : lastCount;
        int preferred = lastCount <= best * HYSTERESIS && lastCount * HYSTERESIS >= best ? lastCount : (int) best;
        for (int count = Math.max(MIN_POINTS_PER_CURVE * curves.size(), preferred); count < fullCount; count *= 2) {
            var partition = new CurvePartition(count, curves.size());
            List<CurveConstraints> coarse = IntStream.range(0, curves.size())
                    .mapToObj(k -> curves.get(k).sampledAt(partition.size(k)).filter(CurveConstraints::pinsAreInReach))
                    .flatMap(Optional::stream)
                    .toList();
            if (coarse.size() == curves.size()) {
                return coarse;
            }
        }
        return curves;
    }

    /** The count that gives the target step. With 1/k of the points a step grows k times, but the spacing only √k. */
    private static double bestCount(CurveConstraints constraints, int fullCount, Density density) {
        double area = density.total() / DensityStatistics.massWeightedMean(density);
        double rate = fullCount / area;
        double step = TourInitializer.speed(constraints, rate) * Math.sqrt(rate) / TARGET_STEP;
        KinematicBounds bounds = constraints.bounds();
        double turns = constraints.hasEqualSteps() ? bounds.maxAccel() / bounds.maxStep() : 0;
        double share = turns > 0 && Double.isFinite(turns)
                ? Math.max(turns, Math.min(step * step, SAMPLES_PER_RADIAN * turns))
                : step * step;
        return Math.min(fullCount, Math.max(MIN_POINTS, fullCount * share));
    }
}
