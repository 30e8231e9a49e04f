package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.curve.CurveSet;
import io.meander.curve.CurveSet.Mean;
import io.meander.curve.CurveSet.Pin;
import io.meander.curve.Polyline;
import io.meander.curve.Skeleton;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Says which constraints of a curve cannot be met together, and finds a value with which they can. */
final class Clash {
    private static final int DIGITS = 3;

    /** The factors by which a value is eased, in turn, until a curve is found. */
    private static final double[] EASINGS = {1.01, 1.2, 2, 8, 100, 1e4};

    /** The value that is named lies within this factor of one that was found not to work. */
    private static final double CLOSE = 1.25;

    /** Steps shorter than this many roundings of a coordinate, or bends flatter, cannot be told from noise. */
    private static final double RESOLUTION = 1e-11;

    /** A field that can be eased: by multiplying its {@code value} if it {@code rises}, else by dividing it. */
    private record Knob(String name, double value, boolean rises, BiFunction<Spec.Builder, Double, Spec.Builder> set) {
        Knob from(double start) {
            return new Knob(name, start, rises, set);
        }

        String eased(double factor) {
            return rises ? above(value * factor) : below(value / factor);
        }
    }

    private final Constraints constraints;
    private final CurveSet set;

    private Clash(Constraints constraints) {
        this.constraints = constraints;
        set = constraints.promised();
    }

    /** Throws at the clashes that need no search to be seen. */
    static void checkAtAGlance(Constraints constraints) {
        Clash clash = new Clash(constraints);
        clash.checkPlaces();
        if (clash.isPlainlyImpossible()) {
            throw of(constraints);
        }
    }

    /** Throws at the clashes that no domain would mend. */
    static void checkSpeeds(Constraints constraints) {
        Clash clash = new Clash(constraints);
        if (!clash.set.pinsAreInReach() || clash.outrunsMaxStep()) {
            throw of(constraints);
        }
    }

    /** Throws unless there is an admissible curve. */
    static void check(Constraints constraints) {
        if (!new Clash(constraints).works()) {
            throw of(constraints);
        }
    }

    /** The error for constraints that no curve was found for. */
    static InputException of(Constraints constraints) {
        return new InputException(Code.BAD_SPEC, new Clash(constraints).explain());
    }

    private void checkPlaces() {
        for (Pin pin : set.pins()) {
            checkPlace("pin " + (constraints.first() + pin.index()), pin.x(), pin.y());
        }
        Mean mean = set.mean();
        if (mean != null) {
            checkPlace("the mean", mean.x(), mean.y());
        }
    }

    private void checkPlace(String name, double x, double y) {
        Domain domain = constraints.domain();
        if (domain.clampX(x) + 0.0 != x || domain.clampY(y) + 0.0 != y) {
            throw new InputException(
                    Code.BAD_SPEC,
                    name + " at " + place(x, y) + " lies outside the " + size() + "; the nearest place inside is "
                            + place(domain.clampX(x), domain.clampY(y)));
        }
    }

    private boolean isPlainlyImpossible() {
        return !set.pinsAreInReach() || outrunsMaxStep() || isTooFine() || set.cannotTurn();
    }

    private boolean works() {
        return !isPlainlyImpossible() && Skeleton.of(constraints.safe()).isPresent();
    }

    private boolean outrunsMaxStep() {
        return set.hasEqualSteps() && set.bounds().maxStep() > constraints.longestEqualStep();
    }

    private boolean isTooFine() {
        double extent = Math.max(set.bounds().width(), set.bounds().height());
        return set.hasEqualSteps()
                && Math.min(set.bounds().maxStep(), set.bounds().maxAccel()) < RESOLUTION * extent;
    }

    private String explain() {
        Spec spec = constraints.spec();
        double step = set.bounds().maxStep();
        Knob maxStep = new Knob("maxStep", step, true, Spec.Builder::maxStep);
        Knob maxAccel = new Knob("maxAccel", set.bounds().maxAccel(), true, Spec.Builder::maxAccel);
        Knob longer = new Knob("length", step * constraints.allSteps(), true, Spec.Builder::length);
        Knob shorter = new Knob("length", step * constraints.allSteps(), false, Spec.Builder::length);
        Knob minRadius = new Knob("minRadius", spec.minRadius().orElse(0), false, Spec.Builder::minRadius);
        if (outrunsMaxStep()) {
            return "length " + plain(longer.value) + " makes steps of " + above(step) + " pixels, and maxStep is "
                    + plain(spec.maxStep().orElseThrow()) + "; " + cure(List.of(maxStep));
        }
        if (!set.pinsAreInReach()) {
            int k = set.fastestLeg();
            Pin from = set.pins().get(k);
            Pin to = set.pins().get((k + 1) % set.pins().size());
            double speed = set.legSpeed(k);
            Knob knob = set.hasEqualSteps() ? longer.from(speed * constraints.allSteps()) : maxStep.from(speed);
            return "pins " + (constraints.first() + from.index()) + " and " + (constraints.first() + to.index())
                    + " are "
                    + above(speed * set.legSteps(k))
                    + " pixels apart, too far for " + set.legSteps(k) + " steps with "
                    + (set.hasEqualSteps() ? "length " + plain(longer.value) : "maxStep " + plain(step)) + "; "
                    + cure(List.of(knob));
        }
        List<Knob> knobs = new ArrayList<>();
        if (spec.minRadius().isPresent()) {
            knobs.add(minRadius.from(Math.min(minRadius.value, set.roomToTurn())));
        }
        if (!set.hasEqualSteps() || spec.maxAccel().isPresent()) {
            knobs.add(maxAccel);
        }
        knobs.addAll(set.hasEqualSteps() ? List.of(longer, shorter) : List.of(maxStep));
        return "found no " + (set.isClosed() ? "closed " : "") + "curve of " + set.count() + " points" + whichCurve()
                + " in " + size() + " with " + demands() + "; " + cure(knobs);
    }

    private String whichCurve() {
        int curves = constraints.spec().curves();
        return curves == 1 ? "" : " (one of " + curves + ", from point " + constraints.first() + " on)";
    }

    private String demands() {
        List<String> demands = constraints.named().entrySet().stream()
                .filter(bound -> !set.hasEqualSteps()
                        || !bound.getKey().equals("maxAccel")
                        || constraints.spec().maxAccel().isPresent())
                .map(bound -> bound.getKey() + " " + plain(bound.getValue()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!set.pins().isEmpty()) {
            demands.add(set.pins().size() == 1 ? "its pin" : "its " + set.pins().size() + " pins");
        }
        Mean mean = set.mean();
        if (mean != null) {
            demands.add("the mean at " + place(mean.x(), mean.y()));
        }
        String last = demands.remove(demands.size() - 1);
        return demands.isEmpty() ? last : String.join(", ", demands) + " and " + last;
    }

    /** Tries each knob alone. Only what was tried is promised. */
    private String cure(List<Knob> knobs) {
        Spec spec = constraints.spec();
        for (Knob knob : knobs) {
            Optional<String> cure = ease(spec, knob);
            if (cure.isPresent()) {
                return cure.get() + " would work";
            }
        }
        return otherMean()
                .map(place -> "the mean at " + place + " would work")
                .orElse("loosen the bounds on both steps and turns, or move the pins or the mean");
    }

    /** That of a curve which keeps all the other constraints. */
    private Optional<String> otherMean() {
        CurveSet safe = constraints.safe();
        CurveSet loose =
                new CurveSet(safe.count(), safe.bounds(), safe.hasEqualSteps(), safe.isClosed(), safe.pins(), null);
        Polyline curve = set.mean() == null || isPlainlyImpossible()
                ? null
                : Skeleton.of(loose).orElse(null);
        if (curve == null) {
            return Optional.empty();
        }
        double x = Double.parseDouble(plain(Arrays.stream(curve.x).average().orElseThrow()));
        double y = Double.parseDouble(plain(Arrays.stream(curve.y).average().orElseThrow()));
        return works(constraints.spec().toBuilder().mean(x, y)) ? Optional.of(place(x, y)) : Optional.empty();
    }

    private Optional<String> ease(Spec spec, Knob knob) {
        double fails = 1;
        for (double easing : EASINGS) {
            if (works(spec, knob, easing)) {
                double enough = easing;
                while (enough > CLOSE * fails) {
                    double between = Math.sqrt(fails * enough);
                    boolean isEnough = works(spec, knob, between);
                    fails = isEnough ? fails : between;
                    enough = isEnough ? between : enough;
                }
                return Optional.of(knob.name + " " + knob.eased(enough));
            }
            fails = easing;
        }
        return Optional.empty();
    }

    private boolean works(Spec spec, Knob knob, double easing) {
        double value = Double.parseDouble(knob.eased(easing));
        return SpecRules.isLength(value) && works(knob.set.apply(spec.toBuilder(), value));
    }

    private boolean works(Spec.Builder spec) {
        return new Constraints(spec.build(), constraints.domain())
                .each().stream().allMatch(one -> new Clash(one).works());
    }

    private String size() {
        return constraints.domain().width() + " x " + constraints.domain().height() + " pixels";
    }

    private static String place(double x, double y) {
        return "(" + plain(x) + ", " + plain(y) + ")";
    }

    static String plain(double value) {
        return round(value, new MathContext(6));
    }

    static String above(double value) {
        return round(value, new MathContext(DIGITS, RoundingMode.CEILING));
    }

    static String below(double value) {
        return round(value, new MathContext(DIGITS, RoundingMode.FLOOR));
    }

    private static String round(double value, MathContext context) {
        return BigDecimal.valueOf(value).round(context).stripTrailingZeros().toPlainString();
    }
}
