package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec.Pin;
import io.meander.fit.Spec.Shape;
import io.meander.fit.model.CurvePartition;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** What makes a spec wrong on any domain. */
public final class SpecValidator {
    /** Smaller lengths would drown in the rounding errors of coordinates. */
    private static final double MIN_BOUND = 1e-6;

    /** No domain is this large, and its square is still far from overflow. */
    private static final double MAX_BOUND = 1e9;

    private SpecValidator() {}

    static void check(Spec spec) {
        checkLength(spec, Shape.CURVE, "maxStep", spec.maxStep());
        checkLength(spec, Shape.CURVE, "maxAccel", spec.maxAccel());
        checkLength(spec, Shape.CURVE, "length", spec.length());
        checkLength(spec, Shape.CURVE, "minRadius", spec.minRadius());
        checkLength(spec, Shape.DASHES, "dashLength", spec.dashLength());
        checkShape(spec, Shape.CURVE, "closed", spec.closed());
        checkShape(spec, Shape.CURVE, "pins", !spec.pins().isEmpty());
        checkShape(spec, Shape.CURVE, "mean", spec.mean().isPresent());
        int least = spec.closed() ? 3 : spec.shape() == Shape.CURVE ? 2 : 1;
        require(spec.points() >= least, "points is " + spec.points() + "; this shape needs at least " + least);
        checkCurves(spec, least);
        checkRange("gamma", spec.gamma(), 0.1, 10, "0.1 to 10");
        checkRange("contrast", spec.contrast(), 0.1, 10, "0.1 to 10");
        checkRange("blur", spec.blur(), 0, 1000, "0 to 1000 pixels");
        checkPins(spec);
        spec.mean().ifPresent(mean -> checkPosition("mean", mean.x(), mean.y()));
    }

    private static void checkCurves(Spec spec, int leastPoints) {
        int curves = spec.curves();
        require(
                curves >= 1 && curves <= CurvePartition.MAX_CURVES,
                "curves is " + curves + "; it must be from 1 to " + CurvePartition.MAX_CURVES);
        require(
                curves == 1 || spec.shape() == Shape.CURVE,
                "curves is " + curves + ", but shape is " + noun(spec.shape())
                        + "; remove curves, or set shape to curve");
        require(
                spec.points() >= curves * leastPoints,
                "points is " + spec.points() + ", and each of " + curves + " curves needs " + leastPoints
                        + "; raise points to " + curves * leastPoints + ", or lower curves to "
                        + spec.points() / leastPoints);
        require(
                curves == 1 || spec.mean().isEmpty(),
                "mean holds a single curve, and curves is " + curves + "; remove one of the two");
    }

    private static void checkRange(String name, double value, double least, double most, String range) {
        require(value >= least && value <= most, name + " is " + value + "; it must be from " + range);
    }

    private static void checkLength(Spec spec, Shape shape, String name, OptionalDouble length) {
        checkShape(spec, shape, name, length.isPresent());
        length.ifPresent(value ->
                require(isLength(value), name + " is " + value + "; it must be from 0.000001 to 1000000000 pixels"));
    }

    public static boolean isLength(double value) {
        return value >= MIN_BOUND && value <= MAX_BOUND;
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

    private static void checkPins(Spec spec) {
        Map<Integer, Pin> byIndex = new HashMap<>();
        for (Pin pin : spec.pins()) {
            String name = "pin " + pin.index();
            require(
                    pin.index() >= 0 && pin.index() < spec.points(),
                    name + " is no point of a curve with " + spec.points() + " points; use an index from 0 to "
                            + (spec.points() - 1));
            checkPosition(name, pin.x(), pin.y());
            require(
                    byIndex.computeIfAbsent(pin.index(), index -> pin).equals(pin),
                    name + " is given twice, at different places; remove one, or give it another index");
        }
    }

    private static void checkPosition(String name, double x, double y) {
        require(Double.isFinite(x) && Double.isFinite(y), name + " is at (" + x + ", " + y + "); give finite numbers");
    }

    public static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(Code.BAD_SPEC, problem);
        }
    }
}
