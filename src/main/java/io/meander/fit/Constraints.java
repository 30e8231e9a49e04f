package io.meander.fit;

import io.meander.curve.Bounds;
import io.meander.curve.CurveSet;
import io.meander.curve.CurveSet.Mean;
import io.meander.curve.CurveSet.Pin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a spec asks of a curve on one domain, with the defaults filled in. Where the spec has several curves, the constraints
 * first describe all their points in a row, and {@link #each} gives those that a curve must keep.
 */
final class Constraints {
    /** The default {@code maxAccel}, in h. */
    private static final double DEFAULT_ACCEL = 0.7;

    /** The step of a geometric curve that has no {@code length}, in h. Longer ones make strokes too dense to sample. */
    private static final double DEFAULT_STEP = 0.7;

    /** Equal steps and pins leave less to spare than plain bounds, so their coordinates are this many times finer. */
    private static final double FINER = 10;

    private final Spec spec;
    private final Domain domain;
    private final Map<String, Double> named;
    private final CurveSet promised;
    private final Rounding rounding;
    private final int first;

    Constraints(Spec spec, Domain domain) {
        this.spec = spec;
        this.domain = domain;
        named = new LinkedHashMap<>();
        first = 0;
        boolean isGeometric = spec.length().isPresent() || spec.minRadius().isPresent();
        Bounds bounds = isGeometric ? geometric() : kinematic();
        List<Pin> pins = spec.pins().stream()
                .map(pin -> new Pin(pin.index(), pin.x() + 0.0, pin.y() + 0.0)) // -0.0 would not equal 0.0
                .distinct()
                .sorted(Comparator.comparingInt(Pin::index))
                .toList();
        Mean mean = spec.mean().map(at -> new Mean(at.x(), at.y())).orElse(null);
        promised = new CurveSet(spec.points(), bounds, isGeometric, spec.closed(), pins, mean);
        double least = Math.min(domain.spacing(), Math.min(bounds.maxStep(), bounds.maxAccel()));
        rounding = Rounding.finerThan(promised.isPlain() ? least : least / FINER);
    }

    private Constraints(Constraints all, int first, int count, List<Pin> pins) {
        this.first = first;
        spec = all.spec;
        domain = all.domain;
        named = all.named;
        rounding = all.rounding;
        CurveSet row = all.promised;
        promised = new CurveSet(count, row.bounds(), row.hasEqualSteps(), row.isClosed(), pins, row.mean());
    }

    /** Those of each curve, whose pins are counted from its own first point. */
    List<Constraints> each() {
        Split split = new Split(spec.points(), spec.curves());
        Map<Integer, List<Pin>> pins = new HashMap<>();
        for (Pin pin : promised.pins()) {
            int curve = split.curveOf(pin.index());
            pins.computeIfAbsent(curve, k -> new ArrayList<>())
                    .add(new Pin(pin.index() - split.start(curve), pin.x(), pin.y()));
        }
        return IntStream.range(0, split.curves())
                .mapToObj(k -> new Constraints(this, split.start(k), split.size(k), pins.getOrDefault(k, List.of())))
                .toList();
    }

    /** The number that the spec gives to this curve's first point. */
    int first() {
        return first;
    }

    /** The steps of all curves, over which {@code length} is spread. */
    int allSteps() {
        return spec.closed() ? spec.points() : spec.points() - spec.curves();
    }

    private Bounds kinematic() {
        double maxStep = spec.maxStep().orElse(domain.spacing());
        double maxAccel = spec.maxAccel().orElse(DEFAULT_ACCEL * domain.spacing());
        named.put("maxStep", maxStep);
        named.put("maxAccel", maxAccel);
        return new Bounds(domain.width(), domain.height(), maxStep, maxAccel);
    }

    private Bounds geometric() {
        int steps = allSteps();
        double usual = Math.min(longestEqualStep(), DEFAULT_STEP * domain.spacing());
        double step = spec.length().isPresent() ? spec.length().getAsDouble() / steps : usual;
        double length = spec.length().orElse(steps * step);
        named.put("length", length);
        spec.minRadius().ifPresent(radius -> named.put("minRadius", radius));
        spec.maxStep().ifPresent(most -> named.put("maxStep", most));
        double maxAccel = Math.min(
                spec.maxAccel().orElse(Double.POSITIVE_INFINITY),
                step * step / spec.minRadius().orElse(0));
        if (Double.isFinite(maxAccel)) {
            named.put("maxAccel", maxAccel);
        }
        return new Bounds(domain.width(), domain.height(), step, maxAccel);
    }

    /** Equal steps vary within their tolerance, and must still keep a {@code maxStep} that is given with them. */
    double longestEqualStep() {
        return spec.maxStep().orElse(Double.POSITIVE_INFINITY) / (1 + 2 * CurveSet.STEP_TOLERANCE);
    }

    Spec spec() {
        return spec;
    }

    Domain domain() {
        return domain;
    }

    Map<String, Double> named() {
        return Collections.unmodifiableMap(named);
    }

    /** The curves that may be published. */
    CurveSet promised() {
        return promised;
    }

    Rounding rounding() {
        return rounding;
    }

    /** The curves that may be published once they are rounded. */
    CurveSet safe() {
        Bounds bounds = promised.bounds();
        double stepError = promised.hasEqualSteps() ? 0 : 2 * rounding.error();
        return promised.with(bounds.maxStep() - stepError, bounds.maxAccel() - 4 * rounding.error());
    }
}
