package io.meander.fit.descent;

import io.meander.fit.descent.TransportDescent.StepMode;
import io.meander.fit.model.SolverState;
import io.meander.fit.sampling.KnotheRearrangement;
import io.meander.fit.support.IslandDrift;
import io.meander.fit.support.IslandMap;
import io.meander.fit.support.IslandRebalancer;
import io.meander.transport.Sites;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The outer loop of one update: decides between a warm and a cold start, and how many iterations to run. Most decisions
 * depend on the <em>rise</em>, by which the {@link TileMismatch} exceeds that of the last cold start.
 */
public final class IterationSchedule {
    /** Power diagrams per iteration; most take 1 to 3. Beyond it, moving the points helps more than Newton steps. */
    private static final int MAX_DIAGRAMS = 16;

    /** A cold start begins with this many iterations without overshoot, since its first moves are long already. */
    private static final int OPENING_ITERATIONS = 2;

    /** A cold start ends with this many iterations without overshoot, so that points settle on their barycentres. */
    private static final int SETTLING_ITERATIONS = 3;

    /** A larger rise is a scene cut, and starts cold. If lower, fast pans are cuts; if higher, cuts drag the shape. */
    private static final double SCENE_CUT_RISE = 0.08;

    /** This rise gets one more warm iteration. If lower, quiet scenes cost more; if higher, the shape lags. */
    private static final double LAG_RISE = 0.01;

    /** Restart cold if warm iterations leave this rise. If lower, restarts are frequent; if higher, quality decays. */
    private static final double RESTART_RISE = 0.02;

    /** No {@link FineScaleError} below this, 23.3 dB, restarts a curve. If lower, pans do; if higher, gaps show. */
    private static final double VISIBLE_FINE_ERROR = 0.068;

    /** A restart also needs this many times the fine-scale error of the last cold start. If lower, it gains little. */
    private static final double RESTART_ERROR_RATIO = 2;

    /** If higher, fast motion costs as much as a cold start; if lower, it ends in a cold start more often. */
    private static final int MAX_WARM_ITERATIONS = 3;

    /** Points that the user gives are moved at random by up to this much, in h, since equal ones would share a cell. */
    private static final double USER_POINT_JITTER = 1e-3;

    /** Given points with more mismatch are rearranged. If lower, good starts are undone; if higher, Newton is slow. */
    private static final double REARRANGE_MISMATCH = 0.15;

    /** The most diagrams in an iteration of the <em>approach</em>, while given points are still far from the mass. */
    private static final int MAX_APPROACH_DIAGRAMS = 60;

    /** The approach ends when an iteration lowers the transport distance by less than this share. */
    private static final double MIN_APPROACH_GAIN = 0.01;

    /** The most iterations of the approach. Those of a cold start follow it. */
    private static final int MAX_APPROACH_ITERATIONS = 40;

    /** For reporting progress: the shares of a cold fit's time that go to its start and to its iterations. */
    private static final double START_SHARE = 0.2;

    private static final double ITERATION_SHARE = 0.75;

    private final TransportDescent descent;
    private final ShapeModel model;

    private final DoubleConsumer progress;
    private final SplittableRandom random;
    private final TileMismatch mismatch;

    /** Prepares to fit {@code model} to the density that {@code descent} has loaded. */
    public IterationSchedule(TransportDescent descent, ShapeModel model, long seed, DoubleConsumer progress) {
        this.descent = descent;
        this.model = model;

        this.progress = progress;
        random = new SplittableRandom(seed);
        mismatch = new TileMismatch(model.domain(), descent);
    }

    /** Fits warm from {@code last} if there is one and the shape can follow the density, and else cold. */
    public FitResult fit(@Nullable StoredFit last, StaticSceneDetector staticScene) {
        if (last != null) {
            if (staticScene.isAtRest()) {
                return last.resultFor(model, staticScene);
            }
            SolverState state = last.stateFor(model);
            if (!model.isNearlyAdmissible(state.points) && mismatchRise(state, last.baseline()) <= SCENE_CUT_RISE) {
                return fitFrom(state.points);
            }
            if (followIslands(state, last) && iterateWarm(state, last.baseline())) {
                return new FitResult(state, true, last.baseline(), state.distance, staticScene);
            }
        }
        progress.accept(0);
        SolverState state =
                model.coldStart(descent.pointDensity(), random, share -> progress.accept(START_SHARE * share));
        iterateCold(state);
        if (last != null) {
            model.renumberLike(last.stateFor(model).points, state);
        }
        return new FitResult(state, false, baseline(state), state.distance, staticScene);
    }

    /** Fits from points that the user gave, which may coincide or lie outside the domain. Changes {@code points}. */
    public FitResult fitFromUserPoints(Sites points) {
        SplittableRandom jitter = new SplittableRandom(0);
        for (int i = 0; i < points.count(); i++) {
            model.domain().jitter(points, i, USER_POINT_JITTER, jitter);
        }
        return fitFrom(model.resampled(points));
    }

    /** Fits from points that the user gave, or that were fitted under other constraints. */
    private FitResult fitFrom(Sites points) {
        if (mismatch.of(points) > REARRANGE_MISMATCH) {
            KnotheRearrangement.apply(points, descent.pointDensity());
        }
        SolverState given = model.startAt(points);
        double before = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_APPROACH_ITERATIONS; i++) {
            progress.accept(START_SHARE * i / MAX_APPROACH_ITERATIONS);
            boolean isBalanced = descent.iterate(model, given, StepMode.PLAIN, MAX_APPROACH_DIAGRAMS, random);
            if (isBalanced && given.distance > (1 - MIN_APPROACH_GAIN) * before) {
                break;
            }
            before = given.distance;
        }
        iterateCold(given);
        return new FitResult(given, true, baseline(given), given.distance, StaticSceneDetector.NONE);
    }

    /** Moves the points along with the density's islands, if it has any. Returns false if a cold start is needed. */
    private boolean followIslands(SolverState state, StoredFit last) {
        IslandMap islandMap =
                IslandMap.of(descent.pointDensity(), model.domain()).orElse(null);
        if (islandMap == null) {
            return true;
        }
        Sites before = state.points.copy();
        int[] islandOf = IslandDrift.apply(state, islandMap, model.domain(), last.w2For(model));
        return model.rebalance(new IslandRebalancer(islandMap, before, islandOf), state, random)
                || last.baseline().mismatch() > SCENE_CUT_RISE;
    }

    /** Runs one warm iteration, and more while the shape lags. Returns false if a cold start is needed. */
    private boolean iterateWarm(SolverState state, ColdStartBaseline baseline) {
        double rise = mismatchRise(state, baseline);
        if (rise > SCENE_CUT_RISE) {
            return false;
        }
        boolean isInMotion = rise >= LAG_RISE; // in a quiet scene a cold start would be a visible jump
        for (int i = 0; i < MAX_WARM_ITERATIONS; i++) {
            boolean isBalanced = descent.iterate(model, state, StepMode.DAMPED, MAX_DIAGRAMS, random);
            rise = mismatchRise(state, baseline);
            boolean isDegraded = isInMotion
                    && fineError(state) > Math.max(VISIBLE_FINE_ERROR, RESTART_ERROR_RATIO * baseline.fineError());
            if (isDegraded && i > 0) {
                return false;
            }
            if (isBalanced && rise < LAG_RISE && !isDegraded) {
                return true;
            }
        }
        return rise < RESTART_RISE;
    }

    private void iterateCold(SolverState state) {
        int iterations = model.tuning().iterations();
        for (int i = 0; i < iterations; i++) {
            progress.accept(START_SHARE + ITERATION_SHARE * i / iterations);
            boolean mayOvershoot = i >= OPENING_ITERATIONS && i < iterations - SETTLING_ITERATIONS;
            descent.iterate(model, state, mayOvershoot ? StepMode.ACCELERATED : StepMode.PLAIN, MAX_DIAGRAMS, random);
        }
    }

    private ColdStartBaseline baseline(SolverState state) {
        return new ColdStartBaseline(mismatch.of(state.points), fineError(state));
    }

    /** The {@link FineScaleError} of a curve. It is 0 for dots and dashes, which can move past each other. */
    private double fineError(SolverState state) {
        return model.isCurve() ? FineScaleError.of(state.points, model.domain(), descent.pointDensity()) : 0;
    }

    private double mismatchRise(SolverState state, ColdStartBaseline baseline) {
        return mismatch.of(state.points) - baseline.mismatch();
    }
}
