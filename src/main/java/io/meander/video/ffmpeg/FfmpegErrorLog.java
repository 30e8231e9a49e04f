package io.meander.video.ffmpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the errors in ffmpeg's log. It keeps the first few and the last few, however long ffmpeg runs. */
final class FfmpegErrorLog implements Consumer<String> {
    /** The line, logged below the error level, with which ffmpeg reports that SIGINT or SIGTERM has ended it. */
    static final Predicate<String> IS_SIGNAL =
            Pattern.compile("^Exiting normally, received signal").asPredicate();

    private static final Pattern LINE = Pattern.compile("(?s)(\\[(?<source>[^]]*) @ [^]]*] ){0,2}"
            + "\\[((?<error>error|fatal|panic)|warning|info|verbose|debug|trace)] *(?<text>.*)");

    /** Logged as an error for two frames with the same timestamp, though both are decoded. */
    private static final String HARMLESS = "non monotonically increasing dts to muxer";

    private static final int MAX_LINES = 32;

    private final List<ErrorLine> errors = new ArrayList<>();

    /** The trailing lines that have no level. The dynamic linker and the C library write such lines. */
    private final List<ErrorLine> withoutLevel = new ArrayList<>();

    /** @param source the component of ffmpeg that logged it, such as "h264" or "out#0/mp4". It may be empty */
    record ErrorLine(String source, String text) {}

    @Override
    public synchronized void accept(String line) {
        Matcher logged = LINE.matcher(line);
        if (!logged.matches()) {
            keep("", line, withoutLevel);
            return;
        }
        withoutLevel.clear();
        String text = logged.group("text");
        if (logged.group("error") == null ? IS_SIGNAL.test(text) : !text.contains(HARMLESS)) {
            keep(Objects.requireNonNullElse(logged.group("source"), ""), text, errors);
        }
    }

    private static void keep(String source, String text, List<ErrorLine> lines) {
        if (!text.isBlank()) {
            lines.add(new ErrorLine(source, text.strip()));
        }
        if (lines.size() > MAX_LINES) {
            lines.remove(MAX_LINES / 2);
        }
    }

    /** The errors that ffmpeg itself has logged so far. */
    synchronized List<ErrorLine> logged() {
        return List.copyOf(errors);
    }

    /** The logged errors, then the trailing lines without a level: everything that may explain a failed run. */
    synchronized List<ErrorLine> all() {
        return Stream.concat(errors.stream(), withoutLevel.stream()).toList();
    }
}
