package io.meander.fit.constraint;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.KinematicBounds;
import io.meander.fit.model.CurvePartition;
import io.meander.fit.model.CurveSpec;
import io.meander.fit.model.Domain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link CurveSpec} on one domain, with the defaults filled in. If there are several curves, the constructor
 * describes all their points as one sequence, and {@link #perCurve} gives the constraints that each curve must meet.
 */
public final class ResolvedCurveSpec {
    /** The default {@code maxAccel}, in h (see {@link Domain#spacing}). */
    private static final double DEFAULT_ACCEL = 0.7;

    /** The default step of a geometric curve, in h. If longer, strokes are too dense for the samples. */
    private static final double DEFAULT_STEP = 0.7;

    /** Curves with more than plain bounds, such as equal steps or pins, are rounded this many times more finely. */
    private static final double EXTRA_PRECISION = 10;

    private final CurveSpec spec;
    private final Domain domain;
    private final Map<String, Double> boundsByName;
    private final CurveConstraints admissible;
    private final CoordinateRounding rounding;
    private final int firstPoint;

    public ResolvedCurveSpec(CurveSpec spec, Domain domain) {
        this.spec = spec;
        this.domain = domain;
        boundsByName = new LinkedHashMap<>();
        firstPoint = 0;
        boolean isGeometric = spec.length().isPresent() || spec.minRadius().isPresent();
        KinematicBounds bounds = isGeometric ? geometricBounds() : kinematicBounds();

        admissible =
                new CurveConstraints(spec.points(), bounds, isGeometric, spec.isClosed(), spec.pins(), spec.mean());
        double smallest = Math.min(domain.spacing(), Math.min(bounds.maxStep(), bounds.maxAccel()));
        rounding = CoordinateRounding.finerThan(admissible.hasOnlyBounds() ? smallest : smallest / EXTRA_PRECISION);
    }

    private ResolvedCurveSpec(ResolvedCurveSpec all, int first, int count, List<PinnedPoint> pins) {
        this.firstPoint = first;
        spec = all.spec;
        domain = all.domain;
        boundsByName = all.boundsByName;
        rounding = all.rounding;
        CurveConstraints whole = all.admissible;
        admissible = new CurveConstraints(
                count, whole.bounds(), whole.hasEqualSteps(), whole.isClosed(), pins, whole.mean());
    }

    /** The constraints of each curve, with pin indices counted from that curve's first point. */
    public List<ResolvedCurveSpec> perCurve() {
        CurvePartition partition = new CurvePartition(spec.points(), spec.curves());
        Map<Integer, List<PinnedPoint>> pins = new HashMap<>();
        for (PinnedPoint pin : admissible.pins()) {
            int curve = partition.curveOf(pin.index());
            pins.computeIfAbsent(curve, k -> new ArrayList<>())
                    .add(new PinnedPoint(pin.index() - partition.start(curve), pin.x(), pin.y()));
        }
        return IntStream.range(0, partition.curves())
                .mapToObj(k -> new ResolvedCurveSpec(
                        this, partition.start(k), partition.size(k), pins.getOrDefault(k, List.of())))
                .toList();
    }

    /** The index of this curve's first point among the points of all curves. */
    int firstPoint() {
        return firstPoint;
    }

    /** The number of steps of all curves together, among which {@code length} is divided. */
    int totalSteps() {
        return spec.isClosed() ? spec.points() : spec.points() - spec.curves();
    }

    private KinematicBounds kinematicBounds() {
        double maxStep = spec.maxStep().orElse(domain.spacing());
        double maxAccel = spec.maxAccel().orElse(DEFAULT_ACCEL * domain.spacing());
        boundsByName.put("maxStep", maxStep);
        boundsByName.put("maxAccel", maxAccel);
        return new KinematicBounds(domain.width(), domain.height(), maxStep, maxAccel);
    }

    private KinematicBounds geometricBounds() {
        int steps = totalSteps();
        double usual = Math.min(longestEqualStep(), DEFAULT_STEP * domain.spacing());
        double step = spec.length().isPresent() ? spec.length().getAsDouble() / steps : usual;
        double length = spec.length().orElse(steps * step);
        boundsByName.put("length", length);
        spec.minRadius().ifPresent(radius -> boundsByName.put("minRadius", radius));
        spec.maxStep().ifPresent(limit -> boundsByName.put("maxStep", limit));
        double maxAccel = Math.min(
                spec.maxAccel().orElse(Double.POSITIVE_INFINITY),
                step * step / spec.minRadius().orElse(0));
        if (Double.isFinite(maxAccel)) {
            boundsByName.put("maxAccel", maxAccel);
        }
        return new KinematicBounds(domain.width(), domain.height(), step, maxAccel);
    }

    /** The longest equal step that stays within the spec's {@code maxStep}, although equal steps vary slightly. */
    double longestEqualStep() {
        return spec.maxStep().orElse(Double.POSITIVE_INFINITY) / (1 + 2 * CurveConstraints.STEP_TOLERANCE);
    }

    CurveSpec spec() {
        return spec;
    }

    public Domain domain() {
        return domain;
    }

    public Map<String, Double> boundsByName() {
        return Collections.unmodifiableMap(boundsByName);
    }

    /** The constraints that the published points must meet. */
    public CurveConstraints admissible() {
        return admissible;
    }

    public CoordinateRounding rounding() {
        return rounding;
    }

    /** The solver's constraints: {@link #admissible}, tightened so that rounding cannot break them. */
    public CurveConstraints withRoundingMargin() {
        KinematicBounds bounds = admissible.bounds();
        double stepError = admissible.hasEqualSteps() ? 0 : 2 * rounding.maxError();
        return admissible.withBounds(bounds.maxStep() - stepError, bounds.maxAccel() - 4 * rounding.maxError());
    }
}
