package io.meander.curve;

/** The projection of one curve, run until it has converged (section 6.3 of the paper). */
public final class Nearest {
    /** Rounds of the method of multipliers. A fit needs few, as it projects again and again; this is all there will be. */
    private static final int ROUNDS = 150;

    /** Rounds for a curve that a coarser one has already placed. */
    private static final int REFINING_ROUNDS = 20;

    /** Equal steps with this many times the target's length to spend make loops, rather than waves. */
    private static final double LOOPING = 1.3;

    /** Turns of more samples than this are first solved with fewer, where Newton takes long steps. */
    private static final double MOST_SAMPLES_PER_TURN = 6;

    private static final int FEWEST = 32;

    private Nearest() {}

    /** A nearly admissible curve, for {@link Finish}. {@code target} has as many points as the set. */
    public static Polyline to(Polyline target, CurveSet set) {
        double length = target.length(set.isClosed());
        double speed = set.hasEqualSteps()
                ? set.bounds().maxStep()
                : Math.min(set.bounds().maxStep(), length / set.steps());
        boolean isFine = speed > MOST_SAMPLES_PER_TURN * set.bounds().maxAccel() && set.count() >= 2 * FEWEST;
        CurveSet half = isFine
                ? set.sampledAt(set.count() / 2)
                        .filter(CurveSet::pinsAreInReach)
                        .orElse(null)
                : null;
        Polyline curve;
        if (half != null) {
            curve = Resampling.smoothly(
                    to(Resampling.smoothly(target, set.isClosed(), half.count()), half), set.isClosed(), set.count());
        } else {
            boolean loops = set.hasEqualSteps() && speed * set.steps() > LOOPING * length;
            curve = loops ? Pursuer.chase(target, set, Finish.AGILITY) : target.copy();
        }
        double[] multipliers = new double[Projector.MULTIPLIERS * set.count()];
        Projector projector = new Projector(set);
        projector.shake(curve);
        projector.approach(target, curve, multipliers, half == null ? ROUNDS : REFINING_ROUNDS);
        return curve;
    }
}
