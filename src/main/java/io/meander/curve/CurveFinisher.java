package io.meander.curve;

import java.util.Optional;

/** Makes a nearly admissible curve exactly admissible, after upsampling it if it has too few points. */
public final class CurveFinisher {
    /**
     * The share of the sharpest turn that a {@link PursuitCurve} uses. More leaves no room to close it and to meet its
     * pins; with less it strays from its target.
     */
    static final double PURSUIT_TURN_SHARE = 0.9;

    /** How far the barriers may push a point, as a share of the tighter bound. Farther blurs; nearer may stall. */
    private static final double[] BARRIER_REACHES = {0.15, 1};

    private CurveFinisher() {}

    /** Tries ever more robust methods in turn. Empty if no admissible curve can be found at all. */
    public static Optional<Polyline> finish(Polyline draft, CurveConstraints constraints) {
        int count = constraints.count();
        if (constraints.hasOnlyBounds()) {
            Polyline track = draft.count() < count ? CurveResampler.alongSpline(draft, false, count) : draft.copy();
            BoundedFollower.follow(track.x, track.y, constraints.bounds());
            return Optional.of(track);
        }
        Polyline guide = draft.count() < count ? refine(draft, constraints) : draft;
        Polyline curve = guide.copy();
        NewtonProjector projector = new NewtonProjector(constraints);
        if (projector.makeAdmissible(curve)) {
            return Optional.of(curve);
        }
        if (!constraints.hasEqualSteps()) {
            return applyBarrier(guide, constraints).or(() -> FeasibleCurveFinder.find(constraints));
        }
        Polyline relaxed = guide.copy();
        new NewtonProjector(constraints.relaxed()).makeAdmissible(relaxed);
        return Optional.of(relaxed.copy())
                .filter(projector::makeAdmissible)
                .or(() -> Optional.of(PursuitCurve.chase(relaxed, constraints, PURSUIT_TURN_SHARE))
                        .filter(projector::makeAdmissible))
                .or(() -> FeasibleCurveFinder.find(constraints));
    }

    private static Optional<Polyline> applyBarrier(Polyline guide, CurveConstraints constraints) {
        double bound = constraints.bounds().tighter();
        for (double reach : BARRIER_REACHES) {
            Polyline curve = guide.copy();
            if (BarrierSolver.makeFeasible(curve, constraints, reach * bound)) {
                return Optional.of(curve);
            }
        }
        return Optional.empty();
    }

    /** Doubles the points repeatedly (section 6.4 of the paper), and corrects each level while that is cheap. */
    private static Polyline refine(Polyline draft, CurveConstraints constraints) {
        int half = constraints.count() / 2;
        CurveConstraints level =
                half > draft.count() ? constraints.sampledAt(half).orElse(null) : null;
        Polyline coarser = draft;
        if (level != null) {
            coarser = refine(draft, level);
            new NewtonProjector(level).makeAdmissible(coarser);
        }
        return CurveResampler.alongSpline(coarser, constraints.isClosed(), constraints.count());
    }
}
