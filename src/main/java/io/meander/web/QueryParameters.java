package io.meander.web;

import io.meander.text.Wording;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parses query parameters from text, as the framework answers a value that it cannot convert with a bare 404. */
public final class QueryParameters {
    private QueryParameters() {}

    public static int parseCount(String name, String text) {
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw ProblemException.badRequest(
                    name + " is " + Wording.quote(text) + "; it must be a whole number from 1");
        }
        return Integer.parseInt(text);
    }

    /** False if it is absent, and true if it is there without a value. */
    public static boolean parseFlag(String name, @Nullable String text) {
        if (text != null && !text.matches("(?i)true|false|")) {
            throw ProblemException.badRequest(name + " is " + Wording.quote(text) + "; use true or false");
        }
        return text != null && !text.equalsIgnoreCase("false");
    }

    public static <E extends Enum<E>> E parseChoice(String name, String text, E[] choices) {
        return Arrays.stream(choices)
                .filter(known -> known.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> ProblemException.badRequest(name + " is " + Wording.quote(text) + "; use one of "
                        + Arrays.stream(choices).map(Wording::nameOf).collect(Collectors.joining(", "))));
    }
}
