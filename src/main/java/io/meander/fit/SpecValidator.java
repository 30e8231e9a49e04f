package io.meander.fit;

import static io.meander.SpecChecks.require;
import static io.meander.fit.model.CurvePartition.MAX_CURVES;
import static io.meander.fit.shape.CurveSpec.MAX_LENGTH;
import static io.meander.fit.shape.CurveSpec.MIN_LENGTH;

import io.meander.fit.Spec.Pin;
import io.meander.fit.Spec.Shape;
import io.meander.fit.shape.InfeasibilityDiagnosis;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The checks of a spec that do not depend on the picture, and those of a user's starting points. Internal. */
public final class SpecValidator {
    /** The side of the domain that stands in for an unknown picture: so large that only the steps can be at fault. */
    private static final int PLACEHOLDER_SIDE = 1 << 15;

    private SpecValidator() {}

    /**
     * Checks a spec before there is a picture, so that a stream can reject the spec rather than every frame after it.
     *
     * @throws io.meander.InputException if {@code maxStep} and {@code length} conflict with each other or with the pins
     */
    public static void checkSteps(Spec spec) {
        boolean limitsSteps = spec.maxStep().isPresent() || spec.length().isPresent();
        boolean pinsFit = spec.pins().stream()
                .allMatch(pin -> Math.min(pin.x(), pin.y()) >= 0 && Math.max(pin.x(), pin.y()) <= PLACEHOLDER_SIDE);
        if (limitsSteps && pinsFit) {
            var all = SpecResolver.curveSpec(spec, PLACEHOLDER_SIDE, PLACEHOLDER_SIDE);
            all.perCurve().forEach(curve -> new InfeasibilityDiagnosis(curve).checkSteps());
        }
    }

    /** Checks the coordinates that are given to {@link Fitter#startFrom}. */
    static void checkStart(double[] x, double[] y) {
        require(x.length == y.length, "the start has " + x.length + " x and " + y.length + " y; give as many of each");
        boolean isFinite = Stream.of(x, y).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
        require(isFinite, "the start has a coordinate that is not a finite number; remove that point");
    }

    /** Dots and dashes need exactly {@code needed} starting points. A curve is resampled, so two or more will do. */
    static void checkStartSize(Shape shape, int count, int needed) {
        String has = "the start has " + count + " points";
        if (shape == Shape.CURVE) {
            require(count >= 2, has + "; a curve needs at least 2");
        } else {
            String each = shape == Shape.DASHES ? ", two for each dash" : "";
            require(count == needed, has + ", and the spec needs " + needed + each + "; make points agree with it");
        }
    }

    static void check(Spec spec) {
        checkLength(spec, Shape.CURVE, "maxStep", spec.maxStep());
        checkLength(spec, Shape.CURVE, "maxAccel", spec.maxAccel());
        checkLength(spec, Shape.CURVE, "length", spec.length());
        checkLength(spec, Shape.CURVE, "minRadius", spec.minRadius());
        checkLength(spec, Shape.DASHES, "dashLength", spec.dashLength());
        checkShape(spec, Shape.CURVE, "closed", spec.closed());
        checkShape(spec, Shape.CURVE, "pins", !spec.pins().isEmpty());
        checkShape(spec, Shape.CURVE, "mean", spec.mean().isPresent());
        int minPoints = spec.closed() ? 3 : spec.shape() == Shape.CURVE ? 2 : 1;
        require(spec.points() >= minPoints, "points is " + spec.points() + "; this shape needs at least " + minPoints);
        checkCurves(spec, minPoints);
        checkRange("gamma", spec.gamma(), 0.1, 10, "0.1 to 10");
        checkRange("contrast", spec.contrast(), 0.1, 10, "0.1 to 10");
        checkRange("blur", spec.blur(), 0, 1000, "0 to 1000 pixels");
        checkPins(spec.pins(), spec.points());
        spec.mean().ifPresent(mean -> checkPosition("mean", mean.x(), mean.y()));
    }

    private static void checkCurves(Spec spec, int minPoints) {
        int curves = spec.curves();
        int points = spec.points();
        String given = "curves is " + curves;
        require(curves >= 1 && curves <= MAX_CURVES, given + "; it must be from 1 to " + MAX_CURVES);
        require(
                curves == 1 || spec.shape() == Shape.CURVE,
                given + ", but shape is " + noun(spec.shape()) + "; remove curves, or set shape to curve");
        require(
                points >= curves * minPoints,
                "points is " + points + ", and each of " + curves + " curves needs " + minPoints + "; raise points to "
                        + curves * minPoints + ", or lower curves to " + points / minPoints);
        require(
                curves == 1 || spec.mean().isEmpty(),
                "mean holds a single curve, and " + given + "; remove one of the two");
    }

    private static void checkRange(String name, double value, double min, double max, String range) {
        require(value >= min && value <= max, name + " is " + value + "; it must be from " + range);
    }

    private static void checkLength(Spec spec, Shape shape, String name, OptionalDouble length) {
        checkShape(spec, shape, name, length.isPresent());
        length.ifPresent(value -> checkRange(name, value, MIN_LENGTH, MAX_LENGTH, "0.000001 to 1000000000 pixels"));
    }

    private static void checkShape(Spec spec, Shape shape, String name, boolean isGiven) {
        require(
                !isGiven || spec.shape() == shape,
                name + " limits " + noun(shape) + ", not " + noun(spec.shape()) + "; remove it, or set shape to "
                        + shape.name().toLowerCase(Locale.ROOT));
    }

    private static String noun(Shape shape) {
        return shape == Shape.CURVE ? "a curve" : shape.name().toLowerCase(Locale.ROOT);
    }

    private static void checkPins(List<Pin> pins, int count) {
        Map<Integer, Pin> byIndex = new HashMap<>();
        for (Pin pin : pins) {
            String name = "pin " + pin.index();
            require(
                    pin.index() >= 0 && pin.index() < count,
                    name + " is no point of a curve with " + count + " points; use an index from 0 to " + (count - 1));
            checkPosition(name, pin.x(), pin.y());
            boolean agrees = byIndex.computeIfAbsent(pin.index(), index -> pin).equals(pin);
            require(agrees, name + " is given twice, at different places; remove one, or give it another index");
        }
    }

    private static void checkPosition(String name, double x, double y) {
        require(Double.isFinite(x) && Double.isFinite(y), name + " is at (" + x + ", " + y + "); give finite numbers");
    }
}
