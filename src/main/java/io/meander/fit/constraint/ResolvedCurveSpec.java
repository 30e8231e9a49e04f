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
 * What a spec asks of a curve on one domain, with the defaults filled in. Where the spec has several curves, the constraints
 * first describe all their points in a row, and {@link #perCurve} gives those that a curve must keep.
 */
public final class ResolvedCurveSpec {
    /** The default {@code maxAccel}, in h. */
    private static final double DEFAULT_ACCEL = 0.7;

    /** The step of a geometric curve that has no {@code length}, in h. Longer ones make strokes too dense to sample. */
    private static final double DEFAULT_STEP = 0.7;

    /** Equal steps and pins leave less to spare than plain bounds, so their coordinates are this many times finer. */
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
        double least = Math.min(domain.spacing(), Math.min(bounds.maxStep(), bounds.maxAccel()));
        rounding = CoordinateRounding.finerThan(admissible.hasOnlyBounds() ? least : least / EXTRA_PRECISION);
    }

    private ResolvedCurveSpec(ResolvedCurveSpec all, int first, int count, List<PinnedPoint> pins) {
        this.firstPoint = first;
        spec = all.spec;
        domain = all.domain;
        boundsByName = all.boundsByName;
        rounding = all.rounding;
        CurveConstraints row = all.admissible;
        admissible = new CurveConstraints(count, row.bounds(), row.hasEqualSteps(), row.isClosed(), pins, row.mean());
    }

    /** Those of each curve, whose pins are counted from its own first point. */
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

    /** The number that the spec gives to this curve's first point. */
    int firstPoint() {
        return firstPoint;
    }

    /** The steps of all curves, over which {@code length} is spread. */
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
        spec.maxStep().ifPresent(most -> boundsByName.put("maxStep", most));
        double maxAccel = Math.min(
                spec.maxAccel().orElse(Double.POSITIVE_INFINITY),
                step * step / spec.minRadius().orElse(0));
        if (Double.isFinite(maxAccel)) {
            boundsByName.put("maxAccel", maxAccel);
        }
        return new KinematicBounds(domain.width(), domain.height(), step, maxAccel);
    }

    /** Equal steps vary within their tolerance, and must still keep a {@code maxStep} that is given with them. */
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

    /** The curves that may be published. */
    public CurveConstraints admissible() {
        return admissible;
    }

    public CoordinateRounding rounding() {
        return rounding;
    }

    /** The curves that may be published once they are rounded. */
    public CurveConstraints withRoundingMargin() {
        KinematicBounds bounds = admissible.bounds();
        double stepError = admissible.hasEqualSteps() ? 0 : 2 * rounding.maxError();
        return admissible.withBounds(bounds.maxStep() - stepError, bounds.maxAccel() - 4 * rounding.maxError());
    }
}
