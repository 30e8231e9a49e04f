package io.meander.cli.option;

import io.meander.cli.console.FlagValidator;
import io.meander.cli.console.UsageException;
import io.meander.cli.output.FrameTargets;
import io.meander.text.Wording;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code render} that say how frames are written. */
public final class FrameOptions {
    private static final Pattern RATE = Pattern.compile("(?<frames>\\d*\\.?\\d+)(/(?<seconds>\\d+))?");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 2,
            description = "Of the frames of -o -: " + PipeFormat.NAMES + " (default: like the input; ppm for a video).")
    private @Nullable String format;

    @Option(
            names = "--fps",
            paramLabel = "F",
            order = 3,
            description = "The rate of a run of images (default: 30). A video drops or repeats frames to keep it.")
    private @Nullable String fps;

    public Optional<PipeFormat> format(FrameTargets outputs) {
        UsageException.require(
                format == null || outputs.includesStandardOutput(),
                "--format is for -o -, while a file's extension picks its format; remove it");
        return parseFormat(format);
    }

    public static Optional<PipeFormat> parseFormat(@Nullable String format) {
        return Optional.ofNullable(format)
                .map(word -> FlagValidator.parseEnum("--format", word, PipeFormat.class, PipeFormat.NAMES));
    }

    public Optional<FrameRate> rate() {
        return parseRate(fps);
    }

    public static Optional<FrameRate> parseRate(@Nullable String fps) {
        if (fps == null) {
            return Optional.empty();
        }
        Matcher given = RATE.matcher(fps);
        double value = given.matches() ? Double.parseDouble(given.group("frames")) : 0;
        if (value > 0 && given.group("seconds") != null) {
            value /= Double.parseDouble(given.group("seconds"));
        }
        UsageException.require(
                value >= 0.001 && value <= 500,
                "--fps is " + Wording.quote(fps) + "; give a rate from 0.001 to 500, such as 25 or 30000/1001");
        return Optional.of(FrameRate.of(value));
    }
}
