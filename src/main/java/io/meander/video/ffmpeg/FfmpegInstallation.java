package io.meander.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.video.ffmpeg.FfmpegProcess.FfmpegCommand;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ffmpeg on the PATH. Its version is used only in messages: a build from git has no number, so features are
 * detected from its help text.
 *
 * @param name such as "ffmpeg 7.1" or "ffmpeg N-118000-g1a2b3c"
 * @param isTooOld whether it is a release before 4.4. It is still tried, and a failure is then put down to its age
 */
record FfmpegInstallation(String name, boolean isTooOld) {
    private static final Pattern VERSION =
            Pattern.compile("ffmpeg version (?<version>(?<old>n?([0-3]\\.\\d|4\\.[0-3](?!\\d)))?\\S*)");

    private static @Nullable String help;

    static FfmpegInstallation find() throws IOException {
        return of(outputOf("-version", "ffmpeg is no longer on the PATH"));
    }

    /** Parses the output of {@code -version}, which is empty if ffmpeg cannot start. */
    static FfmpegInstallation of(String output) {
        Matcher found = VERSION.matcher(output);
        return found.find()
                ? new FfmpegInstallation("ffmpeg " + found.group("version"), found.group("old") != null)
                : new FfmpegInstallation("ffmpeg (of unknown version)", false);
    }

    /** Whether ffmpeg's help lists {@code option}. {@code missingMessage} is the error if there is no ffmpeg. */
    static synchronized boolean supports(String option, String missingMessage) throws IOException {
        if (help == null) {
            help = outputOf("-h long", missingMessage);
        }
        return help.contains("\n" + option);
    }

    /** Outputs each frame once, at its own time. {@code -fps_mode} came with 5.1, and {@code -vsync} went in 9. */
    static String passthroughFlags(String missingMessage) throws IOException {
        return isBefore51(missingMessage) ? "-vsync passthrough" : "-fps_mode passthrough";
    }

    static boolean isBefore51(String missingMessage) throws IOException {
        return supports("-vsync", missingMessage) && !supports("-fps_mode", missingMessage);
    }

    private static String outputOf(String flags, String missingMessage) throws IOException {
        try (FfmpegProcess run = new FfmpegCommand().flags(flags).start(missingMessage, line -> {})) {
            return new String(run.output().readAllBytes(), UTF_8);
        }
    }

    /** {@code problem} follows ffmpeg's name, such as "cannot read a.mp4". {@code ffmpegError} is from its log. */
    static FfmpegException failure(String problem, String remedy, String ffmpegError) throws IOException {
        FfmpegInstallation ffmpeg = find();
        String advice = ffmpeg.isTooOld ? "it is too old, so install ffmpeg 4.4 or later" : remedy;
        return new FfmpegException(ffmpeg.name + " " + problem + "; " + advice + " (" + ffmpegError + ")");
    }
}
