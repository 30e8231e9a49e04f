package io.meander.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ffmpeg on the PATH. Its version is only for messages: a build from git has no number, so what it can do is taken
 * from its help.
 *
 * @param name such as "ffmpeg 7.1" or "ffmpeg N-118000-g1a2b3c"
 * @param isTooOld whether it is a release before 4.4. That is tried all the same, and blamed if it fails
 */
record FfmpegInstallation(String name, boolean isTooOld) {
    private static final Pattern VERSION =
            Pattern.compile("ffmpeg version (?<version>(?<old>n?([0-3]\\.\\d|4\\.[0-3](?!\\d)))?\\S*)");

    private static @Nullable String help;

    static FfmpegInstallation find() throws IOException {
        return of(outputOf("-version", "ffmpeg is no longer on the PATH"));
    }

    /** From what {@code -version} prints, which is nothing if ffmpeg cannot start. */
    static FfmpegInstallation of(String output) {
        Matcher found = VERSION.matcher(output);
        return found.find()
                ? new FfmpegInstallation("ffmpeg " + found.group("version"), found.group("old") != null)
                : new FfmpegInstallation("ffmpeg (of unknown version)", false);
    }

    /**
     * Whether its help lists {@code option}.
     *
     * @param missingMessage the message if there is no ffmpeg
     */
    static synchronized boolean supports(String option, String missingMessage) throws IOException {
        if (help == null) {
            help = outputOf("-h long", missingMessage);
        }
        return help.contains("\n" + option);
    }

    /** The flags with which an output gets each frame once, at its own time. The newer came with 5.1, the older went with 9. */
    static String passthroughFlags(String missingMessage) throws IOException {
        return isBefore51(missingMessage) ? "-vsync passthrough" : "-fps_mode passthrough";
    }

    static boolean isBefore51(String missingMessage) throws IOException {
        return supports("-vsync", missingMessage) && !supports("-fps_mode", missingMessage);
    }

    private static String outputOf(String flags, String missingMessage) throws IOException {
        try (FfmpegProcess run = FfmpegProcess.FfmpegCommand.bare().flags(flags).start(missingMessage, line -> {})) {
            return new String(run.output().readAllBytes(), UTF_8);
        }
    }

    /**
     * @param problem goes on from the name, as "cannot read a.mp4" does
     * @param ffmpegError ffmpeg's own
     */
    FfmpegException failure(String problem, String remedy, String ffmpegError) {
        String advice = isTooOld ? "it is too old, so install ffmpeg 4.4 or later" : remedy;
        return new FfmpegException(name + " " + problem + "; " + advice + " (" + ffmpegError + ")");
    }
}
