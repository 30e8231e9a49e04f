package io.meander.engine;

/** The encoding in which a stream publishes its results. Both carry the same numbers, so converting loses nothing. */
public enum MessageEncoding {
    JSON("application/json"),
    PROTOBUF("application/x-protobuf");

    private final String mediaType;

    MessageEncoding(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }
}
