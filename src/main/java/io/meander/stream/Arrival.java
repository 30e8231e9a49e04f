package io.meander.stream;

import io.meander.format.ImageKind;
import io.meander.format.Json;
import io.meander.format.JsonScan;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One record of the updates topic, not yet parsed. */
final class Arrival {
    final long offset;
    final Source source;
    final @Nullable String key;
    final byte @Nullable [] value;

    /** Whether it says that it holds events, a grid or a position. */
    final boolean isReading;

    Arrival(ConsumerRecord<String, byte[]> record) {
        offset = record.offset();
        source = Source.of(record);
        key = record.key();
        value = record.value();
        isReading = value != null && Json.looksLikeObject(value) && Update.READINGS.contains(JsonScan.typeOf(value));
    }

    boolean isFrame() {
        return value != null && ImageKind.of(value).isPresent();
    }

    int bytes() {
        return value == null ? 0 : value.length;
    }
}
