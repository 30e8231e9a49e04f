package io.meander.cli;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.cli.console.Plurals;
import io.meander.cli.console.ProgressBar;
import io.meander.cli.input.ClipReader;
import io.meander.cli.input.InputData;
import io.meander.cli.input.InputFiles;
import io.meander.cli.option.FrameOptions;
import io.meander.cli.option.PenSizing;
import io.meander.cli.option.PlotOptions;
import io.meander.cli.option.SpecOptions;
import io.meander.cli.option.StartFile;
import io.meander.cli.output.FrameTargets;
import io.meander.cli.output.FrameWriter;
import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.density.ToneFilters;
import io.meander.engine.InputLimits;
import io.meander.fit.Fitter;
import io.meander.fit.InputDensity;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import io.meander.text.Wording;
import io.meander.video.AudioSource;
import io.meander.video.Clip;
import io.meander.video.DecodeSettings;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import io.meander.video.VideoFrame;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The drawing that {@code render} does: of one picture, or of each frame in turn with one warm fitter. */
final class DrawingRenderer {
    private final InputData source;
    private final FrameTargets outputs;
    private final Optional<PipeFormat> format;
    private final PlotSettings settings;
    private final boolean sizesForPen;
    private final SpecOptions spec;
    private final @Nullable StartFile start;
    private final InputLimits limits;
    private final PrintWriter err;

    /** Whether a frame has had mass. That one settles the spec, and begins at the given start. */
    private boolean hasBegun;

    /** Draws the blank frames before that one, so that the true shape owes nothing to them. */
    private @Nullable Fitter standIn;

    DrawingRenderer(
            InputData source,
            FrameTargets outputs,
            FrameOptions film,
            PlotOptions plot,
            SpecOptions spec,
            @Nullable StartFile start,
            InputLimits limits,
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
        sizesForPen = plot.isPhysical(outputs.formats()) && PenSizing.isLeftOpenBy(spec);
    }

    /** {@code remarks} are made only once all has gone well, as an error is to be the only line. */
    void draw(Picture picture, Spec given, Runnable remarks) throws IOException, InterruptedException {
        checkSize(picture);
        Spec chosen = sizeForPen(given, picture);
        Trajectory trajectory;
        try (ProgressBar bar = new ProgressBar(err);
                FrameWriter writer = film(FrameRate.DEFAULT, given)) {
            trajectory = InputFiles.prefixErrors(source.name(), () -> fitOnce(picture, chosen, bar));
            writer.add(trajectory, 0);
            writer.finish(AudioSource.NONE);
        }
        remarks.run();
        report(trajectory, "", trajectory.solveMillis() / 1000);
    }

    /** The fitter's memory is free again for the writers. */
    private Trajectory fitOnce(Picture picture, Spec chosen, ProgressBar bar) {
        if (chosen.density() == Spec.Attraction.MOTION) { // a fitter would wait for it, spread evenly
            InputDensity input = InputDensity.of(chosen, picture, null);
            if (input.density().total() == 0) {
                throw new InputException(Code.NO_MASS, input.noMassMessage());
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
    void animate(DecodeSettings decodeSettings) throws IOException, InterruptedException {
        long began = System.nanoTime();
        Spec given = spec.resolve(limits);
        Fitter fitter = new Fitter(given);
        Clip clip = source.open(decodeSettings);
        try (ClipReader frames =
                        new ClipReader(clip, frame -> new VideoFrame.DecodedFrame(frame.picture(), frame.time()));
                FrameWriter writer = film(clip.rate(), given)) {
            Trajectory last = null;
            try (ProgressBar bar = new ProgressBar(err)) {
                for (Optional<VideoFrame> frame = frames.next();
                        frame.isPresent() && writer.hasOpenOutput();
                        frame = frames.next()) {
                    last = fitNextFrame(fitter, given, frame.get().picture());
                    writer.add(last, frame.get().time());
                    bar.accept(frame.get().time() / clip.duration().orElse(Double.NaN), writer.frameCount());
                    if (!outputs.includeStandardOutput()) {
                        clip.checkIntact(); // the rest would be drawn in vain
                    }
                }
                writer.finish(clip.audio(), clip.holdUntil());
            }
            if (last != null && writer.hasOpenOutput()) {
                String run = Plurals.count(writer.frameCount(), "frame") + " (" + clip.rate() + " a second) of ";
                report(last, run, (System.nanoTime() - began) / 1e9);
            }
        }
    }

    private Trajectory fitNextFrame(Fitter fitter, Spec given, Picture picture) {
        checkSize(picture);
        if (!hasBegun) {
            Spec chosen = sizeForPen(given, picture);
            fitter.setSpec(chosen);
            if (start != null) {
                start.giveTo(fitter, chosen, picture);
            }
        }
        Trajectory trajectory = InputFiles.prefixErrors(source.name(), () -> update(fitter, given, picture));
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
                standIn.update(ToneFilters.uniform(picture.width(), picture.height()));
            }
            return standIn.update(picture);
        }
    }

    private void checkSize(Picture picture) {
        RasterRenderer.checkSize(picture.width(), picture.height(), settings.pngScale(), limits.pixels());
    }

    private Spec sizeForPen(Spec given, Picture picture) {
        if (!sizesForPen) {
            return given;
        }
        Density density = InputDensity.of(given, picture, null).density();
        return PenSizing.choose(given, density, settings.sheet(), limits.points(), err);
    }

    private FrameWriter film(FrameRate rate, Spec given) throws IOException {
        PipeFormat usual = source.defaultPipeFormat();
        PipeFormat piped = format.orElse(usual == PipeFormat.PGM && given.color() ? PipeFormat.PPM : usual);
        return new FrameWriter(outputs, settings, rate, piped, FrameWriter.OnSignal.DISCARD);
    }

    private void report(Trajectory trajectory, String frames, double seconds) {
        err.printf(
                Locale.ROOT,
                "Fitted %d points (%s) to %s%d x %d pixels in %.1f s%n",
                trajectory.size(),
                Wording.nameOf(trajectory.spec().shape()),
                frames,
                trajectory.width(),
                trajectory.height(),
                seconds);
    }
}
