package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.ParallelLoop;
import io.meander.concurrent.ScratchPool;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.fit.Trajectory.SolveSummary;
import io.meander.fit.descent.FitResult;
import io.meander.fit.descent.IterationSchedule;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.descent.StaticSceneDetector;
import io.meander.fit.descent.StoredFit;
import io.meander.fit.descent.TransportDescent;
import io.meander.fit.model.Domain;
import io.meander.fit.model.GridZoom;
import io.meander.fit.model.PointAttributes;
import io.meander.fit.sampling.PointColors;
import io.meander.fit.support.FaintMassFilter;
import io.meander.transport.Sites;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fits a curve, dots or dashes to a picture or any other {@link Density}, and keeps them fitted while it changes.
 * Make one with a {@link Spec}, and call {@link #update(Picture)} for each frame to get its {@link Trajectory}.
 *
 * <p>The first update starts <em>cold</em>, which means from scratch. Later ones are <em>warm</em>: they move the shape
 * from where it was, unless the density has changed so much that a cold start is better. If the density stays the same
 * apart from noise, the shape stops moving. An update that throws changes nothing.
 *
 * <p>A fitter is for one thread at a time, though an update also works on the common fork-join pool. It needs no
 * closing. It reuses its memory, so to serve many streams keep one per thread, and give it each stream's spec and
 * {@link Checkpoint} in turn.
 */
public final class Fitter {
    /** An update that throws does not return its descent to this pool, since the arrays may be in any state. */
    private final ScratchPool<TransportDescent> descents;

    private Spec spec;
    private @Nullable Checkpoint checkpoint;
    private @Nullable Sites initialPoints;
    private DoubleConsumer progress = share -> {};
    private long diagrams;

    /** A fitter without a shape, whose first update starts cold. */
    public Fitter(Spec spec) {
        this(spec, new ScratchPool<>());
    }

    Fitter(Spec spec, ScratchPool<TransportDescent> descents) {
        this.spec = spec;
        this.descents = descents;
    }

    /**
     * Replaces the spec from the next update on. That update can be warm if the trajectory keeps its number of points,
     * and either keeps its shape and number of curves or becomes dots.
     */
    public void setSpec(Spec newSpec) {
        spec = newSpec;
    }

    /** Sets a listener that is told, on the updating thread, what share of a long fit is done. The shares rise to 1. */
    public void onProgress(DoubleConsumer listener) {
        progress = listener;
    }

    /**
     * Makes the next update start from these points, given in that update's pixels, however badly they fit. Dots and
     * dashes need as many points as the trajectory will have. A curve is resampled, and several curves each take an
     * equal part, in order. That update throws if their number does not suit the spec.
     *
     * @throws InputException if the arrays differ in length, or hold a number that is not finite
     */
    public void startFrom(double[] x, double[] y) {
        SpecValidator.checkStart(x, y);
        initialPoints = new Sites(x.clone(), y.clone(), new double[x.length]);
    }

    /** The same as {@link #update(Picture)}. */
    public Trajectory update(GreyImage image) {
        return update((Picture) image);
    }

    /** As {@link #update(Density)}, for what {@link Spec#density} picks from the image. Also gives points colours. */
    public Trajectory update(Picture image) {
        return update(InputDensity.of(spec, image, checkpoint == null ? null : checkpoint.background), image);
    }

    /**
     * Fits {@code density}, after the spec's blur, contrast and gamma, and returns when that is done. Its size may
     * differ from the last. If it has no mass, as with an all-white picture, the shape stays where it is.
     *
     * @throws InputException with {@code NO_MASS} if it has no mass and there is no shape to keep, and with
     *     {@code BAD_SPEC} if the spec cannot be met on a grid of this size
     */
    public Trajectory update(Density density) {
        return update(InputDensity.of(spec, density), null);
    }

    Trajectory update(InputDensity input, @Nullable Picture picture) {
        long began = System.nanoTime();
        Density given = input.density();
        ShapeModel model = SpecResolver.shapeModel(spec, given.width(), given.height());
        Domain domain = model.domain();
        Checkpoint last = checkpoint != null && checkpoint.canResume(spec, domain.points()) ? checkpoint : null;
        Density density = last == null ? input.forColdStart() : given;
        if (last == null && density.total() == 0) {
            throw new InputException(Code.NO_MASS, input.noMassMessage());
        }
        GridZoom zoom = SpecResolver.zoom(spec, domain);
        Density zoomed = zoom.zoomIn(density);
        ShapeModel working =
                model.workingModel(zoomed, zoom.factor(), last == null ? domain.points() : last.fittedPoints());

        StaticSceneDetector before = last == null ? StaticSceneDetector.NONE : last.fit.staticScene();
        var staticScene = ParallelLoop.startAsync(
                () -> before.next(SpecResolver.stableHash(spec, domain), domain, input.scene()));
        TransportDescent descent = descents.acquire(TransportDescent::new);
        long earlierDiagrams = descent.diagrams();
        FitResult fit = density.total() == 0 && last != null
                ? last.fit.resultFor(working, StaticSceneDetector.NONE)
                : fit(descent, working, zoomed, zoom, last, staticScene);
        StoredFit.roundAsStored(fit.state().points);
        Sites sites = zoom.zoomOut(fit.state().points);
        Sites points = model.finish(sites);
        PointAttributes attributes = density.total() == 0 && last != null
                ? last.attributes.retain(hasFreeWeights(), spec.color())
                : attributesOf(descent, points, zoom, picture, domain.spacing());
        diagrams += descent.diagrams() - earlierDiagrams;
        descents.release(descent);

        StoredFit stored = StoredFit.of(working.domain(), fit);
        checkpoint = new Checkpoint(spec.shape(), spec.curves(), stored, attributes, input.background());
        initialPoints = null;
        progress.accept(1);
        long micros = (System.nanoTime() - began) / 1000;
        double w2 = fit.w2() / zoom.factor();
        var summary = new SolveSummary(sites, model.bounds(), given.meanTone(), w2, fit.isWarm(), micros / 1e3);
        return new Trajectory(spec, domain, points, attributes, summary);
    }

    /** The state after the last update or {@link #restore}, if there is one. Later updates do not change it. */
    public Optional<Checkpoint> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    /** Makes the next update continue from {@code newCheckpoint}, or start cold if null. Undoes {@link #startFrom}. */
    public void restore(@Nullable Checkpoint newCheckpoint) {
        checkpoint = newCheckpoint;
        initialPoints = null;
    }

    private FitResult fit(
            TransportDescent descent,
            ShapeModel model,
            Density density,
            GridZoom zoom,
            @Nullable Checkpoint last,
            Supplier<StaticSceneDetector> staticScene) {
        descent.load(
                model.crossesVoids() ? FaintMassFilter.remove(density, model.domain()) : density, hasFreeWeights());
        IterationSchedule schedule = new IterationSchedule(descent, model, spec.seed(), progress);
        if (initialPoints != null) {
            SpecValidator.checkStartSize(
                    spec.shape(), initialPoints.count(), model.domain().points());
            return schedule.fitFromUserPoints(initialPoints.scaled(zoom.factor()));
        }
        return schedule.fit(last == null ? null : last.fit, staticScene.get());
    }

    private PointAttributes attributesOf(
            TransportDescent descent, Sites points, GridZoom zoom, @Nullable Picture picture, double h) {
        float[] masses = hasFreeWeights() ? descent.voronoiMasses(points.scaled(zoom.factor())) : new float[0];
        boolean isOnBlack = spec.density() == Spec.Attraction.LIGHT;
        int[] colors = spec.color() && picture != null ? PointColors.sample(points, picture, isOnBlack, h) : new int[0];
        return new PointAttributes(points.count(), masses, colors);
    }

    private boolean hasFreeWeights() {
        return spec.weights() == Spec.Weights.FREE;
    }

    /** The number of power diagrams computed so far: a measure of work that does not depend on the machine. */
    long diagrams() {
        return diagrams;
    }
}
