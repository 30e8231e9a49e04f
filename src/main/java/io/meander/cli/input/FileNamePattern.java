package io.meander.cli.input;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of numbered files, such as {@code frames/%d.png} or {@code frames/%04d.png}. Any other % is literal. */
public record FileNamePattern(Path folder, String prefix, int digits, String suffix) {
    private static final Pattern NAME = Pattern.compile("(?s)(?<before>.*)%(0(?<digits>[1-9]))?d(?<after>.*)");

    public static Optional<FileNamePattern> parse(Path pattern) {
        Matcher name = NAME.matcher(String.valueOf(pattern.getFileName()));
        if (!name.matches()) {
            return Optional.empty();
        }
        int digits = name.group("digits") == null ? 1 : Integer.parseInt(name.group("digits"));
        return Optional.of(
                new FileNamePattern(pattern.resolveSibling(""), name.group("before"), digits, name.group("after")));
    }

    public Path file(long number) {
        String numeral = Long.toString(number);
        return folder.resolve(prefix + "0".repeat(Math.max(0, digits - numeral.length())) + numeral + suffix);
    }

    /** Whether the name of {@code file} matches, whatever its folder. */
    public boolean matches(Path file) {
        String numeral = "(\\d{" + digits + "}|[1-9]\\d{" + digits + ",})";
        return String.valueOf(file.getFileName()).matches(Pattern.quote(prefix) + numeral + Pattern.quote(suffix));
    }
}
