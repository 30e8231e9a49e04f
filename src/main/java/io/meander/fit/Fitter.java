package io.meander.fit;

import io.meander.Cores;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.Spares;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.transport.Sites;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one shape fitted to a changing density. The first update starts cold. Later ones move the shape from where it
 * was, unless the density has changed so much that a new start is better. If it stays the same, but for noise, the shape
 * comes to rest. An update that throws changes nothing.
 *
 * <p>A fitter is for one thread at a time. It reuses its memory, so to serve many streams keep one per thread, and
 * {@link #restore} each stream's checkpoint in turn.
 */
public final class Fitter {
    /** An update that throws does not give its descent back, as it may have left the arrays in any state. */
    private final Spares<Descent> descents;

    private Spec spec;
    private @Nullable Checkpoint checkpoint;
    private @Nullable Sites given;
    private DoubleConsumer progress = share -> {};
    private long diagrams;

    public Fitter(Spec spec) {
        this(spec, new Spares<>());
    }

    Fitter(Spec spec, Spares<Descent> descents) {
        this.spec = spec;
        this.descents = descents;
    }

    /** Replaces the spec from the next update on, which is warm if the points can stay the same points. */
    public void setSpec(Spec newSpec) {
        spec = newSpec;
    }

    /** Has {@code listener} told, on the updating thread, what share of a long fit is done. The shares rise to 1. */
    public void onProgress(DoubleConsumer listener) {
        progress = listener;
    }

    /**
     * Makes the next update start from these points, in its pixels, however badly they fit. Dots and dashes need as many
     * as the trajectory will have. A curve is resampled, and several curves take equal parts in turn.
     *
     * @throws InputException if the arrays differ in length, or hold a number that is not finite
     */
    public void startFrom(double[] x, double[] y) {
        given = GivenStart.of(x, y);
    }

    /** Fits the parts of {@code image} that the spec's {@code density} names. See {@link #update(Density)}. */
    public Trajectory update(GreyImage image) {
        return update((Picture) image);
    }

    /** Likewise, for a picture of any kind. Only a picture can give the points their colours. */
    public Trajectory update(Picture image) {
        Masses masses = Masses.of(spec, image, checkpoint == null ? null : checkpoint.background());
        return update(masses, image);
    }

    /**
     * Fits {@code density}, whose size may differ from the last. If it has no mass, the shape stays where it is.
     *
     * @throws InputException if it has no mass and there is no shape yet, or if the spec cannot be met on its domain
     */
    public Trajectory update(Density density) {
        return update(Masses.of(spec, density), null);
    }

    Trajectory update(Masses masses, @Nullable Picture picture) {
        long began = System.nanoTime();
        Figure published =
                Figure.of(spec, masses.density().width(), masses.density().height());
        Domain domain = published.domain();
        Checkpoint last = checkpoint != null && checkpoint.suits(spec, domain.points()) ? checkpoint : null;
        Density density = last == null ? masses.toStartOn() : masses.density();
        Zoom zoom = Zoom.of(spec.interpolation(), domain);
        Density fine = zoom.in(density);
        Figure working = published.working(fine, zoom.factor(), last == null ? domain.points() : last.count());

        Stillness before = last == null ? Stillness.NONE : last.stillness();
        Supplier<Stillness> stillness = Cores.meanwhile(() -> before.next(spec, domain, masses.scene()));
        Descent descent = descents.take(Descent::new);
        long earlierDiagrams = descent.diagrams();
        Fit fit =
                density.total() > 0 ? fit(descent, working, fine, zoom, last, stillness) : hold(working, last, masses);
        Checkpoint.roundAsStored(fit.layout().points);
        Sites sites = zoom.out(fit.layout().points);
        Sites points = published.finish(sites);
        Look look = density.total() == 0 && last != null
                ? last.look().under(spec)
                : look(descent, points, zoom, picture, domain);
        diagrams += descent.diagrams() - earlierDiagrams;
        descents.giveBack(descent);

        checkpoint = Checkpoint.of(working.domain(), spec, fit, look, masses.background());
        given = null;
        progress.accept(1);
        long micros = (System.nanoTime() - began) / 1000;
        return new Trajectory(
                spec,
                domain,
                published.bounds(),
                new Marks(points, look.masses(), look.colors(), masses.density().meanTone()),
                new Trajectory.Origin(sites, fit.w2() / zoom.factor(), fit.isWarm(), micros / 1e3));
    }

    /** What the last update left, if there was one. */
    public Optional<Checkpoint> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    /** Makes the next update go on from {@code newCheckpoint}, or start cold if that is null. */
    public void restore(@Nullable Checkpoint newCheckpoint) {
        checkpoint = newCheckpoint;
        given = null;
    }

    private Fit fit(
            Descent descent,
            Figure figure,
            Density whole,
            Zoom zoom,
            @Nullable Checkpoint last,
            Supplier<Stillness> stillness) {
        Density density = figure.crossesVoids() ? Haze.remove(whole, figure.domain()) : whole;
        descent.load(density, spec.weights());
        Schedule schedule = new Schedule(descent, figure, spec, progress);
        if (given != null) {
            return schedule.from(GivenStart.on(figure, spec.shape(), given.scaled(zoom.factor())), density);
        }
        return schedule.from(last, density, stillness.get());
    }

    private static Fit hold(Figure figure, @Nullable Checkpoint last, Masses masses) {
        if (last == null) {
            throw new InputException(Code.NO_MASS, masses.lack());
        }
        return last.heldOn(figure, Stillness.NONE);
    }

    private Look look(Descent descent, Sites points, Zoom zoom, @Nullable Picture picture, Domain domain) {
        return new Look(
                points.count(),
                spec.weights() == Spec.Weights.FREE
                        ? descent.nearestMasses(points.scaled(zoom.factor()))
                        : new float[0],
                spec.color() && picture != null
                        ? Inks.of(points, picture, spec.density(), domain.spacing())
                        : new int[0]);
    }

    /** The diagrams of all updates so far: a measure of work that does not depend on the machine. */
    long diagrams() {
        return diagrams;
    }
}
