package io.meander.fit.shape;

import static java.util.stream.Collectors.groupingBy;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.KinematicBounds;
import io.meander.fit.model.CurvePartition;
import io.meander.fit.model.Domain;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link CurveSpec} on one domain, with the defaults filled in. If there are several curves, {@link #of} describes
 * all their points as one sequence, and {@link #perCurve} gives the constraints that each curve must meet.
 *
 * @param boundsByName the bounds in force, under the names that a spec gives them
 * @param admissible the constraints that the published points must meet
 * @param firstPoint the index of this curve's first point among the points of all curves
 */
public record ResolvedCurveSpec(
        CurveSpec spec,
        Domain domain,
        Map<String, Double> boundsByName,
        CurveConstraints admissible,
        CoordinateRounding rounding,
        int firstPoint) {
    /** The default {@code maxAccel}, in h (see {@link Domain#spacing}). */
    private static final double DEFAULT_ACCEL = 0.7;

    /** The default step of a geometric curve, in h. If longer, strokes are too dense for the samples. */
    private static final double DEFAULT_STEP = 0.7;

    /** Curves with more than plain bounds, such as equal steps or pins, are rounded this many times more finely. */
    private static final double EXTRA_PRECISION = 10;

    public static ResolvedCurveSpec of(CurveSpec spec, Domain domain) {
        Map<String, Double> named = new LinkedHashMap<>();
        boolean isGeometric = spec.length().isPresent() || spec.minRadius().isPresent();
        var bounds = isGeometric ? geometricBounds(spec, domain, named) : kinematicBounds(spec, domain, named);
        var all = new CurveConstraints(spec.points(), bounds, isGeometric, spec.isClosed(), spec.pins(), spec.mean());
        double smallest = Math.min(domain.spacing(), Math.min(bounds.maxStep(), bounds.maxAccel()));
        var rounding = CoordinateRounding.finerThan(all.hasOnlyBounds() ? smallest : smallest / EXTRA_PRECISION);
        return new ResolvedCurveSpec(spec, domain, Collections.unmodifiableMap(named), all, rounding, 0);
    }

    /** The constraints of each curve, with pin indices counted from that curve's first point. */
    public List<ResolvedCurveSpec> perCurve() {
        CurvePartition partition = new CurvePartition(spec.points(), spec.curves());
        var pinsByCurve = spec.pins().stream().collect(groupingBy(pin -> partition.curveOf(pin.index())));
        return IntStream.range(0, partition.curves())
                .mapToObj(k -> part(partition.start(k), partition.size(k), pinsByCurve.getOrDefault(k, List.of())))
                .toList();
    }

    private ResolvedCurveSpec part(int first, int count, List<PinnedPoint> pins) {
        var own = pins.stream()
                .map(pin -> new PinnedPoint(pin.index() - first, pin.x(), pin.y()))
                .toList();
        var curve = new CurveConstraints(
                count, admissible.bounds(), admissible.hasEqualSteps(), spec.isClosed(), own, spec.mean());
        return new ResolvedCurveSpec(spec, domain, boundsByName, curve, rounding, first);
    }

    private static KinematicBounds kinematicBounds(CurveSpec spec, Domain domain, Map<String, Double> named) {
        double maxStep = spec.maxStep().orElse(domain.spacing());
        double maxAccel = spec.maxAccel().orElse(DEFAULT_ACCEL * domain.spacing());
        named.put("maxStep", maxStep);
        named.put("maxAccel", maxAccel);
        return new KinematicBounds(domain.width(), domain.height(), maxStep, maxAccel);
    }

    private static KinematicBounds geometricBounds(CurveSpec spec, Domain domain, Map<String, Double> named) {
        int steps = spec.totalSteps();
        double usual = Math.min(spec.longestEqualStep(), DEFAULT_STEP * domain.spacing());
        double step = spec.length().isPresent() ? spec.length().getAsDouble() / steps : usual;
        double length = spec.length().orElse(steps * step);
        named.put("length", length);
        spec.minRadius().ifPresent(radius -> named.put("minRadius", radius));
        spec.maxStep().ifPresent(limit -> named.put("maxStep", limit));
        double turnAccel = step * step / spec.minRadius().orElse(0);
        double maxAccel = Math.min(spec.maxAccel().orElse(Double.POSITIVE_INFINITY), turnAccel);
        if (Double.isFinite(maxAccel)) {
            named.put("maxAccel", maxAccel);
        }
        return new KinematicBounds(domain.width(), domain.height(), step, maxAccel);
    }

    /** The solver's constraints: {@link #admissible}, tightened so that rounding cannot break them. */
    public CurveConstraints withRoundingMargin() {
        KinematicBounds bounds = admissible.bounds();
        double stepError = admissible.hasEqualSteps() ? 0 : 2 * rounding.maxError();
        return admissible.withBounds(bounds.maxStep() - stepError, bounds.maxAccel() - 4 * rounding.maxError());
    }
}
