package io.meander.stream;

/** One record that handling an update makes the publisher write. */
sealed interface Effect {
    record Publish(Revision revision) implements Effect {}

    /** A stream's new state, and its record. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record Store(String stream, StreamState state, byte[] record) implements Effect {}

    /** Deletes a stream's state. */
    record Close(String stream) implements Effect {}

    record Reject(Rejection rejection) implements Effect {}

    /** Passes an update on to the partition that holds its stream. */
    record Forward(Arrival arrival, int partition) implements Effect {}
}
