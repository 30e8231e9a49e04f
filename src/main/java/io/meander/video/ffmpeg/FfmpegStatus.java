package io.meander.video.ffmpeg;

import io.meander.video.ffmpeg.FfmpegErrorLog.ErrorLine;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The exit code of an ffmpeg process, which is 0 while it runs, and the errors that it has logged. */
record FfmpegStatus(int code, List<ErrorLine> errors) {
    /** The exit code after SIGINT or SIGTERM, on which ffmpeg still completes its files. */
    static final int SIGNALLED = 255;

    /** Java gives 128 plus a fatal signal's number. From 6.1 on, other codes above 128 are ffmpeg's own errors. */
    private static final Map<Integer, String> CRASHES =
            Map.of(132, "SIGILL", 133, "SIGTRAP", 134, "SIGABRT", 135, "SIGBUS", 136, "SIGFPE", 139, "SIGSEGV");

    private static final int KILLED = 137;

    /** On a full disk or a damaged file, ffmpeg may complain and still exit with 0. */
    boolean isClean() {
        return code == 0 && errors.isEmpty();
    }

    /** The first error whose text passes {@code test}. */
    Optional<String> find(Predicate<String> test) {
        return errors.stream().map(ErrorLine::text).filter(test).findFirst();
    }

    /** The first error, which is mostly the cause of the others. */
    String firstError() {
        return errors.isEmpty()
                ? "it ended with code " + code + ", and gave no reason"
                : errors.get(0).text();
    }

    /** Throws if ffmpeg crashed or was killed during {@code task}, such as "reading a.mp4", whatever it logged. */
    void checkSignal(String task) throws IOException {
        String last = errors.isEmpty()
                ? ""
                : ", after: " + errors.get(errors.size() - 1).text();
        if (CRASHES.containsKey(code)) {
            throw FfmpegInstallation.failure(
                    "crashed while " + task, "try another build of ffmpeg", CRASHES.get(code) + last);
        }
        Optional<String> kill = code == KILLED ? Optional.of("SIGKILL" + last) : find(FfmpegErrorLog.IS_SIGNAL);
        if (kill.isPresent()) {
            throw FfmpegInstallation.failure(
                    "was killed while " + task, "find what ended it, such as a lack of memory", kill.get());
        }
    }
}
