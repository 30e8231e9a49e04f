package io.meander.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.video.AudioSource;
import io.meander.video.Bitmap;
import io.meander.video.ExitHook;
import io.meander.video.FrameRate;
import io.meander.video.ffmpeg.FfmpegProcess.FfmpegCommand;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Encodes frames of one size into a video file with ffmpeg. Any thread may close it, which aborts the file. */
public final class VideoEncoder implements AutoCloseable {
    /** A frame this near to its time at the steady rate is moved there, since Matroska inputs round times to 1 ms. */
    private static final double SNAP_SECONDS = 0.0011;

    private static final Pattern DISK_ERROR = Pattern.compile(
            "No space left on device|Disk quota exceeded|File too large|Read-only file system|Input/output error");

    /** The channel layouts that Opus accepts. It rejects others, such as the 5.1(side) of AC-3. */
    private static final String OPUS_LAYOUTS = "aformat=channel_layouts=mono|stereo|3.0|quad|5.0|5.1|6.1|7.1";

    private final VideoContainer container;
    private final String name;
    private final Path file;
    private final FrameRate rate;
    private final FrameRate tickRate;
    private long lastTick = -1;
    private @Nullable FfmpegProcess ffmpeg;
    private boolean isClosed;

    /** {@code name} is for messages. The nominal {@code rate} sets the duration of the last frame. */
    public VideoEncoder(VideoContainer container, String name, Path file, FrameRate rate) {
        this.container = container;
        this.name = name;
        this.file = file;
        this.rate = rate;
        tickRate = container.tickRate(rate);
    }

    /** Throws an {@link InputException} if ffmpeg or its encoder is missing, before any frame is fitted. */
    public static void checkAvailable(VideoContainer container, String name) throws IOException {
        String encoder = container.codec.encoder;
        if (!hasEncoder(encoder, name)) {
            String problem = name + " needs the encoder " + encoder + ", which "
                    + FfmpegInstallation.find().name();
            throw new InputException(
                    Code.BAD_SPEC, problem + " lacks; install a full ffmpeg, or write another format, such as .y4m");
        }
    }

    private static boolean hasEncoder(String encoder, String name) throws IOException {
        try (var listing = FfmpegCommand.logged().flags("-encoders").start(missingMessage(name), line -> {})) {
            String encoders = new String(listing.output().readAllBytes(), UTF_8);
            if (listing.waitFor().code() != 0) {
                throw failure(listing, name);
            }
            return encoders.contains(" " + encoder + " ");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(name + " was abandoned");
        }
    }

    private static String missingMessage(String name) {
        return "writing " + name + " needs ffmpeg on the PATH; install ffmpeg, or write frames/%04d.png";
    }

    /** Adds a frame at {@code time}, in seconds since the first. One that is too early moves to the next tick. */
    public void add(Bitmap bitmap, double time) throws IOException, InterruptedException {
        Bitmap frame = container.codec.needsEvenSides() ? bitmap.withEvenSides() : bitmap;
        double steady = rate.timeOf(rate.frameAt(time));
        boolean isFirst = lastTick < 0;
        lastTick = Math.max(lastTick + 1, tickRate.frameAt(Math.abs(time - steady) < SNAP_SECONDS ? steady : time));
        FfmpegProcess running = isFirst ? start(encodeCommand()) : running();
        try {
            if (isFirst) {
                MatroskaWriter.writeHeader(running.input(), frame.width(), frame.height(), rate);
            }
            MatroskaWriter.writeFrame(running.input(), frame, tickRate.timeOf(lastTick));
        } catch (IOException e) {
            if (running.waitFor().code() != FfmpegStatus.SIGNALLED || !ExitHook.isExiting()) {
                throw failure(running, name);
            }
        }
    }

    /** Completes the file, which must have a frame. After Ctrl-C in a terminal, ffmpeg has already done that. */
    public void finish() throws IOException, InterruptedException {
        FfmpegProcess running = running();
        boolean isBroken = false;
        try {
            running.input().close();
        } catch (IOException e) {
            isBroken = true;
        }
        boolean isCutShort = running.waitFor().code() == FfmpegStatus.SIGNALLED && ExitHook.isExiting();
        if (!isCutShort && (isBroken || !running.waitFor().isClean())) {
            throw failure(running, name);
        }
    }

    /** Copies the finished file to {@code result}, with {@code audio} added. Neither is cut to the other's length. */
    public void addAudio(AudioSource audio, Path result) throws IOException, InterruptedException {
        if (!start(addAudioCommand(audio, true, result)).waitFor().isClean()) {
            FfmpegStatus encoded = start(addAudioCommand(audio, false, result)).waitFor();
            if (encoded.code() != 0 || encoded.find(DISK_ERROR.asPredicate()).isPresent()) {
                throw failure(running(), name + " with its sound");
            }
        }
    }

    /** Copies the finished GIF to {@code result}, with its last frame shown until {@code end}. */
    public void holdLastFrame(double end, Path result) throws IOException, InterruptedException {
        FfmpegCommand copying = FfmpegCommand.logged()
                .flags("-f gif -min_delay 0")
                .option("-i", FfmpegProcess.url(file))
                .flags("-c copy -f gif")
                .option("-final_delay", Math.max(1, Math.min(Character.MAX_VALUE, tickRate.frameAt(end) - lastTick)))
                .option("-y", FfmpegProcess.url(result));
        if (!start(copying).waitFor().isClean()) {
            throw failure(running(), name);
        }
    }

    private FfmpegCommand encodeCommand() throws IOException {
        return FfmpegCommand.logged()
                .flags("-probesize 32 -f matroska -i pipe:0")
                .flags(FfmpegInstallation.passthroughFlags(missingMessage(name)))
                .option("-enc_time_base", tickRate.seconds() + ":" + tickRate.frames())
                .option("-c:v", container.codec.encoder)
                .flags(container.codec.flags)
                .flags(container.flags)
                .option("-y", FfmpegProcess.url(file));
    }

    /**
     * A second, null output keeps the source's video selected, as it was while decoding, since MPEG-TS counts time from
     * the earliest selected stream.
     */
    private FfmpegCommand addAudioCommand(AudioSource audio, boolean mayCopy, Path result) throws IOException {
        FfmpegCommand command = FfmpegCommand.logged()
                .option("-itsoffset", String.format(Locale.ROOT, "%.6f", audio.videoStart()))
                .option("-i", FfmpegProcess.url(file))
                .arguments(audio.inputArguments())
                .flags("-map 0:v -map 1:a -map_chapters 1 -c:v copy");
        if (container == VideoContainer.MKV && FfmpegInstallation.isBefore51(missingMessage(name))) {
            // Audio may begin before time 0. By default these releases then shift all but the first frames.
            command.flags("-avoid_negative_ts make_non_negative");
        }

        for (int track = 0; track < audio.codecs().size(); track++) {
            String encoder = container.audioEncoderFor(audio.codecs().get(track), mayCopy);
            if (encoder.equals("libopus")) {
                command.option("-filter:a:" + track, OPUS_LAYOUTS);
                if (!hasEncoder(encoder, name)) { // the built-in encoder is always there
                    encoder = "opus";
                    command.flags("-strict experimental");
                }
            }
            command.option("-c:a:" + track, encoder);
        }
        return command.flags(container.flags)
                .option("-y", FfmpegProcess.url(result))
                .flags("-map 1:V:0 -c copy -f null -");
    }

    private synchronized FfmpegProcess start(FfmpegCommand command) throws IOException {
        if (isClosed) {
            throw new IOException(name + " was abandoned");
        }
        ffmpeg = command.start(missingMessage(name), line -> {});
        return ffmpeg;
    }

    private synchronized FfmpegProcess running() {
        return Objects.requireNonNull(ffmpeg, () -> name + " has no frame");
    }

    /** The exception for a failed run. It names the disk only if ffmpeg's log does. */
    private static IOException failure(FfmpegProcess run, String name) throws IOException, InterruptedException {
        FfmpegStatus exit = run.waitFor();
        Optional<String> disk = exit.find(DISK_ERROR.asPredicate());
        if (disk.isPresent()) {
            return new IOException("ffmpeg cannot write " + name + "; check the disk (" + disk.get() + ")");
        }
        exit.checkSignal("writing " + name);
        return FfmpegInstallation.failure(
                "cannot write " + name, "try another format, or another build of ffmpeg", exit.firstError());
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        if (ffmpeg != null) {
            ffmpeg.close();
        }
    }
}
