package io.meander.format.message;

import io.meander.patrol.Route;
import io.meander.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A route's warnings as text, for files and headers that have no place for a list. */
public final class WarningText {
    private WarningText() {}

    /** Such as "Warning (low-battery): the quickest way home takes …", without tabs or line breaks. */
    public static String of(String code, String reason) {
        return Wording.oneLine("Warning (" + code + "): " + reason);
    }

    /** All in one line, each with a full stop. Empty if there are none. */
    public static Optional<String> of(List<ResultMessage.WarningEntry> warnings) {
        return warnings.isEmpty()
                ? Optional.empty()
                : Optional.of(warnings.stream()
                        .map(warning -> of(warning.code(), warning.reason()) + ".")
                        .collect(Collectors.joining(" ")));
    }

    public static Optional<String> of(Route route) {
        return of(ResultMessage.warningsOf(route));
    }
}
