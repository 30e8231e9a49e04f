package io.meander.engine;

import io.meander.InputException;
import io.meander.format.message.MessageJson;
import io.meander.format.message.MessageProtobuf;
import io.meander.format.message.ResultMessage;

/** How a stream's {@link ResultMessage}s become bytes. Both ways carry the same numbers, so converting loses nothing. */
public enum MessageEncoding {
    JSON("application/json"),
    PROTOBUF("application/x-protobuf");

    /** The tag of {@code version}, which is the first field in protobuf. No JSON begins with it. */
    private static final byte PROTOBUF_START = 0x08;

    private final String mediaType;

    MessageEncoding(String mediaType) {
        this.mediaType = mediaType;
    }

    /** Told from the first byte. */
    public static MessageEncoding of(byte[] message) {
        return message.length > 0 && message[0] == PROTOBUF_START ? PROTOBUF : JSON;
    }

    public String mediaType() {
        return mediaType;
    }

    public byte[] write(ResultMessage message) {
        return this == JSON ? MessageJson.write(message) : MessageProtobuf.write(message);
    }

    /**
     * A message of either encoding in this one: the very same array, unchecked, if it is so already.
     *
     * @throws InputException if it has to be read, and cannot be
     */
    public byte[] convert(byte[] message) {
        return of(message) == this ? message : write(ResultMessage.read(message));
    }
}
