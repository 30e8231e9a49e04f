package io.meander.stream.subscription;

import io.meander.engine.MessageEncoding;
import io.meander.format.message.MessageCodec;
import org.jspecify.annotations.Nullable;

/** An encoded result that all subscribers of a stream share. It is converted to the other encoding at most once. */
public final class SharedMessage {
    private final byte[] message;
    private byte @Nullable [] converted;

    public SharedMessage(byte[] message) {
        this.message = message;
    }

    /** The encoding in which it was published. */
    public MessageEncoding encoding() {
        return MessageCodec.encodingOf(message);
    }

    /** Returns the shared array, not a copy. It may block, unless {@code wanted} is its own {@link #encoding}. */
    public byte[] encodedAs(MessageEncoding wanted) {
        return wanted == encoding() ? message : converted(wanted);
    }

    private synchronized byte[] converted(MessageEncoding wanted) {
        if (converted == null) {
            converted = MessageCodec.convert(wanted, message);
        }
        return converted;
    }
}
