package io.meander;

import java.util.Locale;

/** Input that Meander cannot use. The message is one sentence for the user, with the cause and, if known, the cure. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** What is wrong, for programs. Later releases may add constants. */
    public enum Code {
        /** A stream id that is missing or not allowed. */
        BAD_KEY,
        /** Bytes that are no known kind of update. */
        BAD_UPDATE,
        /** A spec with an unknown field or a value out of range. */
        BAD_SPEC,
        /** An image that is damaged, cut off or in an unknown format. */
        BAD_IMAGE,
        /** A density that is zero everywhere. */
        NO_MASS,
        /** Input past one of the limits. */
        TOO_LARGE,
        /** Stored state that this release cannot open. */
        BAD_STATE,
        /** Work that outlasted the time limit. */
        TIMEOUT,
        /** An update that Kafka deleted while it waited for its turn. */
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
