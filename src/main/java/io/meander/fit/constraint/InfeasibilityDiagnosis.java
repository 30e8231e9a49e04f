package io.meander.fit.constraint;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.FeasibleCurveFinder;
import io.meander.curve.Polyline;
import io.meander.fit.model.CurveSpec;
import io.meander.fit.model.Domain;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Detects constraints of a curve that cannot be met together, and words the error. The message names the constraints,
 * and suggests a relaxed value for which a curve was actually found.
 */
public final class InfeasibilityDiagnosis {
    private static final int DIGITS = 3;

    /** The factors by which a bound is relaxed, in turn, until a curve is found. */
    private static final double[] RELAXATION_FACTORS = {1.01, 1.2, 2, 8, 100, 1e4};

    /** Bisection stops when the suggested value is within this factor of an infeasible one. */
    private static final double BISECTION_RATIO = 1.25;

    /**
     * Equal steps, or changes of step, below this share of the domain's longer side are lost in floating-point errors.
     */
    private static final double RESOLUTION = 1e-11;

    /** A field of the spec to relax: {@code value} is multiplied if it is an upper bound, and else divided. */
    private record RelaxableBound(String name, double value, boolean isUpperBound) {
        RelaxableBound startingAt(double start) {
            return new RelaxableBound(name, start, isUpperBound);
        }

        String relaxed(double factor) {
            return isUpperBound ? formatUp(value * factor) : formatDown(value / factor);
        }
    }

    private final ResolvedCurveSpec constraints;
    private final CurveConstraints set;

    private InfeasibilityDiagnosis(ResolvedCurveSpec constraints) {
        this.constraints = constraints;
        set = constraints.admissible();
    }

    /** Throws if the constraints are infeasible for a reason that shows without searching for a curve. */
    public static void checkWithoutSearch(ResolvedCurveSpec constraints) {
        InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(constraints);
        diagnosis.checkPositions();
        if (diagnosis.isTriviallyInfeasible()) {
            throw exceptionFor(constraints);
        }
    }

    /**
     * Throws if the step length conflicts with the pins or with {@code maxStep}. That does not depend on the domain.
     */
    public static void checkSteps(ResolvedCurveSpec constraints) {
        InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(constraints);
        if (!diagnosis.set.pinsAreInReach() || diagnosis.exceedsMaxStep()) {
            throw exceptionFor(constraints);
        }
    }

    /** Searches for an admissible curve, and throws if none is found. */
    public static void check(ResolvedCurveSpec constraints) {
        if (!new InfeasibilityDiagnosis(constraints).isFeasible()) {
            throw exceptionFor(constraints);
        }
    }

    /** The error for constraints for which no curve was found. */
    public static InputException exceptionFor(ResolvedCurveSpec constraints) {
        return new InputException(Code.BAD_SPEC, new InfeasibilityDiagnosis(constraints).explain());
    }

    private void checkPositions() {
        for (PinnedPoint pin : set.pins()) {
            checkPosition("pin " + (constraints.firstPoint() + pin.index()), pin.x(), pin.y());
        }
        MeanPosition mean = set.mean();
        if (mean != null) {
            checkPosition("the mean", mean.x(), mean.y());
        }
    }

    private void checkPosition(String name, double x, double y) {
        Domain domain = constraints.domain();
        if (domain.clampX(x) + 0.0 != x || domain.clampY(y) + 0.0 != y) {
            throw new InputException(
                    Code.BAD_SPEC,
                    name + " at " + formatPosition(x, y) + " lies outside the " + describeDomain()
                            + "; the nearest place inside is " + formatPosition(domain.clampX(x), domain.clampY(y)));
        }
    }

    private boolean isTriviallyInfeasible() {
        return !set.pinsAreInReach() || exceedsMaxStep() || isBelowResolution() || set.cannotTurn();
    }

    private boolean isFeasible() {
        return !isTriviallyInfeasible()
                && FeasibleCurveFinder.find(constraints.withRoundingMargin()).isPresent();
    }

    private boolean exceedsMaxStep() {
        return set.hasEqualSteps() && set.bounds().maxStep() > constraints.longestEqualStep();
    }

    private boolean isBelowResolution() {
        double extent = Math.max(set.bounds().width(), set.bounds().height());
        return set.hasEqualSteps()
                && Math.min(set.bounds().maxStep(), set.bounds().maxAccel()) < RESOLUTION * extent;
    }

    private String explain() {
        CurveSpec spec = constraints.spec();
        double step = set.bounds().maxStep();
        RelaxableBound maxStep = new RelaxableBound("maxStep", step, true);
        RelaxableBound maxAccel = new RelaxableBound("maxAccel", set.bounds().maxAccel(), true);
        RelaxableBound longer = new RelaxableBound("length", step * constraints.totalSteps(), true);
        RelaxableBound shorter = new RelaxableBound("length", step * constraints.totalSteps(), false);
        RelaxableBound minRadius =
                new RelaxableBound("minRadius", spec.minRadius().orElse(0), false);
        if (exceedsMaxStep()) {
            return "length " + format(longer.value) + " makes steps of " + formatUp(step) + " pixels, and maxStep is "
                    + format(spec.maxStep().orElseThrow()) + "; " + suggest(List.of(maxStep));
        }
        if (!set.pinsAreInReach()) {
            int k = set.fastestLeg();
            PinnedPoint from = set.pins().get(k);
            PinnedPoint to = set.pins().get((k + 1) % set.pins().size());
            double speed = set.legSpeed(k);
            RelaxableBound bound = set.hasEqualSteps()
                    ? longer.startingAt(speed * constraints.totalSteps())
                    : maxStep.startingAt(speed);
            return "pins " + (constraints.firstPoint() + from.index()) + " and "
                    + (constraints.firstPoint() + to.index())
                    + " are "
                    + formatUp(speed * set.legSteps(k))
                    + " pixels apart, too far for " + set.legSteps(k) + " steps with "
                    + (set.hasEqualSteps() ? "length " + format(longer.value) : "maxStep " + format(step)) + "; "
                    + suggest(List.of(bound));
        }
        List<RelaxableBound> candidates = new ArrayList<>();
        if (spec.minRadius().isPresent()) {
            candidates.add(minRadius.startingAt(Math.min(minRadius.value, set.maxTurnRadius())));
        }
        if (!set.hasEqualSteps() || spec.maxAccel().isPresent()) {
            candidates.add(maxAccel);
        }
        candidates.addAll(set.hasEqualSteps() ? List.of(longer, shorter) : List.of(maxStep));
        return "found no " + (set.isClosed() ? "closed " : "") + "curve of " + set.count() + " points" + describeCurve()
                + " in " + describeDomain() + " with " + describeConstraints() + "; " + suggest(candidates);
    }

    private String describeCurve() {
        int curves = constraints.spec().curves();
        return curves == 1 ? "" : " (one of " + curves + ", from point " + constraints.firstPoint() + " on)";
    }

    private String describeConstraints() {
        List<String> phrases = constraints.boundsByName().entrySet().stream()
                .filter(bound -> !set.hasEqualSteps()
                        || !bound.getKey().equals("maxAccel")
                        || constraints.spec().maxAccel().isPresent())
                .map(bound -> bound.getKey() + " " + format(bound.getValue()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!set.pins().isEmpty()) {
            phrases.add(set.pins().size() == 1 ? "its pin" : "its " + set.pins().size() + " pins");
        }
        MeanPosition mean = set.mean();
        if (mean != null) {
            phrases.add("the mean at " + formatPosition(mean.x(), mean.y()));
        }
        String last = phrases.remove(phrases.size() - 1);
        return phrases.isEmpty() ? last : String.join(", ", phrases) + " and " + last;
    }

    /** Relaxes each candidate by itself, then moves the mean. A value is suggested only if a curve was found for it. */
    private String suggest(List<RelaxableBound> candidates) {
        for (RelaxableBound bound : candidates) {
            Optional<String> suggestion = relax(bound);
            if (suggestion.isPresent()) {
                return suggestion.get() + " would work";
            }
        }
        return feasibleMean()
                .map(place -> "the mean at " + place + " would work")
                .orElse("loosen the bounds on both steps and turns, or move the pins or the mean");
    }

    /** A mean that would be feasible, formatted: that of a curve which meets all the other constraints. */
    private Optional<String> feasibleMean() {
        CurveConstraints safe = constraints.withRoundingMargin();
        CurveConstraints withoutMean = new CurveConstraints(
                safe.count(), safe.bounds(), safe.hasEqualSteps(), safe.isClosed(), safe.pins(), null);
        Polyline curve = set.mean() == null || isTriviallyInfeasible()
                ? null
                : FeasibleCurveFinder.find(withoutMean).orElse(null);
        if (curve == null) {
            return Optional.empty();
        }
        double x = Double.parseDouble(format(Arrays.stream(curve.x).average().orElseThrow()));
        double y = Double.parseDouble(format(Arrays.stream(curve.y).average().orElseThrow()));
        return isFeasible(constraints.spec().withMean(new MeanPosition(x, y)))
                ? Optional.of(formatPosition(x, y))
                : Optional.empty();
    }

    private Optional<String> relax(RelaxableBound bound) {
        double infeasible = 1;
        for (double factor : RELAXATION_FACTORS) {
            if (isFeasible(bound, factor)) {
                double feasible = factor;
                while (feasible > BISECTION_RATIO * infeasible) {
                    double between = Math.sqrt(infeasible * feasible);
                    boolean works = isFeasible(bound, between);
                    infeasible = works ? infeasible : between;
                    feasible = works ? between : feasible;
                }
                return Optional.of(bound.name + " " + bound.relaxed(feasible));
            }
            infeasible = factor;
        }
        return Optional.empty();
    }

    private boolean isFeasible(RelaxableBound bound, double factor) {
        double value = Double.parseDouble(bound.relaxed(factor));
        return CurveSpec.isValidLength(value) && isFeasible(constraints.spec().withBound(bound.name, value));
    }

    private boolean isFeasible(CurveSpec spec) {
        return new ResolvedCurveSpec(spec, constraints.domain())
                .perCurve().stream().allMatch(one -> new InfeasibilityDiagnosis(one).isFeasible());
    }

    private String describeDomain() {
        return constraints.domain().width() + " x " + constraints.domain().height() + " pixels";
    }

    private static String formatPosition(double x, double y) {
        return "(" + format(x) + ", " + format(y) + ")";
    }

    public static String format(double value) {
        return round(value, new MathContext(6));
    }

    static String formatUp(double value) {
        return round(value, new MathContext(DIGITS, RoundingMode.CEILING));
    }

    public static String formatDown(double value) {
        return round(value, new MathContext(DIGITS, RoundingMode.FLOOR));
    }

    private static String round(double value, MathContext context) {
        return BigDecimal.valueOf(value).round(context).stripTrailingZeros().toPlainString();
    }
}
