package io.meander.fit.shape;

import io.meander.curve.AdmmProjector;
import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveFinisher;
import io.meander.curve.CurveResampler;
import io.meander.curve.FeasibleCurveFinder;
import io.meander.curve.NewtonProjector;
import io.meander.curve.ParallelAdmm;
import io.meander.curve.Polyline;
import io.meander.density.Density;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SiteArrays;
import io.meander.fit.model.SolverState;
import io.meander.fit.support.ActiveSites;
import io.meander.fit.support.IslandRebalancer;
import io.meander.fit.support.VoidCrossings;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One curve: kinematic (bounded steps) or geometric (equal steps), open or closed, with its pins and mean. */
public final class CurveModel implements ShapeModel {
    /** The initial tour is good already. More delay the frame after a scene cut for little; fewer leave it rough. */
    private static final int COLD_ITERATIONS = 8;

    /** A curve with equal steps forms its turns slowly. With 8 iterations it loses 1 dB; above 30 it gains little. */
    private static final int GEOMETRIC_ITERATIONS = 30;

    /**
     * ADMM sweeps per projection. As the multipliers are kept, more gain nothing. With fewer, the vehicle that retraces
     * the curve in {@link #finish} falls behind.
     */
    private static final int SWEEPS = 10;

    /** The rounds of a first projection, which has no multipliers to start from, and sharp corners to smooth. */
    private static final int FIRST_ROUNDS = 6;

    /**
     * ADMM uses this share of the bounds. If higher, the vehicle in {@link #finish} cannot catch up; if lower, length
     * is wasted.
     */
    private static final double MARGIN = 0.995;

    private final ResolvedCurveSpec resolved;
    private final Domain domain;
    private final CurveConstraints constraints;
    private @Nullable NewtonProjector projector;

    private CurveModel(ResolvedCurveSpec resolved, Domain domain, CurveConstraints constraints) {
        this.resolved = resolved;
        this.domain = domain;
        this.constraints = constraints;
    }

    public static CurveModel of(ResolvedCurveSpec resolved) {
        InfeasibilityDiagnosis.checkWithoutSearch(resolved);
        return new CurveModel(resolved, resolved.domain(), resolved.withRoundingMargin());
    }

    @Override
    public ShapeModel workingModel(Density density, int zoom, int lastCount) {
        CurveConstraints zoomed = constraints.zoomed(zoom);
        int count = CurveCoarsening.preferredCount(zoomed, density, lastCount);
        CurveConstraints coarse =
                CurveCoarsening.coarsen(List.of(zoomed), count).get(0);
        return withDomain(new Domain(zoom * domain.width(), zoom * domain.height(), coarse.count()), coarse);
    }

    /** A copy with other working constraints. The domain counts the points of all curves, for its spacing. */
    CurveModel withDomain(Domain newDomain, CurveConstraints newConstraints) {
        return new CurveModel(resolved, newDomain, newConstraints);
    }

    CurveConstraints constraints() {
        return constraints;
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public Map<String, Double> bounds() {
        return resolved.boundsByName();
    }

    @Override
    public int multiplierCount() {
        return (constraints.hasOnlyBounds() ? AdmmProjector.MULTIPLIERS : NewtonProjector.MULTIPLIERS)
                * constraints.count();
    }

    @Override
    public SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress) {
        checkFeasible();
        return startAt(TourInitializer.initialCurves(density, domain, List.of(constraints), random, progress));
    }

    /** Throws if no curve meets the constraints, so that no time is spent on a cold start. */
    void checkFeasible() {
        if (!constraints.hasOnlyBounds()
                && FeasibleCurveFinder.find(constraints).isEmpty()) {
            InfeasibilityDiagnosis.check(resolved);
        }
    }

    @Override
    public SolverState startAt(Sites points) {
        SolverState state = new SolverState(points.copy(), multiplierCount());
        project(SiteArrays.asPolyline(points), state, FIRST_ROUNDS);
        return state;
    }

    @Override
    public boolean isNearlyAdmissible(Sites points) {
        return constraints.isRoughlyMetBy(SiteArrays.asPolyline(points));
    }

    @Override
    public Sites resampled(Sites points) {
        return points.count() == constraints.count()
                ? points
                : SiteArrays.asSites(CurveResampler.alongSpline(
                        SiteArrays.asPolyline(points), constraints.isClosed(), constraints.count()));
    }

    @Override
    public ColdStartTuning tuning() {
        return new ColdStartTuning(constraints.hasEqualSteps() ? GEOMETRIC_ITERATIONS : COLD_ITERATIONS, 1, 0);
    }

    @Override
    public boolean isCurve() {
        return true;
    }

    /** Slides the samples along the curve, unless equal steps or pins hold them in place. */
    @Override
    public boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random) {
        if (!constraints.hasEqualSteps() && constraints.pins().isEmpty()) {
            rebalancer.slide(state, constraints.isClosed(), TourInitializer.speed(constraints, 0));
        }
        return !rebalancer.needsNewTour(1);
    }

    @Override
    public void aimWeightless(ActiveSites activeSites, SolverState state, Sites targets, SplittableRandom random) {
        activeSites.markWeightless(state.inTransit);
        crossings().aim(state.inTransit, targets, random);
    }

    VoidCrossings crossings() {
        return new VoidCrossings(domain, constraints, TourInitializer.speed(constraints, 0));
    }

    @Override
    public void project(Sites targets, SolverState state) {
        project(SiteArrays.asPolyline(targets), state, 1);
    }

    private void project(Polyline target, SolverState state, int rounds) {
        Polyline curve = SiteArrays.asPolyline(state.points);
        if (constraints.hasOnlyBounds()) {
            ParallelAdmm.project(
                    target, constraints.bounds().scaled(MARGIN), curve, state.multipliers, rounds * SWEEPS);
        } else {
            projector = projector == null ? new NewtonProjector(constraints) : projector;
            projector.approach(target, curve, state.multipliers, rounds);
            domain.clampToMargin(state.points);
        }
    }

    /** Reverses a curve without pins if that brings it nearer to {@code old}. No other order is possible. */
    @Override
    public void renumberLike(Sites old, SolverState state) {
        Sites points = state.points;
        int last = points.count() - 1;
        double gain = 0;
        for (int i = 0; i <= last; i++) {
            gain += points.squaredDistance(i, old.x[i], old.y[i])
                    - points.squaredDistance(last - i, old.x[i], old.y[i]);
        }
        if (gain > 0 && constraints.pins().isEmpty()) {
            Sites forwards = points.copy();
            BitSet inTransit = (BitSet) state.inTransit.clone();
            for (int i = 0; i <= last; i++) {
                points.set(i, forwards, last - i);
                state.inTransit.set(i, inTransit.get(last - i));
            }
            Arrays.fill(state.multipliers, 0);
        }
    }

    @Override
    public Sites finish(Sites points) {
        Polyline exact = CurveFinisher.finish(SiteArrays.asPolyline(points), constraints)
                .orElseThrow(() -> InfeasibilityDiagnosis.exceptionFor(resolved));
        Sites rounded = resolved.rounding().apply(SiteArrays.asSites(exact));
        ResultValidator.checkCurve(rounded, resolved);
        return rounded;
    }
}
