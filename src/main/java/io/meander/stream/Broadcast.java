package io.meander.stream;

import io.meander.format.Encoding;
import org.jspecify.annotations.Nullable;

/** A trajectory's message on its way to all viewers, who share its bytes, and the one conversion that some may need. */
public final class Broadcast {
    private final byte[] message;
    private byte @Nullable [] converted;

    public Broadcast(byte[] message) {
        this.message = message;
    }

    /** The one in which it was published. */
    public Encoding encoding() {
        return Encoding.of(message);
    }

    /** Not a copy. For its own {@link #encoding} this costs nothing, and otherwise it may block. */
    public byte[] in(Encoding wanted) {
        return wanted == encoding() ? message : converted(wanted);
    }

    private synchronized byte[] converted(Encoding wanted) {
        if (converted == null) {
            converted = wanted.convert(message);
        }
        return converted;
    }
}
