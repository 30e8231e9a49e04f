package io.meander.video;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The frames of whatever ffmpeg reads. Damage in a recording is an error, while a live source gets over it. */
public final class Decoder implements Clip {
    private final Input input;
    private final Ffmpeg ffmpeg;
    private final ExitHook hook;
    private final RawFrames frames;
    private final Survey.Findings findings;
    private final boolean isLive;
    private final Sound sound;
    private @Nullable Spool copy;
    private volatile @Nullable IOException pipeFailure;
    private Optional<Frame> first;
    private long count;

    /**
     * Decodes the first frame, so that what is no video fails before anything has been started or sent.
     *
     * @param pipe the bytes of an input that is a pipe
     * @param isLive if that is not to be guessed
     */
    public Decoder(Input input, InputStream pipe, Request request, Optional<Boolean> isLive)
            throws IOException, InterruptedException {
        this.input = input;
        Survey survey = new Survey();
        ffmpeg = start(input, request, survey);
        hook = new ExitHook(ffmpeg::close);
        frames = new RawFrames(ffmpeg.output(), request.limits());
        try {
            Spool spool = input.kind() == Input.Kind.PIPE ? pump(pipe) : null;
            first = read();
            if (first.isEmpty()) {
                new ReadDiagnosis(input, ffmpeg.exit()).refuse();
            }
            findings = survey.findings();
            if (findings.isTiled()) {
                throw new InputException(
                        Code.BAD_IMAGE, input.name() + " is a photo in tiles, and no video; export it as JPEG or PNG");
            }
            this.isLive = isLive.orElse(seemsLive(input, findings));
            sound = request.withSound() && !this.isLive && !findings.sounds().isEmpty()
                    ? new Sound(
                            (spool == null ? input : input.copiedTo(spool.file())).words(),
                            findings.sounds(),
                            frames.lead())
                    : Sound.NONE;
            if (spool != null && sound.codecs().isEmpty()) {
                spool.close();
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The second output keeps the sound in use, since MPEG-TS counts time from the earliest stream that is. */
    static Ffmpeg start(Input input, Request request, Consumer<String> log) throws IOException {
        String absence = input.name() + " is no plain image, and reading it as a video needs ffmpeg on the PATH;"
                + " install ffmpeg, or give a folder of images";
        // From 6.1 on, -re lets the first half second through at once. A burst of 0 means that default.
        boolean bursts =
                input.options().contains("-re") && FfmpegInstallation.knows("-readrate_initial_burst", absence);
        return Ffmpeg.Command.logged()
                .flags(bursts ? "-readrate_initial_burst 0.001" : "")
                .words(input.words())
                .flags("-map 0:V:0")
                .option("-vf", request.filters())
                .flags(FfmpegInstallation.passthrough(absence))
                .flags(RawFrames.FLAGS)
                .flags(request.withSound() ? "-map 0:V:0 -map 0:a? -c copy -f null -" : "")
                .start(absence, log);
    }

    /** A playlist is live in name only: it comes in bursts of seconds, which must be played at their pace. */
    private static boolean seemsLive(Input input, Survey.Findings findings) {
        return switch (input.kind()) {
            case FILE, PIPE -> false;
            case DEVICE -> true;
            case NETWORK ->
                !input.url().matches("(?s)(https?|s?ftp|file|smb):.*")
                        || (findings.duration().isEmpty() && !findings.format().matches("hls|dash"));
        };
    }

    /** Passes the pipe on, and keeps a copy from which its sound can be taken in the end. */
    private Spool pump(InputStream pipe) throws IOException {
        Spool spool = new Spool();
        copy = spool;
        Thread pump = new Thread(() -> pump(pipe, spool), "meander-pipe");
        pump.setDaemon(true);
        pump.start();
        return spool;
    }

    private void pump(InputStream pipe, Spool spool) {
        try (OutputStream reader = ffmpeg.input()) {
            try {
                spool.pass(pipe, reader);
            } catch (IOException e) {
                pipeFailure = e;
            }
        } catch (IOException e) {
            // ffmpeg has ended before the pipe, and tells why by itself
        }
    }

    private Optional<Frame> read() throws IOException {
        Optional<Frame> frame;
        try {
            frame = frames.next();
        } catch (InputException e) {
            throw new InputException(e.code(), input.name() + ": " + e.getMessage());
        }
        IOException failure = pipeFailure;
        if (failure != null) {
            throw failure;
        }
        return frame;
    }

    @Override
    public Optional<Frame> next() throws IOException, InterruptedException {
        Optional<Frame> frame = first.isPresent() ? first : read();
        first = Optional.empty();
        if (frame.isPresent()) {
            count++;
            return frame;
        }
        FfmpegStatus exit = ffmpeg.exit();
        checkIntact(exit);
        if (exit.code() != 0) {
            throw new IOException(input.name() + " broke off after frame " + count + "; check the source ("
                    + new ReadDiagnosis(input, exit).complaint() + ")");
        }
        if (isWholeMp4Wanted() && Mp4Boxes.isCutOff(Ffmpeg.file(input.url()))) {
            throw damaged("it ends within its media data");
        }
        return frame;
    }

    /** An option may ask for only a part. */
    private boolean isWholeMp4Wanted() {
        return input.kind() == Input.Kind.FILE
                && input.options().isEmpty()
                && !isLive
                && findings.format().startsWith("mov,");
    }

    @Override
    public void checkIntact() throws IOException {
        checkIntact(ffmpeg.status());
    }

    /** A web camera's multipart JPEG gets a complaint about its very end. */
    private void checkIntact(FfmpegStatus status) throws IOException {
        if (!isLive && !findings.format().equals("mpjpeg") && !status.errors().isEmpty()) {
            throw damaged(new ReadDiagnosis(input, status).complaint());
        }
    }

    private InputException damaged(String detail) {
        return new InputException(
                Code.BAD_IMAGE,
                input.name() + " is damaged or cut off; get it again, or keep what is left with"
                        + " \"ffmpeg -i FILE mended.mp4\" (" + detail + ")");
    }

    @Override
    public Rate rate() {
        return findings.rate();
    }

    @Override
    public OptionalDouble duration() {
        return findings.duration();
    }

    @Override
    public double end() {
        return findings.format().equals("gif") ? duration().orElse(0) : 0;
    }

    @Override
    public Sound sound() {
        return sound;
    }

    @Override
    public boolean isLive() {
        return isLive;
    }

    @Override
    public void close() throws IOException {
        ffmpeg.close();
        hook.close();
        if (copy != null) {
            copy.close();
        }
    }
}
