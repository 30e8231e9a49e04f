package io.meander.curve;

/** Projects a single curve to convergence, from coarse sampling to fine (section 6.3 of the paper). */
public final class MultilevelProjector {
    /** Rounds of the method of multipliers. Far more than in a fit, which projects again in every iteration. */
    private static final int ROUNDS = 150;

    /** Rounds for a curve that starts from the solution of a coarser level. */
    private static final int REFINING_ROUNDS = 20;

    /** A curve of equal steps that is this many times longer than its target starts with loops instead of waves. */
    private static final double LOOPING_LENGTH_RATIO = 1.3;

    /** If the tightest turn takes more samples, half as many points are solved first, where Newton converges faster. */
    private static final double MAX_SAMPLES_PER_TURN = 6;

    private static final int MIN_POINTS = 32;

    private MultilevelProjector() {}

    /** Returns a nearly admissible curve, for {@link CurveFinisher}. The target has the constraints' point count. */
    public static Polyline project(Polyline target, CurveConstraints constraints) {
        int count = constraints.count();
        boolean isClosed = constraints.isClosed();
        double length = target.length(isClosed);
        double speed = constraints.stepAlong(length / constraints.steps());
        boolean isFine = speed > MAX_SAMPLES_PER_TURN * constraints.bounds().maxAccel() && count >= 2 * MIN_POINTS;
        CurveConstraints half = isFine ? constraints.sampledAt(count / 2).orElse(null) : null;
        int rounds = ROUNDS;
        Polyline curve;
        if (half != null && half.pinsAreInReach()) {
            Polyline coarse = project(CurveResampler.alongSpline(target, isClosed, half.count()), half);
            curve = CurveResampler.alongSpline(coarse, isClosed, count);
            rounds = REFINING_ROUNDS;
        } else {
            boolean loops = constraints.hasEqualSteps() && speed * constraints.steps() > LOOPING_LENGTH_RATIO * length;
            curve = loops ? PursuitCurve.chase(target, constraints, CurveFinisher.PURSUIT_TURN_SHARE) : target.copy();
        }
        NewtonProjector projector = new NewtonProjector(constraints);
        projector.perturb(curve);
        projector.approach(target, curve, new double[NewtonProjector.MULTIPLIERS * count], rounds);
        return curve;
    }
}
