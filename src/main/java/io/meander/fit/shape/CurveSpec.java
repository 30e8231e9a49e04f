package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a validated spec that constrain its curves. The solver has this type of its own so that it need not
 * depend on the public API. A bound is empty unless the user gave it, since its default depends on the domain.
 *
 * @param points of all curves together
 * @param pins sorted by index, without duplicates
 */
public record CurveSpec(
        int points,
        int curves,
        boolean isClosed,
        OptionalDouble maxStep,
        OptionalDouble maxAccel,
        OptionalDouble length,
        OptionalDouble minRadius,
        List<PinnedPoint> pins,
        @Nullable MeanPosition mean) {
    /** Smaller lengths would be lost in the rounding errors of coordinates. */
    public static final double MIN_LENGTH = 1e-6;

    /** No domain is this large, and its square is still far from overflow. */
    public static final double MAX_LENGTH = 1e9;

    /** Whether a spec may give {@code value} as a bound or a length, in pixels. */
    public static boolean isValidLength(double value) {
        return value >= MIN_LENGTH && value <= MAX_LENGTH;
    }

    /** The number of steps of all curves together, among which {@code length} is divided. */
    int totalSteps() {
        return isClosed ? points : points - curves;
    }

    /** The longest equal step that stays within {@code maxStep}, although equal steps vary slightly. */
    double longestEqualStep() {
        return maxStep.orElse(Double.POSITIVE_INFINITY) / (1 + 2 * CurveConstraints.STEP_TOLERANCE);
    }

    /** A copy in which the bound that a spec calls {@code name} has {@code value}. */
    CurveSpec withBound(String name, double value) {
        OptionalDouble step = name.equals("maxStep") ? OptionalDouble.of(value) : maxStep;
        OptionalDouble accel = name.equals("maxAccel") ? OptionalDouble.of(value) : maxAccel;
        OptionalDouble total = name.equals("length") ? OptionalDouble.of(value) : length;
        OptionalDouble radius = name.equals("minRadius") ? OptionalDouble.of(value) : minRadius;
        return new CurveSpec(points, curves, isClosed, step, accel, total, radius, pins, mean);
    }

    CurveSpec withMean(MeanPosition newMean) {
        return new CurveSpec(points, curves, isClosed, maxStep, maxAccel, length, minRadius, pins, newMean);
    }
}
