package io.meander.cli.input;

import io.meander.cli.console.UsageException;
import io.meander.engine.InputLimits;
import io.meander.text.Wording;
import io.meander.video.DecodeSettings;
import io.meander.video.FrameRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a video is read. */
public final class VideoInputOptions {
    /** What these flags apply to. It completes the message "the flag is for". */
    public static final String PURPOSE = "a video, a camera or frames in a pipe";

    private static final Pattern OPTION = Pattern.compile("(?s)-?(?<name>[a-zA-Z][\\w:]*)=(?<value>.*)");
    private static final Pattern SIZE = Pattern.compile("(?<width>[1-9]\\d{0,4})?([x:](?<height>[1-9]\\d{0,4}))?");

    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            order = 7,
            description = "ffmpeg's name for a device or format, such as v4l2, avfoundation, dshow or lavfi.")
    private @Nullable String format;

    @Option(
            names = "--input-option",
            paramLabel = "NAME=VALUE",
            order = 8,
            description = "An option for ffmpeg's input, such as video_size=640x480. Repeat it for more.")
    private List<String> options = new ArrayList<>();

    @Option(
            names = "--scale",
            paramLabel = "WxH",
            order = 9,
            description = "A box that a video is scaled to fit: 640x480, or only 640 or x480.")
    private @Nullable String scale;

    @Option(
            names = "--live",
            negatable = true,
            order = 10,
            description = "Whether a late frame is dropped (default: for cameras and network streams).")
    private @Nullable Boolean isLive;

    Optional<String> format() {
        return Optional.ofNullable(format);
    }

    Optional<Boolean> isLive() {
        return Optional.ofNullable(isLive);
    }

    /** Whether a flag was given that only ffmpeg can apply. */
    boolean needsFfmpeg() {
        return format != null || !options.isEmpty() || scale != null;
    }

    /** The values of {@code --input-option}, as arguments for ffmpeg. */
    List<String> ffmpegOptions() {
        List<String> arguments = new ArrayList<>();
        for (String option : options) {
            Matcher pair = OPTION.matcher(option);
            UsageException.require(pair.matches(), "--input-option takes NAME=VALUE, such as video_size=640x480");
            arguments.addAll(List.of("-" + pair.group("name"), pair.group("value")));
        }
        return arguments;
    }

    public DecodeSettings decodeSettings(InputLimits limits, Optional<FrameRate> rate, boolean withAudio) {
        Matcher size = SIZE.matcher(scale == null ? "" : scale);
        UsageException.require(
                size.matches(), "--scale is " + Wording.quote(String.valueOf(scale)) + "; give 640x480, 640 or x480");
        return new DecodeSettings(limits, side(size.group("width")), side(size.group("height")), rate, withAudio);
    }

    private static OptionalInt side(@Nullable String digits) {
        return digits == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(digits));
    }
}
