package io.meander;

import java.util.Locale;

/** Thrown for input that Meander cannot use. The message gives the user the cause and, if known, the remedy. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The kind of problem, for programs to act on. Some occur only in the service. Later releases may add more. */
    public enum Code {
        /** A stream id that is missing or not allowed. */
        BAD_KEY,
        /** Bytes that are no known kind of update. */
        BAD_UPDATE,
        /** A spec with an unknown field, a value out of range, or constraints that cannot be met together. */
        BAD_SPEC,
        /** An image that is damaged, cut off or in an unknown format, or pixel values out of range. */
        BAD_IMAGE,
        /** A density that is zero everywhere. */
        NO_MASS,
        /** Input past a limit on size or memory. */
        TOO_LARGE,
        /** A checkpoint or other stored state that is damaged, or from a later release. */
        BAD_STATE,
        /** Work that outlasted the time limit. */
        TIMEOUT,
        /** An update that Kafka deleted before it could be processed. */
        EXPIRED;

        /** The code as messages spell it, such as {@code bad-spec}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Code code;

    public InputException(Code code, String message) {
        super(message);
        this.code = code;
    }

    public Code code() {
        return code;
    }
}
