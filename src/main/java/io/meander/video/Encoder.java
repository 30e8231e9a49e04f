package io.meander.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes one video file through ffmpeg. All its frames have one size. Any thread may close it, which abandons the file. */
public final class Encoder implements AutoCloseable {
    /** Matroska rounds times to this, in seconds. A frame so near its place in a steady rate is put there. */
    private static final double JITTER = 0.0011;

    private final Container container;
    private final String name;
    private final Path file;
    private final Rate rate;
    private final Rate clock;
    private long lastTick = -1;
    private @Nullable Ffmpeg ffmpeg;
    private boolean isClosed;

    /**
     * @param name of the file in messages
     * @param rate the usual one, which tells how long the last frame lasts
     */
    public Encoder(Container container, String name, Path file, Rate rate) {
        this.container = container;
        this.name = name;
        this.file = file;
        this.rate = rate;
        clock = container.clock(rate);
    }

    /** Throws an {@link InputException} if ffmpeg or its encoder is missing, so that no work is done in vain. */
    public static void check(Container container, String name) throws IOException {
        String encoder = container.codec.encoder;
        try (Ffmpeg listing = new Ffmpeg.Command().flags("-encoders").start(absence(name), line -> {})) {
            if (!new String(listing.output().readAllBytes(), UTF_8).contains(" " + encoder + " ")) {
                throw new InputException(
                        Code.BAD_SPEC,
                        name + " needs the encoder " + encoder + ", which this ffmpeg lacks; install a full ffmpeg,"
                                + " or write another format, such as .y4m");
            }
        }
    }

    private static String absence(String name) {
        return "writing " + name + " needs ffmpeg on the PATH; install ffmpeg, or write frames/%04d.png";
    }

    /** {@code time} is in seconds since the first frame. No frame is dropped: one that is too early comes a tick later. */
    public void add(Bitmap bitmap, double time) throws IOException, InterruptedException {
        Bitmap frame = container.codec.needsEvenSides() ? bitmap.withEvenSides() : bitmap;
        double steady = rate.timeOf(rate.frameAt(time));
        boolean isFirst = lastTick < 0;
        lastTick = Math.max(lastTick + 1, clock.frameAt(Math.abs(time - steady) < JITTER ? steady : time));
        Ffmpeg running = isFirst ? start(encoding()) : running();
        try {
            if (isFirst) {
                Matroska.begin(running.input(), frame.width(), frame.height(), rate);
            }
            Matroska.add(running.input(), frame, clock.timeOf(lastTick));
        } catch (IOException e) {
            if (running.exitCode() != Ffmpeg.SIGNALLED || !ExitHook.isExiting()) {
                throw failure(running);
            }
        }
    }

    /** Completes the file, which needs a frame. A terminal's Ctrl-C reaches ffmpeg too, which then has done so. */
    public void finish() throws IOException, InterruptedException {
        Ffmpeg running = running();
        Optional<IOException> broken = Optional.empty();
        try {
            running.input().close();
        } catch (IOException e) {
            broken = Optional.of(e);
        }
        boolean isCutShort = running.exitCode() == Ffmpeg.SIGNALLED && ExitHook.isExiting();
        if (!isCutShort && (broken.isPresent() || !hasSucceeded(running))) {
            throw failure(running);
        }
    }

    /** Writes the finished file again as {@code result}, with {@code sound}. Neither is cut to the other's length. */
    public void dub(Sound sound, Path result) throws IOException, InterruptedException {
        if (!hasSucceeded(start(dubbing(sound, true, result)))
                && start(dubbing(sound, false, result)).exitCode() != 0) {
            throw failure(running());
        }
    }

    /** Writes the finished GIF again as {@code result}, with its last frame held until {@code end}. */
    public void hold(double end, Path result) throws IOException, InterruptedException {
        Ffmpeg.Command copying = new Ffmpeg.Command()
                .flags("-f gif -min_delay 0")
                .option("-i", Ffmpeg.url(file))
                .flags("-c copy -f gif")
                .option("-final_delay", Math.max(1, Math.min(Character.MAX_VALUE, clock.frameAt(end) - lastTick)))
                .option("-y", Ffmpeg.url(result));
        if (!hasSucceeded(start(copying))) {
            throw failure(running());
        }
    }

    /** On a full disk, some releases complain and still exit with 0. */
    private static boolean hasSucceeded(Ffmpeg run) throws InterruptedException {
        return run.exitCode() == 0 && run.complaint().isEmpty();
    }

    private Ffmpeg.Command encoding() {
        return new Ffmpeg.Command()
                .flags("-probesize 32 -f matroska -i pipe:0 -vsync passthrough")
                .option("-enc_time_base", clock.seconds() + ":" + clock.frames())
                .option("-c:v", container.codec.encoder)
                .flags(container.codec.flags)
                .flags(container.flags)
                .option("-y", Ffmpeg.url(file));
    }

    /** The second output keeps the source's picture in use, as its decoder did: MPEG-TS starts with the streams in use. */
    private Ffmpeg.Command dubbing(Sound sound, boolean mayCopy, Path result) {
        Ffmpeg.Command command = new Ffmpeg.Command()
                .option("-itsoffset", String.format(Locale.ROOT, "%.6f", sound.lead()))
                .option("-i", Ffmpeg.url(file))
                .words(sound.input())
                .flags("-map 0:v -map 1:a -map_chapters 1 -c:v copy");
        List<String> codecs = sound.codecs();
        for (int track = 0; track < codecs.size(); track++) {
            command.option("-c:a:" + track, container.encoderFor(codecs.get(track), mayCopy));
        }
        return command.flags(container.flags).option("-y", Ffmpeg.url(result)).flags("-map 1:V:0 -c copy -f null -");
    }

    private synchronized Ffmpeg start(Ffmpeg.Command command) throws IOException {
        if (isClosed) {
            throw new IOException(name + " was abandoned");
        }
        ffmpeg = command.start(absence(name), line -> {});
        return ffmpeg;
    }

    private synchronized Ffmpeg running() {
        if (ffmpeg == null) {
            throw new IllegalStateException(name + " has no frame");
        }
        return ffmpeg;
    }

    private IOException failure(Ffmpeg run) throws InterruptedException {
        String cause = run.complaint().orElse("it ended with code " + run.exitCode());
        return new IOException(
                "ffmpeg cannot write " + name + "; check the disk, or try another format (" + cause + ")");
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        if (ffmpeg != null) {
            ffmpeg.close();
        }
    }
}
