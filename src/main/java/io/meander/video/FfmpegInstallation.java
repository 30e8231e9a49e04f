package io.meander.video;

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
        return of(answerTo("-version", "ffmpeg is no longer on the PATH"));
    }

    /** From what {@code -version} prints, which is nothing if ffmpeg cannot start. */
    static FfmpegInstallation of(String answer) {
        Matcher found = VERSION.matcher(answer);
        return found.find()
                ? new FfmpegInstallation("ffmpeg " + found.group("version"), found.group("old") != null)
                : new FfmpegInstallation("ffmpeg (of unknown version)", false);
    }

    /**
     * Whether its help lists {@code option}.
     *
     * @param absence the message if there is no ffmpeg
     */
    static synchronized boolean knows(String option, String absence) throws IOException {
        if (help == null) {
            help = answerTo("-h long", absence);
        }
        return help.contains("\n" + option);
    }

    /** The flags with which an output gets each frame once, at its own time. The newer came with 5.1, the older went with 9. */
    static String passthrough(String absence) throws IOException {
        return isBefore51(absence) ? "-vsync passthrough" : "-fps_mode passthrough";
    }

    static boolean isBefore51(String absence) throws IOException {
        return knows("-vsync", absence) && !knows("-fps_mode", absence);
    }

    private static String answerTo(String flags, String absence) throws IOException {
        try (Ffmpeg run = Ffmpeg.Command.bare().flags(flags).start(absence, line -> {})) {
            return new String(run.output().readAllBytes(), UTF_8);
        }
    }

    /**
     * @param problem goes on from the name, as "cannot read a.mp4" does
     * @param words ffmpeg's own
     */
    FfmpegException failure(String problem, String cure, String words) {
        String advice = isTooOld ? "it is too old, so install ffmpeg 4.4 or later" : cure;
        return new FfmpegException(name + " " + problem + "; " + advice + " (" + words + ")");
    }
}
