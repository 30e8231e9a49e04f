package io.meander.cli;

import io.meander.fit.Trajectory;
import io.meander.format.OutputFormat;
import io.meander.plot.Settings;
import io.meander.video.ExitHook;
import io.meander.video.Rate;
import io.meander.video.Sound;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run of trajectories as video, numbered files, JSON lines or frames on standard output. A thread of its own
 * paints one frame while the caller makes the next. No file is replaced before {@link #finish}, and closing it leaves no
 * draft and no ffmpeg behind.
 *
 * <pre>{@code
 * try (Film film = new Film(outputs, settings, rate, PipeFormat.JSONL, Film.OnSignal.KEEP)) {
 *     while (film.isWanted() && ...) {
 *         film.add(trajectory, seconds);
 *     }
 *     film.finish(Sound.NONE);
 * }
 * }</pre>
 */
final class Film implements AutoCloseable {
    private final Drafts drafts = new Drafts();
    private final ExecutorService painter = Executors.newSingleThreadExecutor(Daemons.named("meander-painter"));
    private final Settings settings;
    private final List<Reel> reels;
    private final ExitHook hook;
    private Future<?> pending = CompletableFuture.completedFuture(null);
    private @Nullable Cel first;
    private long count;
    private boolean isFinished;

    /** What Ctrl-C does to the files. */
    enum OnSignal {
        /** They stay as they were. */
        DISCARD,
        /** They get the frames so far, as befits a recording. */
        KEEP
    }

    /**
     * @param rate the usual one. Frames may come at any times
     * @param piped the format of standard output
     */
    Film(FilmOutputs outputs, Settings settings, Rate rate, PipeFormat piped, OnSignal onSignal) throws IOException {
        this.settings = settings;
        try {
            reels = outputs.open(drafts, rate, piped);
        } catch (IOException | RuntimeException e) {
            drafts.close();
            throw e;
        }
        hook = new ExitHook(() -> onExit(onSignal));
    }

    /** Adds a frame at {@code time}, in seconds since the first. It may throw what went wrong with the one before. */
    void add(Trajectory trajectory, double time) throws IOException, InterruptedException {
        add(trajectory, time, () -> OutputFormat.JSON.write(trajectory));
    }

    /** Likewise, with the JSON that stands for it, such as a whole message. */
    synchronized void add(Trajectory trajectory, double time, Supplier<byte[]> json)
            throws IOException, InterruptedException {
        if (isFinished) {
            return;
        }
        Daemons.await(pending);
        Cel cel = new Cel(trajectory, settings, time, json);
        Cel model = first == null ? cel : first;
        first = model;
        long number = ++count;
        pending = painter.submit(() -> {
            for (Reel reel : reels) {
                if (!reel.isDeserted()) {
                    reel.add(cel, number, model);
                }
            }
            return null;
        });
    }

    /** False once the only output is a pipe that its reader has closed. */
    boolean isWanted() {
        return !reels.stream().allMatch(Reel::isDeserted);
    }

    synchronized long frames() {
        return count;
    }

    /** Puts all files in their places, unless there was no frame. */
    void finish(Sound sound) throws IOException, InterruptedException {
        finish(sound, 0);
    }

    /** Likewise. Unless {@code end} is 0, a GIF holds its last frame until then. */
    synchronized void finish(Sound sound, double end) throws IOException, InterruptedException {
        if (isFinished || count == 0) {
            return;
        }
        isFinished = true;
        Daemons.await(pending);
        for (Reel reel : reels) {
            reel.finish(sound, end);
        }
        drafts.commit();
    }

    private void onExit(OnSignal onSignal) {
        try (Film film = this) {
            if (onSignal == OnSignal.KEEP) {
                film.finish(Sound.NONE);
            }
        } catch (IOException | InterruptedException | UsageException e) {
            System.err.println("meander: " + e.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        try (drafts) {
            reels.forEach(Reel::abandon);
            painter.shutdown();
        } finally {
            hook.close();
        }
    }
}
