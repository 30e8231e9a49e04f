package io.meander.stream.processor;

import io.meander.stream.store.Revision;
import io.meander.stream.store.StateRecord;

/** One record that handling an update makes the publisher write. */
public sealed interface PendingWrite {
    record PublishResult(Revision revision) implements PendingWrite {}

    /** A stream's new state, and its record. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record StoreState(String stream, StateRecord state, byte[] record) implements PendingWrite {}

    /** Deletes a stream's state. */
    record DeleteState(String stream) implements PendingWrite {}

    record RejectUpdate(Rejection rejection) implements PendingWrite {}

    /** Passes an update on to the partition that holds its stream. */
    record ForwardUpdate(UpdateRecord record, int partition) implements PendingWrite {}
}
