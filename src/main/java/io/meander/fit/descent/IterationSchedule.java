package io.meander.fit.descent;

import io.meander.density.Density;
import io.meander.density.DensityStatistics;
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

/** Decides where one update starts, and how many iterations it gets. */
public final class IterationSchedule {
    /** The diagrams that one iteration may use; most take 1 to 3. Past this, moving the points helps more than Newton. */
    private static final int MAX_DIAGRAMS = 16;

    /** The iterations that begin a cold start without overshoot, which would throw its long first moves too far. */
    private static final int OPENING_ITERATIONS = 2;

    /** The iterations that end a cold start without overshoot, so that points come to rest on their barycentres. */
    private static final int SETTLING_ITERATIONS = 3;

    /** A rise in {@link TileMismatch} that is a scene cut. Lower takes fast pans for cuts; higher drags the shape about. */
    private static final double SCENE_CUT_RISE = 0.08;

    /** A rise that is worth one more warm iteration. Lower costs time on quiet scenes; higher lags behind motion. */
    private static final double LAG_RISE = 0.01;

    /** A rise left after warm iterations that shows the shape worn out. Lower restarts often; higher draws badly. */
    private static final double RESTART_RISE = 0.02;

    /** A {@link FineScaleError} that is plain to see, at 23.3 dB. Lower restarts a curve in every pan; higher lets it fray. */
    private static final double VISIBLE_FINE_ERROR = 0.068;

    /** A coarse curve starts cold if the last such start was this many times finer. Lower restarts it for little gain. */
    private static final double RESTART_ERROR_RATIO = 2;

    /** More make fast motion cost as much as a cold start; fewer end it in one more often. */
    private static final int MAX_WARM_ITERATIONS = 3;

    /** Points that the user gives are moved at random by up to this much, in h, since equal ones would share a cell. */
    private static final double USER_POINT_JITTER = 1e-3;

    /** A given start with more {@link TileMismatch} is rearranged. Lower undoes good starts; higher leaves Newton long ways. */
    private static final double REARRANGE_MISMATCH = 0.15;

    /** The budget while such a start, or its projection, is still far from the mass. */
    private static final int MAX_APPROACH_DIAGRAMS = 60;

    /** It is near once an iteration gains less than this share of the distance. */
    private static final double MIN_APPROACH_GAIN = 0.01;

    /** The iterations that such a start may spend on getting near the mass, before it is treated as a cold one. */
    private static final int MAX_APPROACH_ITERATIONS = 40;

    /** The shares of a cold fit's time that go to its start, and to its iterations. The rest is the finish. */
    private static final double START_SHARE = 0.2;

    private static final double ITERATION_SHARE = 0.75;

    private final TransportDescent descent;
    private final ShapeModel model;
    private final Density density;
    private final DoubleConsumer progress;
    private final SplittableRandom random;
    private final TileMismatch mismatch;

    /** For a {@code descent} that has loaded the density. */
    public IterationSchedule(TransportDescent descent, ShapeModel model, long seed, DoubleConsumer progress) {
        this.descent = descent;
        this.model = model;
        density = descent.density();
        this.progress = progress;
        random = new SplittableRandom(seed);
        mismatch = new TileMismatch(model.domain(), descent);
    }

    /** Warm from {@code last} if there is one and the shape can keep up, else cold. */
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
        SolverState state = model.coldStart(pointDensity(), random, share -> progress.accept(START_SHARE * share));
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

    /** From points that the user has given, or that were fitted under other constraints. */
    private FitResult fitFrom(Sites points) {
        if (mismatch.of(points) > REARRANGE_MISMATCH) {
            KnotheRearrangement.apply(points, pointDensity());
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

    /** Takes the points along with the islands of a picture on white. Tells whether the shape can go on from there. */
    private boolean followIslands(SolverState state, StoredFit last) {
        IslandMap islandMap = IslandMap.of(pointDensity(), model.domain()).orElse(null);
        if (islandMap == null) {
            return true;
        }
        Sites before = state.points.copy();
        int[] islandOf = IslandDrift.apply(state, islandMap, model.domain(), last.w2For(model));
        return model.rebalance(new IslandRebalancer(islandMap, before, islandOf), state, random)
                || last.baseline().mismatch() > SCENE_CUT_RISE;
    }

    /** Warm iterations: one, and more while the shape lags. Tells whether it has kept up. */
    private boolean iterateWarm(SolverState state, ColdStartBaseline baseline) {
        double rise = mismatchRise(state, baseline);
        if (rise > SCENE_CUT_RISE) {
            return false;
        }
        boolean isInMotion = rise >= LAG_RISE; // in a quiet scene the eye would catch a new start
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
        int iterations = model.coldIterations();
        for (int i = 0; i < iterations; i++) {
            progress.accept(START_SHARE + ITERATION_SHARE * i / iterations);
            boolean mayOvershoot = i >= OPENING_ITERATIONS && i < iterations - SETTLING_ITERATIONS;
            descent.iterate(model, state, mayOvershoot ? StepMode.ACCELERATED : StepMode.PLAIN, MAX_DIAGRAMS, random);
        }
    }

    /** The density that the points themselves will have. */
    private Density pointDensity() {
        return descent.hasFreeWeights() ? DensityStatistics.squareRoot(density) : density;
    }

    private ColdStartBaseline baseline(SolverState state) {
        return new ColdStartBaseline(mismatch.of(state.points), fineError(state));
    }

    /** Only a line gets combed out. Dots and dashes slip past each other. */
    private double fineError(SolverState state) {
        return model.isCurve() ? FineScaleError.of(state.points, model.domain(), pointDensity()) : 0;
    }

    private double mismatchRise(SolverState state, ColdStartBaseline baseline) {
        return mismatch.of(state.points) - baseline.mismatch();
    }
}
