package io.meander.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.text.Wording;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Validates and partitions stream ids. A stream's id is the key of all its records. */
public final class StreamIds {
    private static final Pattern ALLOWED = Pattern.compile("[A-Za-z0-9._-]{1,128}");

    private StreamIds() {}

    /** Returns {@code id}, or throws an {@link InputException} if it is missing or not allowed. */
    public static String check(@Nullable String id) {
        if (id == null) {
            throw new InputException(Code.BAD_KEY, "the record has no key; use the stream's id as its key");
        }
        if (!isValid(id)) {
            throw new InputException(
                    Code.BAD_KEY, Wording.quote(id) + " is no stream id; use 1 to 128 of A-Z a-z 0-9 . _ -");
        }
        return id;
    }

    public static boolean isValid(String key) {
        return ALLOWED.matcher(key).matches();
    }

    /**
     * The partition that Java's producer picks for a key. Those built on librdkafka, such as kcat and Python's, pick
     * another by default, and a stream that lived in two partitions would have two states.
     */
    public static int partitionOf(String id, int partitions) {
        return Utils.toPositive(Utils.murmur2(id.getBytes(UTF_8))) % partitions;
    }
}
