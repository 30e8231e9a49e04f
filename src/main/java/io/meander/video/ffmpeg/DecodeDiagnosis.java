package io.meander.video.ffmpeg;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.engine.InputLimits;
import io.meander.video.DecodeSettings;
import io.meander.video.ffmpeg.FfmpegErrorLog.ErrorLine;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * Finds out why ffmpeg failed to read an input. The input is named as the cause last: only if ffmpeg has exited
 * normally, lacks nothing, can read a clip that is known to be good, and has logged an error about the input.
 */
final class DecodeDiagnosis {
    private static final byte[] GOOD_CLIP = "YUV4MPEG2 W2 H2 F1:1 Cmono\nFRAME\nabcd".getBytes(US_ASCII);
    private static final String REINSTALL = "install a full build of ffmpeg, from 4.4 to 9";

    private static final Pattern LACKS_DECODER = Pattern.compile(
            "(?i)decoder .*not found|no decoder found|(is|function) not implemented|platform doesn't support");
    private static final Pattern LACKS_RESOURCES =
            Pattern.compile("(?i)cannot allocate memory|out of memory|pthread_create|too many open files");
    private static final Pattern REFUSES_OPTION = Pattern.compile("(?i)\\boptions?\\b|unknown input format"
            + "|protocol not found|no such filter|unknown decoder|invalid duration|expected \\w+ for ");
    private static final Pattern NETWORK_ERROR =
            Pattern.compile("(?i)connection|network|no route|resolve|timed out|5XX|end of file|input/output");

    /** The parts of ffmpeg that come after the decoder. */
    private static final Pattern FILTER_OR_OUTPUT =
            Pattern.compile("(out|vost|aost|vf|fc)#|Parsed_|auto_|graph|swscaler|AVFilter|enc:|tee|framecrc|null");

    /** Errors about the input that ffmpeg logs without a component, up to release 6. */
    private static final Pattern BAD_DATA = Pattern.compile(
            "(?i)invalid data|invalid argument|corrupt|decod|end of file|EOF|input/output|codec parameters");

    private final FfmpegInput input;
    private final FfmpegStatus status;

    DecodeDiagnosis(FfmpegInput input, FfmpegStatus status) {
        this.input = input;
        List<ErrorLine> sanitized = status.errors().stream()
                .map(error -> new ErrorLine(error.source(), input.sanitize(error.text())))
                .toList();
        this.status = new FfmpegStatus(status.code(), sanitized);
    }

    /** Throws the exception that best explains why ffmpeg gave no frame. */
    void throwForNoFrames() throws IOException, InterruptedException {
        String name = input.name();
        status.checkSignal("reading " + name);
        checkGoodClip();
        if (status.firstError().contains("matches no streams")) {
            throw new InputException(Code.BAD_IMAGE, name + " holds no video, only sound or the like; give a video");
        }
        checkOptions();
        if (status.isClean()) {
            throw new InputException(
                    Code.BAD_IMAGE, name + " gives no frames; check it, and any " + UserSetting.INPUT_OPTION);
        }
        if (status.firstError().startsWith("Picture size")) {
            String problem = "the frames of " + name + " are too large for ffmpeg; check " + UserSetting.SCALE;
            throw new InputException(Code.TOO_LARGE, problem + " (" + status.firstError() + ")");
        }
        String detail = " (" + inputError() + ")";
        if (input.kind() == FfmpegInput.Medium.NETWORK
                && NETWORK_ERROR.matcher(detail).find()) {
            throw new IOException(name + " does not answer; check the address, and that it is up" + detail);
        }
        FfmpegInstallation ffmpeg = FfmpegInstallation.find();
        if (ffmpeg.isTooOld()) {
            throw failure(REINSTALL, status.firstError());
        }
        String problem = switch (input.kind()) {
            case FILE, PIPE ->
                " is neither an image nor a video that " + ffmpeg.name() + " can read; check that it is whole";
            case DEVICE ->
                " cannot be opened; check its name, " + UserSetting.INPUT_FORMAT + " and " + UserSetting.INPUT_OPTION;
            case NETWORK -> " gives no video; check the address and the password";
        };
        throw new InputException(Code.BAD_IMAGE, name + problem + detail);
    }

    /** The error that ffmpeg logged about the input. Throws if ffmpeg itself is at fault. */
    String inputError() throws IOException {
        status.checkSignal("reading " + input.name());
        Optional<String> resources = find(LACKS_RESOURCES);
        if (resources.isPresent()) {
            throw failure("give it more memory, or raise the system's limits", resources.get());
        }
        Optional<String> decoder = find(LACKS_DECODER);
        if (decoder.isPresent()) {
            throw failure("install a build of ffmpeg that can decode it", decoder.get());
        }
        if (status.errors().isEmpty() || !isAboutInput(status.errors().get(0))) {
            throw failure("try another build of ffmpeg", status.firstError());
        }
        return status.firstError();
    }

    /** For a device or a network every error counts: they fail in too many ways, and a device may be a filter. */
    private boolean isAboutInput(ErrorLine error) {
        if (input.kind() == FfmpegInput.Medium.DEVICE || input.kind() == FfmpegInput.Medium.NETWORK) {
            return true;
        }
        return error.source().isEmpty()
                ? BAD_DATA.matcher(error.text()).find()
                : !FILTER_OR_OUTPUT.matcher(error.source()).lookingAt();
    }

    /** Runs the same command on a good clip, to find a missing option, filter or library however ffmpeg words it. */
    private void checkGoodClip() throws IOException, InterruptedException {
        DecodeSettings settings =
                new DecodeSettings(InputLimits.NONE, OptionalInt.empty(), OptionalInt.empty(), Optional.empty(), false);
        FfmpegInput clip = FfmpegInput.ofPipe(input.name(), Optional.of("yuv4mpegpipe"));
        try (FfmpegProcess trial = VideoDecoder.start(clip, settings, line -> {})) {
            try (OutputStream pipe = trial.input()) {
                pipe.write(GOOD_CLIP);
            } catch (IOException e) {
                // ffmpeg has exited already, and will give no frame
            }
            if (new RawFrameReader(trial.output(), InputLimits.NONE).next().isEmpty()) {
                String error = trial.waitFor().firstError();
                throw FfmpegInstallation.failure("cannot read any video", REINSTALL, error);
            }
        }
    }

    private void checkOptions() throws IOException {
        Optional<String> refusal = find(REFUSES_OPTION);
        if (refusal.isPresent() && input.options().isEmpty()) {
            throw failure(REINSTALL, refusal.get());
        }
        if (refusal.isPresent()) {
            String problem = " refuses the protocol, the format or an option with which " + input.name()
                    + " is to be read; check " + UserSetting.INPUT_FORMAT + ", " + UserSetting.INPUT_OPTION
                    + " and any address (" + refusal.get() + ")";
            throw new InputException(Code.BAD_SPEC, FfmpegInstallation.find().name() + problem);
        }
    }

    /** The first error that contains the pattern outside the input's name, which could contain anything. */
    private Optional<String> find(Pattern pattern) {
        return status.find(
                text -> pattern.matcher(text.replace(" " + input.name(), "")).find());
    }

    private FfmpegException failure(String remedy, String ffmpegError) throws IOException {
        return FfmpegInstallation.failure("failed while reading " + input.name(), remedy, ffmpegError);
    }
}
