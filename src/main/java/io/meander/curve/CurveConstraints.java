package io.meander.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The constraints on a curve of {@code count} points (equation 37 of the paper). A curve that meets them is
 * <em>admissible</em>. Constraints that only bound its steps and second differences are <em>kinematic</em>, and convex.
 *
 * @param hasEqualSteps whether every step is exactly {@code maxStep} long. Such <em>geometric</em> constraints are not
 *     convex
 * @param pins points with fixed positions, sorted by their indices, which differ
 * @param mean the required mean of all points, if any
 */
public record CurveConstraints(
        int count,
        KinematicBounds bounds,
        boolean hasEqualSteps,
        boolean isClosed,
        List<PinnedPoint> pins,
        @Nullable MeanPosition mean) {
    /** The relative error allowed in equal steps: half of the documented one, which leaves the rest for rounding. */
    public static final double STEP_TOLERANCE = 5e-4;

    /** How far a pin or the mean may be off, in pixels. Both are linear, so Newton meets them but for rounding. */
    private static final double POSITION_TOLERANCE = 1e-4;

    /** A greater relative change of length means a new spec. Moving islands and unfinished projections cause less. */
    private static final double LENGTH_TOLERANCE = 0.05;

    public record PinnedPoint(int index, double x, double y) {}

    public record MeanPosition(double x, double y) {}

    /** Whether the curve is open and kinematic, without pins or mean, so that {@link AdmmProjector} can project it. */
    public boolean hasOnlyBounds() {
        return !hasEqualSteps && !isClosed && pins.isEmpty() && mean == null;
    }

    /** The number of steps. Step i leads from point i to the next. */
    public int steps() {
        return isClosed ? count : count - 1;
    }

    /** The number of second differences. Number i lies between step i and the next. */
    int bends() {
        return isClosed ? count : count - 2;
    }

    int next(int point) {
        return point + 1 == count ? 0 : point + 1;
    }

    /** The length of a step when the curve follows a target whose steps are {@code targetStep} long. */
    double stepAlong(double targetStep) {
        return hasEqualSteps ? bounds.maxStep() : Math.min(bounds.maxStep(), targetStep);
    }

    /** The largest angle between two equal steps (equation 34). */
    double maxTurn() {
        return 2 * Math.asin(Math.min(1, 0.5 * bounds.maxAccel() / bounds.maxStep()));
    }

    /** The convex relaxation, in which the length of equal steps is only an upper bound. */
    CurveConstraints relaxed() {
        KinematicBounds finite = withBounds(bounds.maxStep(), Math.min(bounds.maxAccel(), 4 * bounds.maxStep())).bounds;
        return new CurveConstraints(count, finite, false, isClosed, pins, mean);
    }

    /** The largest step or second difference of {@code curve}, as a multiple of its bound. */
    double maxBoundRatio(Polyline curve) {
        double max = 0;
        for (int i = 0; i < steps(); i++) {
            max = Math.max(max, curve.distance(i, next(i)) / bounds.maxStep());
            max = Math.max(max, i < bends() ? curve.bend(i, next(i), next(next(i))) / bounds.maxAccel() : 0);
        }
        return max;
    }

    /** The radius of the largest circle that fits in the domain and, for a closed curve, in its length. */
    public double maxTurnRadius() {
        double room = Math.min(bounds.width(), bounds.height()) / 2;
        return isClosed ? Math.min(room, bounds.maxStep() * count / (2 * Math.PI)) : room;
    }

    /** A quick test of infeasibility: equal steps must turn round, to close or to stay in the domain, and cannot. */
    public boolean cannotTurn() {
        double turn = maxTurn();
        double narrowest = bounds.maxStep() / StrictMath.tan(turn / 2); // the width of the tightest polygon
        boolean mustTurn = isClosed || bounds.maxStep() * steps() > 2 * (bounds.width() + bounds.height());
        boolean hasNoRoom = mustTurn && narrowest > Math.min(bounds.width(), bounds.height());
        return hasEqualSteps && (hasNoRoom || (isClosed && turn * count < 2 * Math.PI));
    }

    /** The steps from pin k to the next one, which after the last is the first. */
    public int legSteps(int k) {
        return Math.floorMod(pins.get((k + 1) % pins.size()).index - pins.get(k).index - 1, count) + 1;
    }

    /** The shortest step length with which the curve gets from pin k to the next. */
    public double legSpeed(int k) {
        PinnedPoint from = pins.get(k);
        PinnedPoint to = pins.get((k + 1) % pins.size());
        return isClosed || k + 1 < pins.size() ? Polyline.norm(to.x - from.x, to.y - from.y) / legSteps(k) : 0;
    }

    /** The pin whose {@link #legSpeed} is highest. There must be at least one pin. */
    public int fastestLeg() {
        int fastest = 0;
        for (int k = 1; k < pins.size(); k++) {
            fastest = legSpeed(k) > legSpeed(fastest) ? k : fastest;
        }
        return fastest;
    }

    public boolean pinsAreInReach() {
        return pins.isEmpty() || legSpeed(fastestLeg()) <= bounds.maxStep();
    }

    /** These constraints with all lengths and positions multiplied by {@code factor}. */
    public CurveConstraints zoomed(double factor) {
        double width = factor * bounds.width();
        double height = factor * bounds.height();
        var larger = new KinematicBounds(width, height, factor * bounds.maxStep(), factor * bounds.maxAccel());
        List<PinnedPoint> moved = pins.stream()
                .map(pin -> new PinnedPoint(pin.index, factor * pin.x, factor * pin.y))
                .toList();
        MeanPosition movedMean = mean == null ? null : new MeanPosition(factor * mean.x, factor * mean.y);
        return new CurveConstraints(count, larger, hasEqualSteps, isClosed, moved, movedMean);
    }

    public CurveConstraints withBounds(double maxStep, double maxAccel) {
        KinematicBounds changed = new KinematicBounds(bounds.width(), bounds.height(), maxStep, maxAccel);
        return new CurveConstraints(count, changed, hasEqualSteps, isClosed, pins, mean);
    }

    /** These constraints with the upper bounds multiplied by {@code factor}. Equal steps keep their length. */
    CurveConstraints scaled(double factor) {
        return withBounds((hasEqualSteps ? 1 : factor) * bounds.maxStep(), factor * bounds.maxAccel());
    }

    /** The same motion, sampled at another number of points. Empty if two pins would fall on one of them. */
    public Optional<CurveConstraints> sampledAt(int newCount) {
        double stride = (double) steps() / (isClosed ? newCount : newCount - 1);
        List<PinnedPoint> moved = new ArrayList<>();

        for (PinnedPoint pin : pins) {
            int index = (int) Math.min(newCount - 1, Math.round(pin.index / stride));
            if (!moved.isEmpty() && moved.get(moved.size() - 1).index == index) {
                return Optional.empty();
            }
            moved.add(new PinnedPoint(index, pin.x, pin.y));
        }
        KinematicBounds faster = withBounds(stride * bounds.maxStep(), stride * stride * bounds.maxAccel()).bounds;
        return Optional.of(new CurveConstraints(newCount, faster, hasEqualSteps, isClosed, List.copyOf(moved), mean));
    }

    /** Whether {@code curve} is admissible. */
    public boolean contains(Polyline curve) {
        double min = hasEqualSteps ? (1 - STEP_TOLERANCE) * bounds.maxStep() : 0;
        double max = (hasEqualSteps ? 1 + STEP_TOLERANCE : 1) * bounds.maxStep();
        for (int i = 0; i < count; i++) {
            double step = i < steps() ? curve.distance(i, next(i)) : min;
            double accel = i < bends() ? curve.bend(i, next(i), next(next(i))) : 0;
            boolean isInside =
                    curve.x[i] >= 0 && curve.x[i] <= bounds.width() && curve.y[i] >= 0 && curve.y[i] <= bounds.height();
            if (!(isInside && step >= min && step <= max && accel <= bounds.maxAccel())) {
                return false;
            }
        }
        return meetsPinsAndMean(curve);
    }

    boolean meetsPinsAndMean(Polyline curve) {
        return meetsPinsAndMean(curve, POSITION_TOLERANCE);
    }

    /** Whether {@code curve} is close enough in pins, mean, closure and length to have been fitted under these. */
    public boolean isRoughlyMetBy(Polyline curve) {
        double step = bounds.maxStep();
        return meetsPinsAndMean(curve, step)
                && (!isClosed || curve.distance(count - 1, 0) <= 2 * step)
                && (!hasEqualSteps
                        || Math.abs(curve.length(isClosed) - step * steps()) <= LENGTH_TOLERANCE * step * steps());
    }

    private boolean meetsPinsAndMean(Polyline curve, double tolerance) {
        for (PinnedPoint pin : pins) {
            if (!(Polyline.norm(curve.x[pin.index] - pin.x, curve.y[pin.index] - pin.y) <= tolerance)) {
                return false;
            }
        }
        return mean == null || Polyline.norm(average(curve.x) - mean.x, average(curve.y) - mean.y) <= tolerance;
    }

    static double average(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
