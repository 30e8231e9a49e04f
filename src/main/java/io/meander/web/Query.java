package io.meander.web;

import io.meander.format.Words;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of query parameters. They arrive as text, since the framework would answer a bad one with a bare 404. */
final class Query {
    private Query() {}

    static int count(String name, String text) {
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw Refusal.badRequest(name + " is " + Words.quote(text) + "; it must be a whole number from 1");
        }
        return Integer.parseInt(text);
    }

    /** False if it is absent, and true if it is there without a value. */
    static boolean flag(String name, @Nullable String text) {
        if (text != null && !text.matches("(?i)true|false|")) {
            throw Refusal.badRequest(name + " is " + Words.quote(text) + "; use true or false");
        }
        return text != null && !text.equalsIgnoreCase("false");
    }

    static <E extends Enum<E>> E choice(String name, String text, E[] choices) {
        return Arrays.stream(choices)
                .filter(known -> known.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Refusal.badRequest(name + " is " + Words.quote(text) + "; use one of "
                        + Arrays.stream(choices).map(Words::of).collect(Collectors.joining(", "))));
    }
}
