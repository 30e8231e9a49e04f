package io.meander.format.message;

import io.meander.patrol.Route;
import io.meander.text.Wording;
import java.util.List;
import java.util.Optional;

/** Formats a route's warnings as one line of text, for file formats and HTTP headers that cannot hold a list. */
public final class WarningText {
    private WarningText() {}

    /** Such as "Warning (low-battery): the quickest way home takes …", without tabs or line breaks. */
    public static String of(String code, String reason) {
        return Wording.oneLine("Warning (" + code + "): " + reason);
    }

    /** Joins all warnings as sentences. Returns empty if there are none. */
    public static Optional<String> of(List<ResultMessage.WarningEntry> warnings) {
        return warnings.stream()
                .map(warning -> of(warning.code(), warning.reason()) + ".")
                .reduce((first, second) -> first + " " + second);
    }

    public static Optional<String> of(Route route) {
        return of(ResultMessage.warningsOf(route));
    }
}
