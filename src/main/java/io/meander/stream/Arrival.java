package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.ImageKind;
import io.meander.format.Json;
import io.meander.format.JsonScan;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One record of the updates topic, not yet parsed. If memory is short it waits as a stub, and is read again in its turn. */
final class Arrival {
    /** The size of a record that is too large to be decompressed. */
    static final int UNREADABLE_BYTES = Integer.MAX_VALUE;

    /** A key can be as large as a record. One that is cut here is still no stream id. */
    private static final int LONGEST_KEY = 256;

    final long offset;
    final Source source;
    final @Nullable String key;

    private final int bytes;
    private final boolean isFrame;
    private final byte @Nullable [] value;
    private final @Nullable Supplier<Optional<ConsumerRecord<String, byte[]>>> again;

    Arrival(ConsumerRecord<String, byte[]> record) {
        String whole = record.key();
        offset = record.offset();
        source = Source.of(record);
        key = whole != null && whole.length() > LONGEST_KEY ? whole.substring(0, LONGEST_KEY) : whole;
        bytes = bytesOf(record);
        isFrame = record.value() != null && ImageKind.of(record.value()).isPresent();
        value = record.value();
        again = null;
    }

    private Arrival(Arrival whole, Supplier<Optional<ConsumerRecord<String, byte[]>>> again) {
        offset = whole.offset;
        source = whole.source;
        key = whole.key;
        bytes = whole.bytes;
        isFrame = whole.isFrame;
        value = null;
        this.again = again;
    }

    /** Of the value as it was sent. {@link PollRecovery} leaves out one that is too large. */
    static int bytesOf(ConsumerRecord<String, byte[]> record) {
        return record.value() == null ? 0 : Math.max(record.value().length, record.serializedValueSize());
    }

    /** The same without its value, which it reads {@code again} when that is needed. */
    Arrival asStub(Supplier<Optional<ConsumerRecord<String, byte[]>>> again) {
        return new Arrival(this, again);
    }

    boolean isStub() {
        return again != null;
    }

    /** With its value, which may take a while. Throws an {@link InputException} if Kafka no longer has that. */
    Arrival whole() {
        if (again == null) {
            return this;
        }
        String problem = "the update waited until the topic's retention had deleted it; raise that, or add instances";
        return new Arrival(again.get().orElseThrow(() -> new InputException(Code.EXPIRED, problem)));
    }

    /** Of one that is {@link #whole}. */
    byte @Nullable [] value() {
        if (isStub()) {
            throw new IllegalStateException("the value at offset " + offset + " has not been fetched");
        }
        return value;
    }

    boolean isFrame() {
        return isFrame;
    }

    /** Whether it is in memory, and says that it holds events, a grid or a position. */
    boolean isReading() {
        return value != null && Json.looksLikeObject(value) && Update.READINGS.contains(JsonScan.typeOf(value));
    }

    int bytes() {
        return bytes;
    }
}
