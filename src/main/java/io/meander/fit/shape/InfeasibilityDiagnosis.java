package io.meander.fit.shape;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.FeasibleCurveFinder;
import io.meander.curve.KinematicBounds;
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

    /** Equal steps, or their changes, below this share of the domain's longer side are lost in rounding errors. */
    private static final double RESOLUTION = 1e-11;

    /** A field of the spec to relax: {@code value} is multiplied if it is an upper bound, and else divided. */
    private record RelaxableBound(String name, double value, boolean isUpperBound) {

        String relaxed(double factor) {
            return isUpperBound ? formatUp(value * factor) : formatDown(value / factor);
        }
    }

    private final ResolvedCurveSpec resolved;
    private final CurveSpec spec;
    private final CurveConstraints constraints;
    private final KinematicBounds bounds;

    public InfeasibilityDiagnosis(ResolvedCurveSpec resolved) {
        this.resolved = resolved;
        spec = resolved.spec();
        constraints = resolved.admissible();
        bounds = constraints.bounds();
    }

    /** Throws if the constraints are infeasible for a reason that shows without searching for a curve. */
    void checkWithoutSearch() {
        for (PinnedPoint pin : constraints.pins()) {
            checkPosition("pin " + (resolved.firstPoint() + pin.index()), pin.x(), pin.y());
        }
        MeanPosition mean = constraints.mean();
        if (mean != null) {
            checkPosition("the mean", mean.x(), mean.y());
        }
        if (isTriviallyInfeasible()) {
            throw exception();
        }
    }

    /** Throws if the step length conflicts with the pins or with {@code maxStep}, whatever the domain. */
    public void checkSteps() {
        if (!constraints.pinsAreInReach() || exceedsMaxStep()) {
            throw exception();
        }
    }

    /** Searches for an admissible curve, and throws if none is found. */
    public void check() {
        if (!isFeasible()) {
            throw exception();
        }
    }

    /** The error for constraints for which no curve was found. */
    InputException exception() {
        return new InputException(Code.BAD_SPEC, explain());
    }

    private void checkPosition(String name, double x, double y) {
        Domain domain = resolved.domain();
        if (domain.clampX(x) + 0.0 != x || domain.clampY(y) + 0.0 != y) {
            throw new InputException(
                    Code.BAD_SPEC,
                    name + " at " + formatPosition(x, y) + " lies outside the " + describeDomain()
                            + "; the nearest place inside is " + formatPosition(domain.clampX(x), domain.clampY(y)));
        }
    }

    private boolean isTriviallyInfeasible() {
        return !constraints.pinsAreInReach() || exceedsMaxStep() || isBelowResolution() || constraints.cannotTurn();
    }

    private boolean isFeasible() {
        return !isTriviallyInfeasible()
                && FeasibleCurveFinder.find(resolved.withRoundingMargin()).isPresent();
    }

    private boolean exceedsMaxStep() {
        return constraints.hasEqualSteps() && bounds.maxStep() > spec.longestEqualStep();
    }

    private boolean isBelowResolution() {
        double extent = Math.max(bounds.width(), bounds.height());
        return constraints.hasEqualSteps() && Math.min(bounds.maxStep(), bounds.maxAccel()) < RESOLUTION * extent;
    }

    private String explain() {
        double step = bounds.maxStep();
        var maxStep = new RelaxableBound("maxStep", step, true);
        var longer = new RelaxableBound("length", step * spec.totalSteps(), true);
        var shorter = new RelaxableBound("length", longer.value, false);
        if (exceedsMaxStep()) {
            return "length " + format(longer.value) + " makes steps of " + formatUp(step) + " pixels, and maxStep is "
                    + format(spec.maxStep().orElseThrow()) + "; " + suggest(List.of(maxStep));
        }
        if (!constraints.pinsAreInReach()) {
            int k = constraints.fastestLeg();
            List<PinnedPoint> pins = constraints.pins();
            int from = resolved.firstPoint() + pins.get(k).index();
            int to = resolved.firstPoint() + pins.get((k + 1) % pins.size()).index();
            double speed = constraints.legSpeed(k);
            int steps = constraints.legSteps(k);
            RelaxableBound given = constraints.hasEqualSteps() ? longer : maxStep;
            var needed = new RelaxableBound(
                    given.name, constraints.hasEqualSteps() ? speed * spec.totalSteps() : speed, true);
            return "pins " + from + " and " + to + " are " + formatUp(speed * steps) + " pixels apart, too far for "
                    + steps + " steps with " + given.name + " " + format(given.value) + "; " + suggest(List.of(needed));
        }
        List<RelaxableBound> candidates = new ArrayList<>();
        if (spec.minRadius().isPresent()) {
            double radius = Math.min(spec.minRadius().getAsDouble(), constraints.maxTurnRadius());
            candidates.add(new RelaxableBound("minRadius", radius, false));
        }
        if (hasOwnMaxAccel()) {
            candidates.add(new RelaxableBound("maxAccel", bounds.maxAccel(), true));
        }
        candidates.addAll(constraints.hasEqualSteps() ? List.of(longer, shorter) : List.of(maxStep));
        String which = " (one of " + spec.curves() + ", from point " + resolved.firstPoint() + " on)";
        return "found no " + (constraints.isClosed() ? "closed " : "") + "curve of " + constraints.count() + " points"
                + (spec.curves() == 1 ? "" : which) + " in " + describeDomain() + " with " + describeConstraints()
                + "; " + suggest(candidates);
    }

    /** False if {@code maxAccel} only follows from {@code minRadius}. */
    private boolean hasOwnMaxAccel() {
        return !constraints.hasEqualSteps() || spec.maxAccel().isPresent();
    }

    private String describeConstraints() {
        List<String> phrases = resolved.boundsByName().entrySet().stream()
                .filter(bound -> hasOwnMaxAccel() || !bound.getKey().equals("maxAccel"))
                .map(bound -> bound.getKey() + " " + format(bound.getValue()))
                .collect(Collectors.toCollection(ArrayList::new));
        int pins = constraints.pins().size();
        if (pins > 0) {
            phrases.add(pins == 1 ? "its pin" : "its " + pins + " pins");
        }
        MeanPosition mean = constraints.mean();
        if (mean != null) {
            phrases.add("the mean at " + formatPosition(mean.x(), mean.y()));
        }
        String last = phrases.remove(phrases.size() - 1);
        return phrases.isEmpty() ? last : String.join(", ", phrases) + " and " + last;
    }

    /** Relaxes each candidate by itself, then moves the mean. A value is suggested only if a curve was found for it. */
    private String suggest(List<RelaxableBound> candidates) {
        return candidates.stream()
                .flatMap(bound -> relax(bound).stream())
                .findFirst()
                .or(this::moveMean)
                .map(change -> change + " would work")
                .orElse("loosen the bounds on both steps and turns, or move the pins or the mean");
    }

    /** Suggests the mean of a curve that meets all the other constraints. */
    private Optional<String> moveMean() {
        if (constraints.mean() == null || isTriviallyInfeasible()) {
            return Optional.empty();
        }
        CurveConstraints safe = resolved.withRoundingMargin();
        var withoutMean = new CurveConstraints(
                safe.count(), safe.bounds(), safe.hasEqualSteps(), safe.isClosed(), safe.pins(), null);
        return FeasibleCurveFinder.find(withoutMean)
                .map(curve -> new MeanPosition(printedMean(curve.x), printedMean(curve.y)))
                .filter(mean -> isFeasible(spec.withMean(mean)))
                .map(mean -> "the mean at " + formatPosition(mean.x(), mean.y()));
    }

    private static double printedMean(double[] values) {
        return Double.parseDouble(format(Arrays.stream(values).average().orElseThrow()));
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
        return CurveSpec.isValidLength(value) && isFeasible(spec.withBound(bound.name, value));
    }

    private boolean isFeasible(CurveSpec relaxed) {
        return ResolvedCurveSpec.of(relaxed, resolved.domain()).perCurve().stream()
                .allMatch(one -> new InfeasibilityDiagnosis(one).isFeasible());
    }

    private String describeDomain() {
        return resolved.domain().width() + " x " + resolved.domain().height() + " pixels";
    }

    private static String formatPosition(double x, double y) {
        return "(" + format(x) + ", " + format(y) + ")";
    }

    static String format(double value) {
        return round(value, new MathContext(6));
    }

    static String formatUp(double value) {
        return round(value, new MathContext(DIGITS, RoundingMode.CEILING));
    }

    static String formatDown(double value) {
        return round(value, new MathContext(DIGITS, RoundingMode.FLOOR));
    }

    private static String round(double value, MathContext context) {
        return BigDecimal.valueOf(value).round(context).stripTrailingZeros().toPlainString();
    }
}
