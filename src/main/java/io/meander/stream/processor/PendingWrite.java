package io.meander.stream.processor;

import io.meander.stream.store.Revision;
import io.meander.stream.store.StateRecord;

/** A record that the publisher is to write to Kafka because of an update. */
public sealed interface PendingWrite {
    record PublishResult(Revision revision) implements PendingWrite {}

    /** Stores a stream's new state. {@code record} is its bytes. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record StoreState(String stream, StateRecord state, byte[] record) implements PendingWrite {}

    record DeleteState(String stream) implements PendingWrite {}

    record RejectUpdate(Rejection rejection) implements PendingWrite {}

    /** Passes an update on to the partition that holds its stream. */
    record ForwardUpdate(UpdateRecord record, int partition) implements PendingWrite {}
}
