package io.meander.format.message;

import io.meander.engine.MessageEncoding;

/** Writes a {@link ResultMessage} in either {@link MessageEncoding}, and converts between the two. */
public final class MessageCodec {
    /** The tag of {@code version}, which is the first field in protobuf. No JSON begins with this byte. */
    private static final byte PROTOBUF_START = 0x08;

    private MessageCodec() {}

    /** Detects the encoding from the first byte. */
    public static MessageEncoding encodingOf(byte[] message) {
        return message.length > 0 && message[0] == PROTOBUF_START ? MessageEncoding.PROTOBUF : MessageEncoding.JSON;
    }

    public static byte[] write(MessageEncoding encoding, ResultMessage message) {
        return encoding == MessageEncoding.JSON ? MessageJson.write(message) : MessageProtobuf.write(message);
    }

    /** Returns a message as it is if it has that encoding, and otherwise parses it with {@link ResultMessage#read}. */
    public static byte[] convert(MessageEncoding target, byte[] message) {
        return encodingOf(message) == target ? message : write(target, ResultMessage.read(message));
    }
}
