package io.meander.engine;

/** The encoding in which a stream publishes its results. Both carry the same numbers, so converting loses nothing. */
public enum MessageEncoding {
    JSON,
    PROTOBUF;

    public String mediaType() {
        return this == JSON ? "application/json" : "application/x-protobuf";
    }
}
