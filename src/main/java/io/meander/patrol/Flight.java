package io.meander.patrol;

import java.util.OptionalDouble;

/** All that one plan leaves to the next: the route, the vehicle's last report, and what it has flown. Immutable. */
@SuppressWarnings("DoNotCallSuggester")
public final class Flight {
    /** The time of the vehicle's last report, in seconds since 1970. */
    public OptionalDouble reportedAt() {
        throw new UnsupportedOperationException();
    }

    public byte[] toBytes() {
        throw new UnsupportedOperationException();
    }

    /** Throws an {@link io.meander.InputException} if the bytes are damaged, or come from a later release. */
    public static Flight fromBytes(byte[] bytes) {
        throw new UnsupportedOperationException();
    }
}
