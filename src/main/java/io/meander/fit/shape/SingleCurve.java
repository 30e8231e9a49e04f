package io.meander.fit.shape;

import static io.meander.fit.model.SiteArrays.asPolyline;
import static io.meander.fit.model.SiteArrays.asSites;

import io.meander.curve.AdmmProjector;
import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveFinisher;
import io.meander.curve.CurveResampler;
import io.meander.curve.FeasibleCurveFinder;
import io.meander.curve.NewtonProjector;
import io.meander.curve.ParallelAdmm;
import io.meander.curve.Polyline;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SolverState;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One curve of a {@link CurveModel}: kinematic or geometric, open or closed, with its pins and mean. */
final class SingleCurve {
    /** ADMM sweeps per round. More gain nothing, as multipliers are kept; with fewer, {@link #finish} falls behind. */
    private static final int SWEEPS = 10;

    /** ADMM's share of the bounds. If higher, the vehicle in {@link #finish} cannot catch up; lower wastes length. */
    private static final double MARGIN = 0.995;

    final ResolvedCurveSpec resolved;

    /** Those that the iterations use: with a margin for rounding, and perhaps zoomed or coarsened. */
    final CurveConstraints constraints;

    private @Nullable NewtonProjector projector;

    SingleCurve(ResolvedCurveSpec resolved, CurveConstraints constraints) {
        this.resolved = resolved;
        this.constraints = constraints;
    }

    int multiplierCount() {
        int perPoint = constraints.hasOnlyBounds() ? AdmmProjector.MULTIPLIERS : NewtonProjector.MULTIPLIERS;
        return perPoint * constraints.count();
    }

    /** Throws if no curve meets the constraints, so that no time is spent on a cold start. */
    void checkFeasible() {
        if (!constraints.hasOnlyBounds()
                && FeasibleCurveFinder.find(constraints).isEmpty()) {
            new InfeasibilityDiagnosis(resolved).check();
        }
    }

    Sites resampled(Sites points) {
        return points.count() == constraints.count()
                ? points
                : asSites(CurveResampler.alongSpline(asPolyline(points), constraints.isClosed(), constraints.count()));
    }

    void project(Polyline target, SolverState state, int rounds, Domain domain) {
        Polyline curve = asPolyline(state.points);
        if (constraints.hasOnlyBounds()) {
            var bounds = constraints.bounds().scaled(MARGIN);
            ParallelAdmm.project(target, bounds, curve, state.multipliers, rounds * SWEEPS);
        } else {
            projector = projector == null ? new NewtonProjector(constraints) : projector;
            projector.approach(target, curve, state.multipliers, rounds);
            domain.clampToMargin(state.points);
        }
    }

    /** Reverses a curve, which must have no pins, if that brings it nearer to {@code old}. */
    static void orientLike(Sites old, SolverState state) {
        Sites points = state.points;
        int last = points.count() - 1;
        double gain = 0;
        for (int i = 0; i <= last; i++) {
            gain += points.squaredDistance(i, old.x[i], old.y[i])
                    - points.squaredDistance(last - i, old.x[i], old.y[i]);
        }
        if (gain > 0) {
            Sites forwards = points.copy();
            BitSet inTransit = (BitSet) state.inTransit.clone();
            for (int i = 0; i <= last; i++) {
                points.set(i, forwards, last - i);
                state.inTransit.set(i, inTransit.get(last - i));
            }
            Arrays.fill(state.multipliers, 0);
        }
    }

    /** See {@link CurveModel#finish}. A curve with only bounds is retraced by a simulated vehicle that keeps them. */
    Sites finish(Sites points) {
        Polyline exact = CurveFinisher.finish(asPolyline(points), constraints)
                .orElseThrow(() -> new InfeasibilityDiagnosis(resolved).exception());
        Sites rounded = resolved.rounding().apply(asSites(exact));
        ResultValidator.checkCurve(rounded, resolved);
        return rounded;
    }
}
