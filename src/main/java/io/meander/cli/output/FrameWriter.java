package io.meander.cli.output;

import io.meander.cli.console.UsageException;
import io.meander.concurrent.DaemonThreads;
import io.meander.fit.Trajectory;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import io.meander.video.AudioSource;
import io.meander.video.ExitHook;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sequence of trajectories as video, numbered files, JSON lines or frames on standard output. A background
 * thread paints one frame while the caller fits the next. No file is replaced before {@link #finish}, and closing
 * leaves no temporary file and no ffmpeg process behind.
 *
 * <pre>{@code
 * try (FrameWriter writer = new FrameWriter(targets, settings, rate, PipeFormat.JSONL, OnSignal.KEEP)) {
 *     while (writer.hasOpenOutput() && ...) {
 *         writer.add(trajectory, seconds);
 *     }
 *     writer.finish(AudioSource.NONE, 0);
 * }
 * }</pre>
 */
public final class FrameWriter implements AutoCloseable {
    private final StagedFiles staged = new StagedFiles();
    private final ExecutorService painter =
            Executors.newSingleThreadExecutor(work -> DaemonThreads.create("meander-painter", work));
    private final PlotSettings settings;
    private final List<FrameOutput> outputs;
    private final ExitHook hook;
    private Future<?> pending = CompletableFuture.completedFuture(null);
    private @Nullable OutputFrame last;
    private boolean isFinished;

    /** What Ctrl-C does to the files. */
    public enum OnSignal {
        /** Existing files stay unchanged. */
        DISCARD,
        /** The files are completed with the frames so far, which suits a recording. */
        KEEP
    }

    /** {@code piped} is the format of standard output. {@code rate} is nominal: frames may come at any times. */
    public FrameWriter(FrameTargets targets, PlotSettings settings, FrameRate rate, PipeFormat piped, OnSignal onSignal)
            throws IOException {
        this.settings = settings;
        try {
            outputs = targets.open(staged, rate, piped);
        } catch (IOException | RuntimeException e) {
            staged.close();
            throw e;
        }
        hook = new ExitHook(() -> onExit(onSignal));
    }

    /** Adds a frame at {@code time}, in seconds since the first. It may throw the previous frame's failure. */
    public void add(Trajectory trajectory, double time) throws IOException, InterruptedException {
        add(trajectory, time, () -> TrajectoryFormat.JSON.write(trajectory));
    }

    /** Adds a frame whose JSON output is {@code json}, such as a whole message, rather than the trajectory's own. */
    public synchronized void add(Trajectory trajectory, double time, Supplier<byte[]> json)
            throws IOException, InterruptedException {
        if (isFinished) {
            return;
        }
        DaemonThreads.await(pending);
        OutputFrame frame = new OutputFrame(trajectory, settings, time, json, last);
        last = frame;
        pending = painter.submit(() -> {
            for (FrameOutput output : outputs) {
                if (!output.isClosedByReader()) {
                    output.add(frame);
                }
            }
            return null;
        });
    }

    /** False once the only output is a pipe that its reader has closed. */
    public boolean hasOpenOutput() {
        return !outputs.stream().allMatch(FrameOutput::isClosedByReader);
    }

    public synchronized long frameCount() {
        return last == null ? 0 : last.number;
    }

    /**
     * Completes the files and moves them to their targets, unless no frame was added. If {@code end} is not 0, a GIF
     * shows its last frame until that time.
     */
    public synchronized void finish(AudioSource audio, double end) throws IOException, InterruptedException {
        if (isFinished || last == null) {
            return;
        }
        isFinished = true;
        DaemonThreads.await(pending);
        for (FrameOutput output : outputs) {
            output.finish(audio, end);
        }
        staged.commit();
    }

    private void onExit(OnSignal onSignal) {
        try (FrameWriter writer = this) {
            if (onSignal == OnSignal.KEEP) {
                writer.finish(AudioSource.NONE, 0);
            }
        } catch (IOException | InterruptedException | UsageException e) {
            System.err.println("meander: " + e.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        try (staged) {
            outputs.forEach(FrameOutput::abort);
            painter.shutdown();
        } finally {
            hook.close();
        }
    }
}
