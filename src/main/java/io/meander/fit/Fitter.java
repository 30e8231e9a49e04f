package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.transport.Sites;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one shape fitted to a changing density. The first update starts cold. Later ones move the shape from where it
 * was, unless the density has changed so much that a new start is better. An update that throws changes nothing.
 *
 * <p>A fitter is for one thread at a time. It reuses its memory, so to serve many streams keep one per thread, and
 * {@link #restore} each stream's checkpoint in turn.
 */
public final class Fitter {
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

    /** More make fast motion cost as much as a cold start; fewer end it in one more often. */
    private static final int MAX_WARM_ITERATIONS = 3;

    private final Descent descent = new Descent();
    private Spec spec;
    private @Nullable Checkpoint checkpoint;
    private DoubleConsumer progress = share -> {};

    private record Fit(Layout layout, boolean isWarm, double baseline, double w2) {}

    public Fitter(Spec spec) {
        this.spec = spec;
    }

    /** Replaces the spec from the next update on, which is warm if the points can stay the same points. */
    public void setSpec(Spec newSpec) {
        spec = newSpec;
    }

    /** Has {@code listener} told, on the updating thread, what share of a long fit is done. The shares rise to 1. */
    public void onProgress(DoubleConsumer listener) {
        progress = listener;
    }

    /** Fits the parts of {@code image} that the spec's {@code density} names. See {@link #update(Density)}. */
    public Trajectory update(GreyImage image) {
        return update((Picture) image);
    }

    /** Likewise, for a picture of any kind. Only a picture can give the points their colours. */
    public Trajectory update(Picture image) {
        return update(spec.density().of(image));
    }

    /**
     * Fits {@code density}, whose size may differ from the last. If it has no mass, the shape stays where it is.
     *
     * @throws InputException if it has no mass, and there is no shape yet
     */
    public Trajectory update(Density density) {
        long began = System.nanoTime();
        Figure figure = Figure.of(spec, density.width(), density.height());
        Checkpoint last = checkpoint != null && checkpoint.suits(figure) ? checkpoint : null;
        Fit fit = density.total() > 0 ? fit(figure, density, last) : hold(figure, last);
        Sites points = figure.finish(fit.layout().points);
        checkpoint = Checkpoint.of(figure, fit.layout(), fit.baseline(), fit.w2());
        long micros = (System.nanoTime() - began) / 1000;
        Marks marks = new Marks(points, new float[0], new int[0], density.meanTone());
        Trajectory.Origin origin = new Trajectory.Origin(fit.layout().points, fit.w2(), fit.isWarm(), micros / 1e3);
        return new Trajectory(spec, figure.domain(), figure.bounds(), marks, origin);
    }

    /** What the last update left, if there was one. */
    public Optional<Checkpoint> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    /** Makes the next update go on from {@code newCheckpoint}, or start cold if that is null. */
    public void restore(@Nullable Checkpoint newCheckpoint) {
        checkpoint = newCheckpoint;
    }

    private Fit hold(Figure figure, @Nullable Checkpoint last) {
        if (last == null) {
            throw new InputException(
                    Code.NO_MASS,
                    spec.density() == Spec.Attraction.DARK
                            ? "the picture is all white, so there is nothing to draw; use another, or density light"
                            : "the picture is all black, so there is nothing to draw; use another, or density dark");
        }
        return new Fit(last.layoutFor(figure), true, last.baseline(), last.w2());
    }

    private Fit fit(Figure figure, Density density, @Nullable Checkpoint last) {
        SplittableRandom random = new SplittableRandom(spec.seed());
        descent.load(density);
        if (last != null) {
            Layout layout = last.layoutFor(figure);
            if (follow(figure, layout, last.baseline(), random)) {
                return new Fit(layout, true, last.baseline(), descent.distance());
            }
        }
        Layout layout = startCold(figure, density, random);
        if (last != null) {
            figure.renumberLike(last.layoutFor(figure).points, layout);
        }
        return new Fit(layout, false, mismatch(figure, layout), descent.distance());
    }

    /** Warm iterations: one, and more while the shape lags. Tells whether it has kept up. */
    private boolean follow(Figure figure, Layout layout, double baseline, SplittableRandom random) {
        double rise = mismatch(figure, layout) - baseline;
        if (rise > CUT) {
            return false;
        }
        for (int i = 0; i < MAX_WARM_ITERATIONS; i++) {
            boolean isBalanced = descent.iterate(figure, layout, 1, BUDGET, random);
            rise = mismatch(figure, layout) - baseline;
            if (isBalanced && rise < LAG) {
                return true;
            }
        }
        return rise < WORN;
    }

    private Layout startCold(Figure figure, Density density, SplittableRandom random) {
        Layout layout = figure.start(density, random);
        int iterations = figure.coldIterations();
        for (int i = 0; i < iterations; i++) {
            boolean mayOvershoot = i >= OPENING_ITERATIONS && i < iterations - SETTLING_ITERATIONS;
            descent.iterate(figure, layout, mayOvershoot ? figure.overshoot() : 1, BUDGET, random);
            progress.accept((i + 1.0) / iterations);
        }
        return layout;
    }

    private double mismatch(Figure figure, Layout layout) {
        return Mismatch.of(layout.points, figure.domain(), descent);
    }

    /** The diagrams of all updates so far: a measure of work that does not depend on the machine. */
    long diagrams() {
        return descent.diagrams();
    }
}
