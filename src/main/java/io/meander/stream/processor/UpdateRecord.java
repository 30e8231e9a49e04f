package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.image.ImageFormat;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.stream.kafka.UpdateOrigin;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** An unparsed record of the updates topic. If memory is short it is a <em>stub</em>, whose value is fetched later. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record UpdateRecord(
        long offset,
        UpdateOrigin source,
        @Nullable String key,
        int bytes,
        boolean isFrame,
        byte @Nullable [] value,
        @Nullable Supplier<Optional<ConsumerRecord<String, byte[]>>> refetch) {
    /** The size reported for a record that is too large to be decompressed. */
    public static final int UNREADABLE_BYTES = Integer.MAX_VALUE;

    /** Keys are truncated to this, as one can be as large as a record. A truncated key is still no valid stream id. */
    private static final int MAX_KEY_LENGTH = 256;

    static UpdateRecord of(ConsumerRecord<String, byte[]> record) {
        String whole = record.key();
        String key = whole != null && whole.length() > MAX_KEY_LENGTH ? whole.substring(0, MAX_KEY_LENGTH) : whole;
        byte[] value = record.value();
        boolean isFrame = value != null && ImageFormat.detect(value).isPresent();
        return new UpdateRecord(record.offset(), UpdateOrigin.of(record), key, bytesOf(record), isFrame, value, null);
    }

    /** The size of the value as it was sent, even if it was too large and has been replaced by an empty one. */
    public static int bytesOf(ConsumerRecord<String, byte[]> record) {
        return record.value() == null ? 0 : Math.max(record.value().length, record.serializedValueSize());
    }

    /** A copy without the value, which {@code refetch} reads when it is needed. */
    UpdateRecord asStub(Supplier<Optional<ConsumerRecord<String, byte[]>>> refetch) {
        return new UpdateRecord(offset, source, key, bytes, isFrame, null, refetch);
    }

    boolean isStub() {
        return refetch != null;
    }

    /** This record with its value; blocks for a stub. Throws an {@link InputException} if Kafka has deleted it. */
    UpdateRecord fetch() {
        if (refetch == null) {
            return this;
        }
        String problem = "the update waited until the topic's retention had deleted it; raise that, or add instances";
        return of(refetch.get().orElseThrow(() -> new InputException(Code.EXPIRED, problem)));
    }

    /** The value. A stub must be {@linkplain #fetch fetched} first. */
    @Override
    public byte @Nullable [] value() {
        if (isStub()) {
            throw new IllegalStateException("the value at offset " + offset + " has not been fetched");
        }
        return value;
    }

    /** Whether the value is in memory and its type is events, a grid or a position. */
    boolean isObservation() {
        return value != null
                && Json.looksLikeObject(value)
                && UpdateParser.OBSERVATION_TYPES.contains(JsonScanner.typeOf(value));
    }
}
