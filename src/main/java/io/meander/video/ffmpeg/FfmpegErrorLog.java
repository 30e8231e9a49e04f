package io.meander.video.ffmpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The errors in ffmpeg's log: the first few and the last few, however long it runs. */
final class FfmpegErrorLog implements Consumer<String> {
    /** How ffmpeg tells, below the level of errors, that SIGINT or SIGTERM has ended it. */
    static final Pattern SIGNAL = Pattern.compile("^Exiting normally, received signal");

    private static final Pattern LINE = Pattern.compile("(?s)(\\[(?<source>[^]]*) @ [^]]*] ){0,2}"
            + "\\[((?<error>error|fatal|panic)|warning|info|verbose|debug|trace)] *(?<text>.*)");

    /** Two frames with one time get this, and are passed on all the same. */
    private static final String HARMLESS = "non monotonically increasing dts to muxer";

    private static final int MAX_LINES = 32;

    private final List<ErrorLine> errors = new ArrayList<>();

    /** The lines without a level that end the log. The dynamic linker and the C library write such lines. */
    private final List<ErrorLine> withoutLevel = new ArrayList<>();

    /** @param source the part of ffmpeg that speaks, such as "h264" or "out#0/mp4". It may be empty */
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
        if (logged.group("error") == null ? SIGNAL.matcher(text).find() : !text.contains(HARMLESS)) {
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

    /** Those that ffmpeg itself has logged so far. */
    synchronized List<ErrorLine> logged() {
        return List.copyOf(errors);
    }

    /** All that may explain a failed run, in order. */
    synchronized List<ErrorLine> all() {
        return Stream.concat(errors.stream(), withoutLevel.stream()).toList();
    }
}
