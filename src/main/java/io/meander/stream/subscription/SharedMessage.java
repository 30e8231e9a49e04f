package io.meander.stream.subscription;

import io.meander.engine.MessageEncoding;
import io.meander.format.message.MessageCodec;
import org.jspecify.annotations.Nullable;

/** A trajectory's message on its way to all viewers, who share its bytes, and the one conversion that some may need. */
public final class SharedMessage {
    private final byte[] message;
    private byte @Nullable [] converted;

    public SharedMessage(byte[] message) {
        this.message = message;
    }

    /** The one in which it was published. */
    public MessageEncoding encoding() {
        return MessageCodec.encodingOf(message);
    }

    /** Not a copy. For its own {@link #encoding} this costs nothing, and otherwise it may block. */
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
