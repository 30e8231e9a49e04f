package io.meander.cli;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.density.Tones;
import io.meander.fit.Fitter;
import io.meander.fit.Masses;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.Limits;
import io.meander.format.Words;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import io.meander.video.Clip;
import io.meander.video.Frame;
import io.meander.video.Rate;
import io.meander.video.Request;
import io.meander.video.Sound;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The drawing that {@code render} does: of one picture, or of each frame in turn with one warm fitter. */
final class Easel {
    private final Source source;
    private final FilmOutputs outputs;
    private final Optional<PipeFormat> format;
    private final Settings settings;
    private final boolean choosesForPen;
    private final SpecOptions spec;
    private final @Nullable StartFile start;
    private final Limits limits;
    private final PrintWriter err;

    /** Whether a frame has had mass. That one settles the spec, and begins at the given start. */
    private boolean hasBegun;

    /** Draws the blank frames before that one, so that the true shape owes nothing to them. */
    private @Nullable Fitter standIn;

    Easel(
            Source source,
            FilmOutputs outputs,
            FilmOptions film,
            PlotOptions plot,
            SpecOptions spec,
            @Nullable StartFile start,
            Limits limits,
            PrintWriter err)
            throws IOException {
        this.source = source;
        this.outputs = outputs;
        this.spec = spec;
        this.start = start;
        this.limits = limits;
        this.err = err;
        format = film.format(outputs);
        settings = plot.resolve();
        choosesForPen = plot.isPhysical(outputs.formats()) && PenFit.isOpen(spec);
    }

    /** {@code remarks} are made only once all has gone well, as an error is to be the only line. */
    void draw(Picture picture, Spec given, Runnable remarks) throws IOException, InterruptedException {
        checkSize(picture);
        Spec chosen = suit(given, picture);
        Trajectory trajectory;
        try (ProgressBar bar = new ProgressBar(err);
                Film film = film(Rate.DEFAULT, given)) {
            trajectory = InputFiles.naming(source.name(), () -> fitOnce(picture, chosen, bar));
            film.add(trajectory, 0);
            film.finish(Sound.NONE);
        }
        remarks.run();
        report(trajectory, "", trajectory.solveMillis() / 1000);
    }

    /** The fitter's memory is free again for the writers. */
    private Trajectory fitOnce(Picture picture, Spec chosen, ProgressBar bar) {
        if (chosen.density() == Spec.Attraction.MOTION) { // a fitter would wait for it, spread evenly
            Masses masses = Masses.of(chosen, picture, null);
            if (masses.density().total() == 0) {
                throw new InputException(Code.NO_MASS, masses.lack());
            }
        }
        Fitter fitter = new Fitter(chosen);
        fitter.onProgress(bar);
        if (start != null) {
            start.giveTo(fitter, chosen, picture);
        }
        return fitter.update(picture);
    }

    /** While one frame is fitted, the next is decoded and the last is painted and encoded. */
    void animate(Request request) throws IOException, InterruptedException {
        long began = System.nanoTime();
        Spec given = spec.resolve(limits);
        Fitter fitter = new Fitter(given);
        Clip clip = source.open(request);
        try (Lookahead frames = new Lookahead(clip, frame -> new Frame.Decoded(frame.picture(), frame.time()));
                Film film = film(clip.rate(), given)) {
            Trajectory last = null;
            try (ProgressBar bar = new ProgressBar(err)) {
                for (Optional<Frame> frame = frames.next();
                        frame.isPresent() && film.isWanted();
                        frame = frames.next()) {
                    last = follow(fitter, given, frame.get().picture());
                    film.add(last, frame.get().time());
                    bar.accept(frame.get().time() / clip.duration().orElse(Double.NaN), film.frames());
                    if (!outputs.includeStandardOutput()) {
                        clip.checkIntact(); // the rest would be drawn in vain
                    }
                }
                film.finish(clip.sound(), clip.end());
            }
            if (last != null && film.isWanted()) {
                String run = Counts.of(film.frames(), "frame") + " (" + clip.rate() + " a second) of ";
                report(last, run, (System.nanoTime() - began) / 1e9);
            }
        }
    }

    private Trajectory follow(Fitter fitter, Spec given, Picture picture) {
        checkSize(picture);
        if (!hasBegun) {
            Spec chosen = suit(given, picture);
            fitter.setSpec(chosen);
            if (start != null) {
                start.giveTo(fitter, chosen, picture);
            }
        }
        Trajectory trajectory = InputFiles.naming(source.name(), () -> update(fitter, given, picture));
        hasBegun |= trajectory.meanTone() > 0;
        return trajectory;
    }

    /** A blank frame leaves the shape where it is, with no ink. If there is none yet, one waits spread evenly. */
    private Trajectory update(Fitter fitter, Spec given, Picture picture) {
        try {
            return fitter.update(picture);
        } catch (InputException e) {
            if (e.code() != Code.NO_MASS) {
                throw e;
            }
            if (standIn == null) {
                standIn = new Fitter(given);
                standIn.update(Tones.even(picture.width(), picture.height()));
            }
            return standIn.update(picture);
        }
    }

    private void checkSize(Picture picture) {
        Painting.checkSize(picture.width(), picture.height(), settings.pngScale(), limits.pixels());
    }

    private Spec suit(Spec given, Picture picture) {
        if (!choosesForPen) {
            return given;
        }
        Density density = Masses.of(given, picture, null).density();
        return PenFit.choose(given, density, settings.sheet(), limits.points(), err);
    }

    private Film film(Rate rate, Spec given) throws IOException {
        PipeFormat usual = source.pipeFormat();
        PipeFormat piped = format.orElse(usual == PipeFormat.PGM && given.color() ? PipeFormat.PPM : usual);
        return new Film(outputs, settings, rate, piped, Film.OnSignal.DISCARD);
    }

    private void report(Trajectory trajectory, String frames, double seconds) {
        err.printf(
                Locale.ROOT,
                "Fitted %d points (%s) to %s%d x %d pixels in %.1f s%n",
                trajectory.size(),
                Words.of(trajectory.spec().shape()),
                frames,
                trajectory.width(),
                trajectory.height(),
                seconds);
    }
}
