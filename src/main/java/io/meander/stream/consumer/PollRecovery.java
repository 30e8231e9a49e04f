package io.meander.stream.consumer;

import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_POLL_RECORDS_CONFIG;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.processor.UpdateRecord;
import jakarta.inject.Singleton;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Recovers the consumer after a poll has run out of memory, as on a record that decompresses to hundreds of megabytes.
 * Kafka's client would otherwise fail on that record for ever, or drop it silently, and it does not say which record it
 * was. So a second consumer reads each partition's next record, and the main one seeks past it.
 */
@Singleton
public record PollRecovery(ServiceConfig config, KafkaClientFactory clients) {
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(50);

    /** Does not copy a value that will be rejected for its size. */
    private final class BoundedValueDeserializer extends ByteArrayDeserializer {
        @Override
        public byte[] deserialize(String topic, Headers headers, ByteBuffer value) {
            boolean isTooLarge = value.remaining() > config.maxUpdateBytes();
            return super.deserialize(topic, headers, isTooLarge ? ByteBuffer.allocate(0) : value);
        }
    }

    /** Call it between two polls, once every polled record has reached its partition. Throws if it fails. */
    void recover(Consumer<?, ?> consumer, Collection<AssignedPartition> partitions) {
        String topic = config.topics().updates();
        for (AssignedPartition partition : partitions) {
            TopicPartition name = new TopicPartition(topic, partition.number);
            if (partition.isOpen()) {
                // Not the consumer's position, which may be past a record that the poll has failed to return.
                readNext(name, partition.nextOffset()).ifPresent(record -> {
                    partition.accept(record);
                    consumer.seek(name, record.offset() + 1); // which also drops what it had fetched
                });
            }
        }
    }

    private Optional<ConsumerRecord<String, byte[]>> readNext(TopicPartition name, long from) {
        Deadline deadline = Deadline.after(config.transferTimeout());
        long end = clients.endOffsets(List.of(name), true, deadline.remaining()).getOrDefault(name, 0L);
        if (from >= end) {
            return Optional.empty();
        }
        Map<String, Object> oneRecord = Map.of(MAX_POLL_RECORDS_CONFIG, 1, MAX_PARTITION_FETCH_BYTES_CONFIG, 1);
        var reader = clients.newConsumer(POLL_TIMEOUT, oneRecord, new BoundedValueDeserializer());
        long position = from;
        try {
            reader.assign(List.of(name));
            reader.seek(name, from);
            for (; position < end; position = reader.position(name, deadline.remaining())) {
                for (ConsumerRecord<String, byte[]> record : reader.poll(POLL_TIMEOUT)) {
                    return Optional.of(record);
                }
            }
            return Optional.empty();
        } catch (OutOfMemoryError e) {
            requireRoomForAnUpdate();
            return Optional.of(placeholderRecord(name, position));
        } finally {
            reader.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Throws if not even an update within the size limit would fit, since the record is then not to blame. */
    @SuppressWarnings("ReachabilityFenceUsage") // it only keeps the allocations from being optimized away
    private void requireRoomForAnUpdate() {
        int bytes = config.maxUpdateBytes();
        // A socket is read through a direct buffer, into the fetch, from which the value is copied.
        Reference.reachabilityFence(List.of(ByteBuffer.allocateDirect(bytes), new byte[bytes], new byte[bytes]));
    }

    /** Stands in for a record that is too large for even its key to be read. */
    private static ConsumerRecord<String, byte[]> placeholderRecord(TopicPartition name, long offset) {
        return new ConsumerRecord<>(
                name.topic(),
                name.partition(),
                offset,
                ConsumerRecord.NO_TIMESTAMP,
                TimestampType.NO_TIMESTAMP_TYPE,
                ConsumerRecord.NULL_SIZE,
                UpdateRecord.UNREADABLE_BYTES,
                null,
                new byte[0],
                new RecordHeaders(),
                Optional.empty());
    }
}
