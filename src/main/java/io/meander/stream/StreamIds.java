package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.Words;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rule for a stream's id, which is the key of all its records. */
public final class StreamIds {
    private static final Pattern ALLOWED = Pattern.compile("[A-Za-z0-9._-]{1,128}");

    private StreamIds() {}

    /**
     * Returns {@code id}.
     *
     * @throws InputException if it is missing or not allowed
     */
    public static String check(@Nullable String id) {
        if (id == null) {
            throw new InputException(Code.BAD_KEY, "the record has no key; use the stream's id as its key");
        }
        if (!ALLOWED.matcher(id).matches()) {
            throw new InputException(
                    Code.BAD_KEY, Words.quote(id) + " is no stream id; use 1 to 128 of A-Z a-z 0-9 . _ -");
        }
        return id;
    }
}
