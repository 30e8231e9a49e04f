package io.meander.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The admissible curves of {@code count} points (equation 37 of the paper).
 *
 * @param hasEqualSteps whether every step is as long as {@code maxStep}, which makes the set geometric and not convex
 * @param pins in the order of their indices, which differ
 */
public record CurveConstraints(
        int count,
        KinematicBounds bounds,
        boolean hasEqualSteps,
        boolean isClosed,
        List<PinnedPoint> pins,
        @Nullable MeanPosition mean) {
    /** The share by which equal steps may differ from their length: half of what is promised, the rest is for rounding. */
    public static final double STEP_TOLERANCE = 5e-4;

    /** How far a pin or the mean may be off, in pixels. Both are linear, so Newton meets them but for rounding. */
    private static final double POSITION_TOLERANCE = 1e-4;

    /** A length that is off by this share is another length. Islands that move, and an unfinished projection, do less. */
    private static final double LENGTH_TOLERANCE = 0.05;

    public record PinnedPoint(int index, double x, double y) {}

    public record MeanPosition(double x, double y) {}

    /** Whether there are only the bounds of an open kinematic curve, which {@link AdmmProjector} and {@link BoundedFollower} serve. */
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

    /** The largest angle between two equal steps (equation 34). */
    double maxTurn() {
        return 2 * Math.asin(Math.min(1, 0.5 * bounds.maxAccel() / bounds.maxStep()));
    }

    /** The convex set that has this one's equal steps as a bound. */
    CurveConstraints relaxed() {
        KinematicBounds finite = withBounds(bounds.maxStep(), Math.min(bounds.maxAccel(), 4 * bounds.maxStep())).bounds;
        return new CurveConstraints(count, finite, false, isClosed, pins, mean);
    }

    /** The largest step or second difference of {@code curve}, as a multiple of its bound. */
    double maxBoundRatio(Polyline curve) {
        double most = 0;
        for (int i = 0; i < steps(); i++) {
            most = Math.max(most, curve.distance(i, next(i)) / bounds.maxStep());
            most = Math.max(most, i < bends() ? curve.bend(i, next(i), next(next(i))) / bounds.maxAccel() : 0);
        }
        return most;
    }

    /** The largest radius of a whole turn that the domain holds, and the length too if the curve must close. */
    public double maxTurnRadius() {
        double room = Math.min(bounds.width(), bounds.height()) / 2;
        return isClosed ? Math.min(room, bounds.maxStep() * count / (2 * Math.PI)) : room;
    }

    /** Whether equal steps must turn round, to close or to go on, and cannot. Many other sets are empty too. */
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

    /** The least step with which the curve gets from pin k to the next. */
    public double legSpeed(int k) {
        PinnedPoint from = pins.get(k);
        PinnedPoint to = pins.get((k + 1) % pins.size());
        return isClosed || k + 1 < pins.size() ? Polyline.norm(to.x - from.x, to.y - from.y) / legSteps(k) : 0;
    }

    /** The pin after which the curve must be fastest. There must be one. */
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

    /** The same set in units that are {@code factor} times smaller. */
    public CurveConstraints zoomed(double factor) {
        KinematicBounds larger = new KinematicBounds(
                factor * bounds.width(),
                factor * bounds.height(),
                factor * bounds.maxStep(),
                factor * bounds.maxAccel());
        List<PinnedPoint> moved = pins.stream()
                .map(pin -> new PinnedPoint(pin.index, factor * pin.x, factor * pin.y))
                .toList();
        MeanPosition movedMean = mean == null ? null : new MeanPosition(factor * mean.x, factor * mean.y);
        return new CurveConstraints(count, larger, hasEqualSteps, isClosed, moved, movedMean);
    }

    /** The same set with other bounds on the differences. */
    public CurveConstraints withBounds(double maxStep, double maxAccel) {
        KinematicBounds changed = new KinematicBounds(bounds.width(), bounds.height(), maxStep, maxAccel);
        return new CurveConstraints(count, changed, hasEqualSteps, isClosed, pins, mean);
    }

    /** The same set with its upper bounds multiplied by {@code factor}. Equal steps keep their length. */
    public CurveConstraints scaled(double factor) {
        return withBounds((hasEqualSteps ? 1 : factor) * bounds.maxStep(), factor * bounds.maxAccel());
    }

    /** The same motion, sampled at another number of points. Empty if two pins would fall on one of them. */
    public Optional<CurveConstraints> sampledAt(int newCount) {
        double stride = (double) steps() / (isClosed ? newCount : newCount - 1);
        List<PinnedPoint> moved = new ArrayList<>();
        int last = -1;
        for (PinnedPoint pin : pins) {
            int index = (int) Math.min(newCount - 1, Math.round(pin.index / stride));
            if (index == last) {
                return Optional.empty();
            }
            moved.add(new PinnedPoint(index, pin.x, pin.y));
            last = index;
        }
        KinematicBounds faster = withBounds(stride * bounds.maxStep(), stride * stride * bounds.maxAccel()).bounds;
        return Optional.of(new CurveConstraints(newCount, faster, hasEqualSteps, isClosed, List.copyOf(moved), mean));
    }

    /** Whether {@code curve} keeps every constraint. */
    public boolean contains(Polyline curve) {
        double least = hasEqualSteps ? (1 - STEP_TOLERANCE) * bounds.maxStep() : 0;
        double most = (hasEqualSteps ? 1 + STEP_TOLERANCE : 1) * bounds.maxStep();
        for (int i = 0; i < count; i++) {
            double step = i < steps() ? curve.distance(i, next(i)) : least;
            double accel = i < bends() ? curve.bend(i, next(i), next(next(i))) : 0;
            boolean isInside =
                    curve.x[i] >= 0 && curve.x[i] <= bounds.width() && curve.y[i] >= 0 && curve.y[i] <= bounds.height();
            if (!(isInside && step >= least && step <= most && accel <= bounds.maxAccel())) {
                return false;
            }
        }
        return meetsPinsAndMean(curve);
    }

    /** Whether {@code curve} meets the pins and the mean. */
    boolean meetsPinsAndMean(Polyline curve) {
        return meetsPinsAndMean(curve, POSITION_TOLERANCE);
    }

    /** Whether {@code curve} was made for this set, and not for other pins, another mean or length, or without a seam. */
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
