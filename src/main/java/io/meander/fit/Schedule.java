package io.meander.fit;

import io.meander.density.Density;
import io.meander.density.Levels;
import io.meander.fit.Descent.Pace;
import io.meander.transport.Sites;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Decides where one update starts, and how many iterations it gets. */
final class Schedule {
    /** The diagrams that one iteration may use; most take 1 to 3. Past this, moving the points helps more than Newton. */
    private static final int BUDGET = 16;

    /** The iterations that begin a cold start without overshoot, which would throw its long first moves too far. */
    private static final int OPENING_ITERATIONS = 2;

    /** The iterations that end a cold start without overshoot, so that points come to rest on their barycentres. */
    private static final int SETTLING_ITERATIONS = 3;

    /** A rise in {@link Mismatch} that is a scene cut. Lower takes fast pans for cuts; higher drags the shape about. */
    private static final double CUT = 0.08;

    /** A rise that is worth one more warm iteration. Lower costs time on quiet scenes; higher lags behind motion. */
    private static final double LAG = 0.01;

    /** A rise left after warm iterations that shows the shape worn out. Lower restarts often; higher draws badly. */
    private static final double WORN = 0.02;

    /** A {@link Grain} that is plain to see, at 23.3 dB. Lower restarts a curve in every pan; higher lets it fray. */
    private static final double COARSE = 0.068;

    /** A coarse curve starts cold if the last such start was this many times finer. Lower restarts it for little gain. */
    private static final double COMBED = 2;

    /** More make fast motion cost as much as a cold start; fewer end it in one more often. */
    private static final int MAX_WARM_ITERATIONS = 3;

    /** A given start with more {@link Mismatch} is rearranged. Lower undoes good starts; higher leaves Newton long ways. */
    private static final double FAR = 0.15;

    /** The budget while such a start, or its projection, is still far from the mass. */
    private static final int GIVEN_BUDGET = 60;

    /** It is near once an iteration gains less than this share of the distance. */
    private static final double ARRIVED = 0.01;

    /** The iterations that such a start may spend on getting near the mass, before it is treated as a cold one. */
    private static final int MAX_APPROACHES = 40;

    /** The shares of a cold fit's time that go to its start, and to its iterations. The rest is the finish. */
    private static final double START_SHARE = 0.2;

    private static final double ITERATION_SHARE = 0.75;

    private final Descent descent;
    private final Figure figure;
    private final Spec spec;
    private final DoubleConsumer progress;
    private final SplittableRandom random;
    private final Mismatch mismatch;

    /** For a {@code descent} that has loaded the density. */
    Schedule(Descent descent, Figure figure, Spec spec, DoubleConsumer progress) {
        this.descent = descent;
        this.figure = figure;
        this.spec = spec;
        this.progress = progress;
        random = new SplittableRandom(spec.seed());
        mismatch = new Mismatch(figure.domain(), descent, spec.weights());
    }

    /** Warm from {@code last} if there is one and the shape can keep up, else cold. */
    Fit from(@Nullable Checkpoint last, Density density, Stillness stillness) {
        if (last != null) {
            if (stillness.isAtRest()) {
                return last.heldOn(figure, stillness);
            }
            Layout layout = last.layoutFor(figure);
            if (!figure.isAbout(layout.points) && rise(layout, last.baseline()) <= CUT) {
                return from(layout.points, density);
            }
            if (rideIslands(layout, last, density) && follow(layout, last.baseline(), density)) {
                return new Fit(layout, true, last.baseline(), layout.distance, stillness);
            }
        }
        progress.accept(0);
        Layout layout = figure.start(spread(density), random, share -> progress.accept(START_SHARE * share));
        converge(layout);
        if (last != null) {
            figure.renumberLike(last.layoutFor(figure).points, layout);
        }
        return new Fit(layout, false, baseline(layout, density), layout.distance, stillness);
    }

    /** From points that the user has given, or that were fitted under other constraints. */
    Fit from(Sites points, Density density) {
        if (mismatch.of(points) > FAR) {
            Rearrangement.apply(points, spread(density));
        }
        Layout given = figure.startAt(points);
        double before = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_APPROACHES; i++) {
            progress.accept(START_SHARE * i / MAX_APPROACHES);
            boolean isBalanced = descent.iterate(figure, given, Pace.PLAIN, GIVEN_BUDGET, random);
            if (isBalanced && given.distance > (1 - ARRIVED) * before) {
                break;
            }
            before = given.distance;
        }
        converge(given);
        return new Fit(given, true, baseline(given, density), given.distance, Stillness.NONE);
    }

    /** Takes the points along with the islands of a picture on white. Tells whether the shape can go on from there. */
    private boolean rideIslands(Layout layout, Checkpoint last, Density density) {
        Land land = Land.of(spread(density), figure.domain()).orElse(null);
        if (land == null) {
            return true;
        }
        Sites before = layout.points.copy();
        int[] islandOf = Drift.apply(layout, land, figure.domain(), last.w2On(figure));
        return figure.migrate(new Migration(land, before, islandOf), layout, random)
                || last.baseline().mismatch() > CUT;
    }

    /** Warm iterations: one, and more while the shape lags. Tells whether it has kept up. */
    private boolean follow(Layout layout, Baseline baseline, Density density) {
        double rise = rise(layout, baseline);
        if (rise > CUT) {
            return false;
        }
        boolean isInMotion = rise >= LAG; // in a quiet scene the eye would catch a new start
        for (int i = 0; i < MAX_WARM_ITERATIONS; i++) {
            boolean isBalanced = descent.iterate(figure, layout, Pace.GENTLE, BUDGET, random);
            rise = rise(layout, baseline);
            boolean isCombed = isInMotion && grain(layout, density) > Math.max(COARSE, COMBED * baseline.grain());
            if (isCombed && i > 0) {
                return false;
            }
            if (isBalanced && rise < LAG && !isCombed) {
                return true;
            }
        }
        return rise < WORN;
    }

    private void converge(Layout layout) {
        int iterations = figure.coldIterations();
        for (int i = 0; i < iterations; i++) {
            progress.accept(START_SHARE + ITERATION_SHARE * i / iterations);
            boolean mayOvershoot = i >= OPENING_ITERATIONS && i < iterations - SETTLING_ITERATIONS;
            descent.iterate(figure, layout, mayOvershoot ? Pace.HEADLONG : Pace.PLAIN, BUDGET, random);
        }
    }

    /** The density that the points themselves will have. */
    private Density spread(Density density) {
        return spec.weights() == Spec.Weights.FREE ? Levels.root(density) : density;
    }

    private Baseline baseline(Layout layout, Density density) {
        return new Baseline(mismatch.of(layout.points), grain(layout, density));
    }

    /** Only a line gets combed out. Dots and dashes slip past each other. */
    private double grain(Layout layout, Density density) {
        return spec.shape() == Spec.Shape.CURVE ? Grain.of(layout.points, figure.domain(), spread(density)) : 0;
    }

    private double rise(Layout layout, Baseline baseline) {
        return mismatch.of(layout.points) - baseline.mismatch();
    }
}
