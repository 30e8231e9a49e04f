package io.meander.curve;

import static io.meander.curve.Polyline.NONE;

/**
 * The augmented Lagrangian of a projection: half the squared distance to a target, plus a quadratic penalty, or
 * <em>spring</em>, for each constraint. A spring's stretch is the violation plus its multiplier. A negative stretch
 * counts as zero, except for equal steps. Pins and the mean are left to {@link NewtonSystem}.
 *
 * <p>With equal steps, the turn is bounded through the angle. The second difference would do as well for small angles,
 * but has no gradient in a cusp, which would then never open.
 */
final class AugmentedLagrangian {
    /** Multipliers per point, in this order: for x and y in the domain, for the step, and for the bend. */
    static final int MULTIPLIERS = 4;

    /** With stiffer springs, the distance term would be lost in the rounding errors of the factorisation. */
    private static final double MAX_STIFFNESS = 1e14;

    /** A turn's stiffness relative to a step's. Higher makes steps unequal; lower leaves turns too sharp. */
    private static final double BEND_STIFFNESS_RATIO = 0.3;

    private static final int STEP = 2;
    private static final int BEND = 3;

    private final CurveConstraints constraints;
    private final KinematicBounds bounds;
    private final double maxTurn;
    private final Polyline target;
    private final double[] multipliers;
    private final NewtonSystem system;

    private double domainStiffness;
    private double stepStiffness;
    private double bendStiffness;

    /** What a pass over the curve does besides adding up the energy. */
    private enum EvaluationMode {
        VALUE_ONLY,
        DIFFERENTIATE,
        UPDATE
    }

    private EvaluationMode mode = EvaluationMode.VALUE_ONLY;
    private double damping;

    AugmentedLagrangian(CurveConstraints constraints, Polyline target, double[] multipliers, NewtonSystem system) {
        this.constraints = constraints;
        this.target = target;
        this.multipliers = multipliers;
        this.system = system;

        bounds = constraints.bounds();
        maxTurn = constraints.maxTurn();
        // To act over a whole turn, stiffness must grow with a power of the samples that a turn takes.
        double speed = constraints.stepAlong(target.length(false) / constraints.count());
        double samples = Math.max(1, Math.min(constraints.count(), speed / bounds.maxAccel()));
        domainStiffness = NewtonProjector.STIFFNESS * samples;
        stepStiffness = domainStiffness * samples;
        bendStiffness = Math.min(MAX_STIFFNESS, BEND_STIFFNESS_RATIO * stepStiffness * samples * samples);
    }

    /** Multiplies the stiffnesses, and divides the multipliers so that the forces stay the same. */
    void stiffen(double factor) {
        double domain = Math.min(factor, MAX_STIFFNESS / domainStiffness);
        double step = Math.min(factor, MAX_STIFFNESS / stepStiffness);
        double bend = Math.min(factor, MAX_STIFFNESS / bendStiffness);
        domainStiffness *= domain;
        stepStiffness *= step;
        bendStiffness *= bend;
        for (int at = 0; at < multipliers.length; at += MULTIPLIERS) {
            multipliers[at] /= domain;
            multipliers[at + 1] /= domain;
            multipliers[at + STEP] /= step;
            multipliers[at + BEND] /= bend;
        }
    }

    double value(Polyline curve) {
        return evaluate(curve, EvaluationMode.VALUE_ONLY);
    }

    /**
     * Returns the value, and sets the system to the gradient and a factored, positive definite approximate Hessian.
     * {@code newDamping}, from 0 to 1, is the share of their stiffness that springs add where they are inactive.
     */
    double differentiate(Polyline curve, double newDamping) {
        damping = newDamping;
        system.clear();

        double value = evaluate(curve, EvaluationMode.DIFFERENTIATE);
        system.factor();
        return value;
    }

    /** Makes each spring's stretch its multiplier. */
    void updateMultipliers(Polyline curve) {
        evaluate(curve, EvaluationMode.UPDATE);
    }

    private double evaluate(Polyline curve, EvaluationMode newMode) {
        mode = newMode;
        double sum = 0;
        for (int i = 0; i < constraints.count(); i++) {
            int j = constraints.next(i);
            sum += pointTerm(curve, i);
            if (i < constraints.steps()) {
                sum += constraints.hasEqualSteps() ? equalStepTerm(curve, i, j) : upperBoundTerm(curve, i, j, NONE);
            }
            if (i < constraints.bends() && Double.isFinite(bounds.maxAccel())) {
                int k = constraints.next(j);
                sum += constraints.hasEqualSteps() ? turnTerm(curve, i, j, k) : upperBoundTerm(curve, i, j, k);
            }
        }
        return sum / 2;
    }

    private double pointTerm(Polyline curve, int i) {
        double dx = curve.x[i] - target.x[i];
        double dy = curve.y[i] - target.y[i];
        double outX = domainExcess(curve.x[i], bounds.width(), MULTIPLIERS * i);
        double outY = domainExcess(curve.y[i], bounds.height(), MULTIPLIERS * i + 1);
        if (mode == EvaluationMode.DIFFERENTIATE) {
            system.gradient.add(i, dx + domainStiffness * outX, dy + domainStiffness * outY);
            system.addPoint(i, outX == 0 ? 1 : 1 + domainStiffness, 0, outY == 0 ? 1 : 1 + domainStiffness);
        }
        return dx * dx + dy * dy + domainStiffness * (outX * outX + outY * outY);
    }

    private double domainExcess(double coordinate, double limit, int at) {
        double shifted = coordinate + multipliers[at];
        return recordStretch(shifted < 0 ? shifted : shifted > limit ? shifted - limit : 0, at);
    }

    /** The penalty on a step's length. It grows without bound as the step shrinks, whose angles would be undefined. */
    private double equalStepTerm(Polyline curve, int i, int j) {
        double dx = curve.x[j] - curve.x[i];
        double dy = curve.y[j] - curve.y[i];
        double length = Math.max(1e-6 * bounds.maxStep(), Polyline.norm(dx, dy));
        double squeeze = Math.max(1, bounds.maxStep() / length);
        int at = MULTIPLIERS * i + STEP;
        double stretch = recordStretch((length - bounds.maxStep()) * (1 + squeeze) / 2 + multipliers[at], at);
        if (mode == EvaluationMode.DIFFERENTIATE) {
            double slope = (1 + squeeze * squeeze) / 2;
            double across = stepStiffness * (Math.max(0, stretch) / length + damping);
            double along = (stepStiffness * slope * slope - across) / (length * length);
            double pull = stepStiffness * slope * stretch / length;
            addDifference(i, j, NONE, dx, dy, pull, along, across);
        }
        return stepStiffness * stretch * stretch;
    }

    /** The penalty for the bound on a step (k is NONE) or a second difference. It is smoothed within the bound. */
    private double upperBoundTerm(Polyline curve, int i, int j, int k) {
        double dx = Polyline.difference(curve.x, i, j, k);
        double dy = Polyline.difference(curve.y, i, j, k);
        double limit = k == NONE ? bounds.maxStep() : bounds.maxAccel();
        double stiffness = k == NONE ? stepStiffness : bendStiffness;
        double squared = dx * dx + dy * dy;
        double radius = squared > limit * limit ? Math.sqrt(squared) : limit;
        int at = MULTIPLIERS * i + (k == NONE ? STEP : BEND);
        double excess = (radius > limit ? radius - limit : (squared / limit - limit) / 2) + multipliers[at];
        double stretch = recordStretch(excess > 0 ? excess : 0, at);
        if (mode == EvaluationMode.DIFFERENTIATE) {
            double pull = stiffness * stretch / radius;
            double across = pull + stiffness * damping;
            double along = stretch > 0 ? (stiffness - (radius > limit ? across : 0)) / (radius * radius) : 0;
            addDifference(i, j, k, dx, dy, pull, along, across);
        }
        return stiffness * stretch * stretch;
    }

    /** Adds a term in the difference d: gradient {@code pull} d, and Hessian {@code along} ddᵀ + {@code across} I. */
    private void addDifference(int i, int j, int k, double dx, double dy, double pull, double along, double across) {
        system.gradient.addDifference(i, j, k, pull * dx, pull * dy);
        system.addDifference(i, j, k, along * dx * dx + across, along * dx * dy, along * dy * dy + across);
    }

    /** The penalty on the angle at point j. That is multiplied by the step, to be a length like the other terms. */
    private double turnTerm(Polyline curve, int i, int j, int k) {
        double inX = curve.x[j] - curve.x[i];
        double inY = curve.y[j] - curve.y[i];
        double outX = curve.x[k] - curve.x[j];
        double outY = curve.y[k] - curve.y[j];
        double cross = inX * outY - inY * outX;
        double dot = inX * outX + inY * outY;
        double free = maxTurn - multipliers[MULTIPLIERS * i + BEND] / bounds.maxStep();
        // A quick test without atan2, as an angle is less than its tangent.
        boolean isSlack = maxTurn == Math.PI || Math.abs(cross) < free * Math.max(0, dot);
        double excess = isSlack ? 0 : bounds.maxStep() * (StrictMath.atan2(Math.abs(cross), dot) - free);
        double stretch = recordStretch(excess > 0 ? excess : 0, MULTIPLIERS * i + BEND);
        if (mode == EvaluationMode.DIFFERENTIATE && stretch > 0 && (cross != 0 || dot != 0)) {
            double perIn = Math.copySign(bounds.maxStep(), cross) / (inX * inX + inY * inY);
            double perOut = Math.copySign(bounds.maxStep(), cross) / (outX * outX + outY * outY);
            addTurn(i, j, k, -perIn * inY, perIn * inX, -perOut * outY, perOut * outX, stretch);
            // The angle's Hessian is indefinite. This is the smallest multiple of the identity that bounds it.
            double in = bendStiffness * stretch * Math.abs(perIn);
            double out = bendStiffness * stretch * Math.abs(perOut);
            system.addDifference(i, j, NONE, in, 0, in);
            system.addDifference(j, k, NONE, out, 0, out);
        } else if (mode == EvaluationMode.DIFFERENTIATE) {
            system.addDifference(i, j, k, damping * bendStiffness, 0, damping * bendStiffness);
        }
        return bendStiffness * stretch * stretch;
    }

    /** Adds the Gauss-Newton terms of a spring with gradients (ix, iy) at i, (kx, ky) at k, and minus both at j. */
    private void addTurn(int i, int j, int k, double ix, double iy, double kx, double ky, double stretch) {
        addSlope(i, ix, iy, stretch);
        addSlope(j, -ix - kx, -iy - ky, stretch);
        addSlope(k, kx, ky, stretch);
        addProduct(i, ix, iy, j, -ix - kx, -iy - ky);
        addProduct(k, kx, ky, j, -ix - kx, -iy - ky);
        addProduct(i, ix, iy, k, kx, ky);
    }

    private void addSlope(int i, double x, double y, double stretch) {
        system.gradient.add(i, bendStiffness * stretch * x, bendStiffness * stretch * y);
        system.addPoint(i, bendStiffness * x * x, bendStiffness * x * y, bendStiffness * y * y);
    }

    private void addProduct(int i, double ix, double iy, int j, double jx, double jy) {
        double x = bendStiffness * ix;
        double y = bendStiffness * iy;
        system.addPair(i, j, x * jx, x * jy, y * jx, y * jy);
    }

    private double recordStretch(double stretch, int at) {
        if (mode == EvaluationMode.UPDATE) {
            multipliers[at] = stretch;
        }
        return stretch;
    }
}
