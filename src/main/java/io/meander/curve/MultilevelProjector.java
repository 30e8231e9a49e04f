package io.meander.curve;

/** The projection of one curve, run until it has converged (section 6.3 of the paper). */
public final class MultilevelProjector {
    /** Rounds of the method of multipliers. A fit needs few, as it projects again and again; this is all there will be. */
    private static final int ROUNDS = 150;

    /** Rounds for a curve that a coarser one has already placed. */
    private static final int REFINING_ROUNDS = 20;

    /** Equal steps with this many times the target's length to spend make loops, rather than waves. */
    private static final double LOOPING_LENGTH_RATIO = 1.3;

    /** Turns of more samples than this are first solved with fewer, where Newton takes long steps. */
    private static final double MAX_SAMPLES_PER_TURN = 6;

    private static final int MIN_POINTS = 32;

    private MultilevelProjector() {}

    /** A nearly admissible curve, for {@link CurveFinisher}. {@code target} has as many points as the set. */
    public static Polyline project(Polyline target, CurveConstraints constraints) {
        double length = target.length(constraints.isClosed());
        double speed = constraints.hasEqualSteps()
                ? constraints.bounds().maxStep()
                : Math.min(constraints.bounds().maxStep(), length / constraints.steps());
        boolean isFine =
                speed > MAX_SAMPLES_PER_TURN * constraints.bounds().maxAccel() && constraints.count() >= 2 * MIN_POINTS;
        CurveConstraints half = isFine
                ? constraints
                        .sampledAt(constraints.count() / 2)
                        .filter(CurveConstraints::pinsAreInReach)
                        .orElse(null)
                : null;
        Polyline curve;
        if (half != null) {
            curve = CurveResampler.alongSpline(
                    project(CurveResampler.alongSpline(target, constraints.isClosed(), half.count()), half),
                    constraints.isClosed(),
                    constraints.count());
        } else {
            boolean loops = constraints.hasEqualSteps() && speed * constraints.steps() > LOOPING_LENGTH_RATIO * length;
            curve = loops ? PursuitCurve.chase(target, constraints, CurveFinisher.PURSUIT_TURN_SHARE) : target.copy();
        }
        double[] multipliers = new double[NewtonProjector.MULTIPLIERS * constraints.count()];
        NewtonProjector projector = new NewtonProjector(constraints);
        projector.perturb(curve);
        projector.approach(target, curve, multipliers, half == null ? ROUNDS : REFINING_ROUNDS);
        return curve;
    }
}
