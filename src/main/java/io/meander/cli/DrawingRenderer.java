package io.meander.cli;

import io.meander.InputException;
import io.meander.InputException.Code;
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
import io.meander.engine.Engine;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.engine.PictureFrame;
import io.meander.engine.RasterSize;
import io.meander.engine.Transition;
import io.meander.engine.Update;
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

/** Fits a drawing for {@code render} and writes it: of one picture, or of each frame of a clip in turn. */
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

    DrawingRenderer(
            InputData source,
            FrameTargets outputs,
            FrameOptions frameOptions,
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
        format = frameOptions.format(outputs);
        settings = plot.resolve();
        sizesForPen = plot.isPhysical(outputs.formats()) && PenSizing.isLeftOpenBy(spec);
    }

    /** Draws one picture. {@code printNotes} runs only on success, as an error must be the only line printed. */
    void draw(Picture picture, Spec given, Runnable printNotes) throws IOException, InterruptedException {
        checkSize(picture);
        Spec chosen = sizeForPen(given, picture);
        Trajectory trajectory;
        try (ProgressBar bar = new ProgressBar(err);
                FrameWriter writer = openWriter(FrameRate.DEFAULT, given)) {
            trajectory = InputFiles.prefixErrors(source.name(), () -> fitStill(picture, chosen, bar));
            writer.add(trajectory, 0);
            writer.finish(AudioSource.NONE, 0);
        }
        printNotes.run();
        report(trajectory, "", trajectory.solveMillis() / 1000);
    }

    /** The engine is dropped at the end, so its memory is free again for the writers. */
    private Trajectory fitStill(Picture picture, Spec spec, ProgressBar bar) {
        new PictureFrame(picture).checkAsStill(spec);
        Engine engine = new Engine();
        engine.onProgress(bar);
        JobState state = JobState.of(Job.of(spec));
        return engine.apply(state, firstUpdate(picture)).trajectory().orElseThrow();
    }

    private Update firstUpdate(Picture picture) {
        return new Update.NewFrame(new PictureFrame(picture), null, start == null ? null : start.pointsFor(picture));
    }

    /** Draws a clip. While one frame is fitted, the next is decoded and the last is painted and encoded. */
    void animate(DecodeSettings decodeSettings) throws IOException, InterruptedException {
        long began = System.nanoTime();
        Spec given = spec.resolve(limits);
        Animation animation = new Animation(given);
        Clip clip = source.open(decodeSettings);
        try (ClipReader frames =
                        new ClipReader(clip, frame -> new VideoFrame.DecodedFrame(frame.picture(), frame.time()));
                FrameWriter writer = openWriter(clip.rate(), given)) {
            Trajectory last = null;
            try (ProgressBar bar = new ProgressBar(err)) {
                for (Optional<VideoFrame> frame = frames.next();
                        frame.isPresent() && writer.hasOpenOutput();
                        frame = frames.next()) {
                    last = animation.fitNext(frame.get().picture());
                    writer.add(last, frame.get().time());
                    bar.accept(frame.get().time() / clip.duration().orElse(Double.NaN), writer.frameCount());
                    if (!outputs.includesStandardOutput()) {
                        clip.checkIntact(); // fail early, since the files of a damaged clip are discarded
                    }
                }
                writer.finish(clip.audio(), clip.holdUntil());
            }
            if (last != null && writer.hasOpenOutput()) {
                String run = Wording.count(writer.frameCount(), "frame") + " (" + clip.rate() + " a second) of ";
                report(last, run, (System.nanoTime() - began) / 1e9);
            }
        }
    }

    private void checkSize(Picture picture) {
        RasterRenderer.checkSize(picture.width(), picture.height(), settings.pngScale(), limits.pixels());
    }

    private Spec sizeForPen(Spec given, Picture picture) {
        if (!sizesForPen) {
            return given;
        }
        Density density = new PictureFrame(picture).density(given);
        return PenSizing.choose(given, density, settings.sheet(), limits.points(), err);
    }

    private FrameWriter openWriter(FrameRate rate, Spec given) throws IOException {
        PipeFormat usual = source.defaultPipeFormat();
        PipeFormat piped = format.orElse(usual == PipeFormat.PGM && given.color() ? PipeFormat.PPM : usual);
        return new FrameWriter(outputs, settings, rate, piped, FrameWriter.OnSignal.DISCARD);
    }

    private void report(Trajectory trajectory, String frames, double seconds) {
        String shape = Wording.nameOf(trajectory.spec().shape());
        String input = frames + trajectory.width() + " x " + trajectory.height() + " pixels";
        err.printf(Locale.ROOT, "Fitted %d points (%s) to %s in %.1f s%n", trajectory.size(), shape, input, seconds);
    }

    /** Fits the frames of one clip, each from the shape of the one before. */
    private final class Animation {
        private final Engine engine = new Engine();
        private final Spec given;
        private JobState state;

        /** Whether a frame has had mass. The pen sizing and the start file apply to the first that has. */
        private boolean hasBegun;

        /** The even shape shown for blank frames before that one. The real shape must not start from it. */
        private @Nullable JobState placeholder;

        Animation(Spec given) {
            this.given = given;
            state = JobState.of(Job.of(given));
        }

        Trajectory fitNext(Picture picture) {
            checkSize(picture);
            if (!hasBegun) {
                state = state.withJob(Job.of(sizeForPen(given, picture)));
            }
            Trajectory trajectory = InputFiles.prefixErrors(source.name(), () -> apply(picture));
            hasBegun |= trajectory.meanTone() > 0;
            return trajectory;
        }

        /** A blank frame leaves the shape where it is, with no ink. The engine refuses it if there is no shape yet. */
        private Trajectory apply(Picture picture) {
            try {
                Transition next = engine.apply(state, hasBegun ? Update.NewFrame.of(picture) : firstUpdate(picture));
                state = next.state();
                return next.trajectory().orElseThrow();
            } catch (InputException e) {
                if (e.code() != Code.NO_MASS) {
                    throw e;
                }
                if (placeholder == null) {
                    Update even = new Update.SpreadEvenly(new RasterSize(picture.width(), picture.height()));
                    placeholder = engine.apply(JobState.of(Job.of(given)), even).state();
                }
                Transition held = engine.apply(placeholder, Update.NewFrame.of(picture));
                placeholder = held.state();
                return held.trajectory().orElseThrow();
            }
        }
    }
}
