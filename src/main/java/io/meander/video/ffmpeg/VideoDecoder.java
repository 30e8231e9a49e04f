package io.meander.video.ffmpeg;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.DaemonThreads;
import io.meander.video.AudioSource;
import io.meander.video.Clip;
import io.meander.video.DecodeSettings;
import io.meander.video.ExitHook;
import io.meander.video.FrameRate;
import io.meander.video.SpoolFile;
import io.meander.video.VideoFrame;
import io.meander.video.ffmpeg.FfmpegProcess.FfmpegCommand;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decodes any input that ffmpeg can read. Damage is an error in a recording, and is ignored in a live source. */
public final class VideoDecoder implements Clip {
    /** Scales to square pixels, unless they are within 2% of that, which is not worth the blur. */
    private static final String SQUARE_PIXELS =
            "w='if(gt(sar,1.02),2*round(iw*sar/2),iw)':h='if(lt(sar,0.98),2*round(ih/sar/2),ih)'";

    /** The default conversion is off by up to three levels, which would give a white background some mass. */
    private static final String EXACT_CONVERSION = "flags=bicubic+accurate_rnd+full_chroma_int";

    private final FfmpegInput input;
    private final FfmpegProcess ffmpeg;
    private final ExitHook hook;
    private final RawFrameReader frames;
    private final VideoInfoParser.VideoInfo info;
    private final boolean isLive;
    private final AudioSource audio;
    private @Nullable SpoolFile pipeCopy;
    private volatile @Nullable IOException pipeFailure;
    private Optional<VideoFrame> first;
    private long count;

    /**
     * Decodes the first frame, so that an input that is not a video fails before anything has been started or sent.
     * {@code pipe} has the bytes if the input is a pipe. If {@code isLive} is empty, that is guessed.
     */
    public VideoDecoder(FfmpegInput input, InputStream pipe, DecodeSettings settings, Optional<Boolean> isLive)
            throws IOException, InterruptedException {
        this.input = input;
        VideoInfoParser parser = new VideoInfoParser();
        ffmpeg = start(input, settings, parser);
        hook = new ExitHook(ffmpeg::close);
        frames = new RawFrameReader(ffmpeg.output(), settings.limits());
        try {
            SpoolFile spool = input.kind() == FfmpegInput.Medium.PIPE ? new SpoolFile() : null;
            pipeCopy = spool;
            if (spool != null) {
                DaemonThreads.start("meander-pipe", () -> pump(pipe, spool));
            }
            first = read();
            if (first.isEmpty()) {
                new DecodeDiagnosis(input, ffmpeg.waitFor()).throwForNoFrames();
            }
            info = parser.info();
            if (info.isTiled()) {
                throw new InputException(
                        Code.BAD_IMAGE, input.name() + " is a photo in tiles, and no video; export it as JPEG or PNG");
            }
            this.isLive = isLive.orElse(seemsLive(input, info));
            FfmpegInput again = spool == null ? input : input.copiedTo(spool.file());
            List<String> codecs = settings.withAudio() && !this.isLive ? info.audioCodecs() : List.of();
            audio = codecs.isEmpty()
                    ? AudioSource.NONE
                    : new AudioSource(again.arguments(), codecs, frames.videoStart());
            if (spool != null && codecs.isEmpty()) {
                spool.close();
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** A second, null output keeps the audio selected, as MPEG-TS counts time from the earliest selected stream. */
    static FfmpegProcess start(FfmpegInput input, DecodeSettings settings, Consumer<String> log) throws IOException {
        String missingMessage = input.name() + " is no plain image, and reading it as a video needs ffmpeg on the PATH;"
                + " install ffmpeg, or give a folder of images";
        // From 6.1 on, -re outputs the first half second at once. A burst of 0 selects that default, hence 0.001.
        boolean bursts = input.options().contains("-re")
                && FfmpegInstallation.supports("-readrate_initial_burst", missingMessage);
        return FfmpegCommand.logged()
                .flags(bursts ? "-readrate_initial_burst 0.001" : "")
                .arguments(input.arguments())
                .flags("-map 0:V:0")
                .option("-vf", filters(settings))
                .flags(FfmpegInstallation.passthroughFlags(missingMessage))
                .flags(RawFrameReader.FLAGS)
                .flags(settings.withAudio() ? "-map 0:V:0 -map 0:a? -c copy -f null -" : "")
                .start(missingMessage, log);
    }

    /** ffmpeg itself turns the frames upright before these filters, and scales them to the first one's size after. */
    private static String filters(DecodeSettings settings) {
        String size = settings.width().isEmpty() && settings.height().isEmpty()
                ? SQUARE_PIXELS
                : "w='max(1,round(min(W,H*dar)))':h='max(1,round(min(H,W/dar)))'"
                        .replace("W", Integer.toString(settings.width().orElse(Integer.MAX_VALUE)))
                        .replace("H", Integer.toString(settings.height().orElse(Integer.MAX_VALUE)));
        String fps = settings.rate().map(rate -> "fps=" + rate + ",").orElse("");
        return fps + "showinfo=checksum=0,scale=" + size + ":" + EXACT_CONVERSION + ",format=bgra";
    }

    /** HLS and DASH are not live: their segments of several seconds must be played at their own pace. */
    private static boolean seemsLive(FfmpegInput input, VideoInfoParser.VideoInfo info) {
        return switch (input.kind()) {
            case FILE, PIPE -> false;
            case DEVICE -> true;
            case NETWORK ->
                !input.url().matches("(?s)(https?|s?ftp|file|smb):.*")
                        || (info.duration().isEmpty() && !info.format().matches("hls|dash"));
        };
    }

    /** Forwards the pipe to ffmpeg, and keeps a copy from which the audio can be read at the end. */
    private void pump(InputStream pipe, SpoolFile spool) {
        try (OutputStream reader = ffmpeg.input()) {
            try {
                spool.tee(pipe, reader);
            } catch (IOException e) {
                pipeFailure = e;
            }
        } catch (IOException e) {
            // ffmpeg has exited before the pipe's end, and its log says why
        }
    }

    private Optional<VideoFrame> read() throws IOException {
        try {
            Optional<VideoFrame> frame = frames.next();
            if (pipeFailure != null) {
                throw pipeFailure;
            }
            return frame;
        } catch (InputException e) {
            throw new InputException(e.code(), input.name() + ": " + e.getMessage());
        }
    }

    @Override
    public Optional<VideoFrame> next() throws IOException, InterruptedException {
        Optional<VideoFrame> frame = first.isPresent() ? first : read();
        first = Optional.empty();
        if (frame.isPresent()) {
            count++;
            return frame;
        }
        FfmpegStatus exit = ffmpeg.waitFor();
        checkIntact(exit);
        if (exit.code() != 0) {
            throw new IOException(input.name() + " broke off after frame " + count + "; check the source ("
                    + new DecodeDiagnosis(input, exit).inputError() + ")");
        }
        if (readsWholeMp4() && Mp4Boxes.isTruncated(FfmpegProcess.file(input.url()))) {
            throw damaged("it ends within its media data");
        }
        return frame;
    }

    /** An input option may select only a part of the file, and then a truncated end does not matter. */
    private boolean readsWholeMp4() {
        boolean readsWholeFile =
                input.kind() == FfmpegInput.Medium.FILE && input.options().isEmpty();
        return readsWholeFile && !isLive && info.format().startsWith("mov,");
    }

    @Override
    public void checkIntact() throws IOException {
        checkIntact(ffmpeg.status());
    }

    /** Multipart JPEG, as from a web camera, is exempt, since ffmpeg always logs an error at its end. */
    private void checkIntact(FfmpegStatus status) throws IOException {
        if (!isLive && !info.format().equals("mpjpeg") && !status.errors().isEmpty()) {
            throw damaged(new DecodeDiagnosis(input, status).inputError());
        }
    }

    private InputException damaged(String detail) {
        String remedy = "get it again, or keep what is left with \"ffmpeg -i FILE mended.mp4\" (" + detail + ")";
        return new InputException(Code.BAD_IMAGE, input.name() + " is damaged or cut off; " + remedy);
    }

    @Override
    public FrameRate rate() {
        return info.rate();
    }

    @Override
    public OptionalDouble duration() {
        return info.duration();
    }

    @Override
    public double holdUntil() {
        return info.format().equals("gif") ? duration().orElse(0) : 0;
    }

    @Override
    public AudioSource audio() {
        return audio;
    }

    @Override
    public boolean isLive() {
        return isLive;
    }

    @Override
    public void close() throws IOException {
        ffmpeg.close();
        hook.close();
        if (pipeCopy != null) {
            pipeCopy.close();
        }
    }
}
