package io.meander.stream;

import org.jspecify.annotations.Nullable;

/** One record that handling an update makes the publisher write. */
sealed interface Effect {
    record Publish(Revision revision) implements Effect {}

    /** A stream's new state record, or null to delete it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record Store(String stream, byte @Nullable [] record) implements Effect {}

    record Reject(Rejection rejection) implements Effect {}

    /** Passes an update on to the partition that holds its stream. */
    record Forward(Arrival arrival, int partition) implements Effect {}
}
