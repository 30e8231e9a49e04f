package io.meander.stream.store;

import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.MAX_POLL_RECORDS_CONFIG;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.StreamIds;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.kafka.RecordLocation;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Fetches single committed records of a stream from Kafka, one at a time. */
@Singleton
public final class RecordFetcher {
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(10);

    /** The broker sends a larger record anyway, and a larger fetch would add only other streams' records. */
    private static final int FETCH_BYTES = 64 << 10;

    /** How much later than its state a trajectory may be timestamped, if the broker assigns the timestamps. */
    private static final long CLOCK_SKEW_MILLIS = 50;

    /** The largest backward step of a search. Only updates that changed the state without a result lie in between. */
    private static final int MAX_SEARCH_OFFSETS = 4096;

    private final ServiceConfig config;
    private final KafkaClientFactory clients;
    private @Nullable Consumer<String, byte[]> consumer;

    RecordFetcher(ServiceConfig config, KafkaClientFactory clients) {
        this.config = config;
        this.clients = clients;
    }

    /** The state at {@code location}, or the next one if that was compacted away. Empty if the stream was closed. */
    public Optional<byte[]> fetchState(String stream, RecordLocation location) {
        Deadline deadline = Deadline.after(config.recordTimeout());
        synchronized (this) {
            TopicPartition partition = assign(config.topics().state(), location.partition());
            return scan(stream, partition, location.offset(), endOffset(partition, deadline), deadline)
                    .findFirst()
                    .map(ConsumerRecord::value);
        }
    }

    /** The message at {@code location}, unless the topic's retention has deleted it. */
    Optional<byte[]> fetchTrajectory(String stream, RecordLocation location) {
        Deadline deadline = Deadline.after(config.recordTimeout());
        synchronized (this) {
            TopicPartition partition = assign(config.topics().trajectories(), location.partition());
            long end = Math.min(location.offset() + 1, endOffset(partition, deadline));
            return scan(stream, partition, location.offset(), end, deadline)
                    .filter(record -> RecordLocation.of(record).equals(location))
                    .findFirst()
                    .map(ConsumerRecord::value);
        }
    }

    /** The record at {@code offset} of the updates topic, unless its retention has deleted it. */
    synchronized Optional<ConsumerRecord<String, byte[]>> fetchUpdate(int number, long offset) {
        // The deadline starts inside the lock, or on a slow link queued fetches would time each other out for ever.
        Deadline deadline = Deadline.after(config.transferTimeout());
        return scan(assign(config.topics().updates(), number), offset, offset + 1, deadline)
                .filter(record -> record.offset() == offset)
                .findFirst();
    }

    /** The stream's last message up to the time of its {@code state} record. Searches backwards in doubling steps. */
    public synchronized Optional<ConsumerRecord<String, byte[]>> findLastTrajectory(
            String stream, RecordLocation state, Deadline deadline) {
        String topic = config.topics().trajectories();
        int count = reader().partitionsFor(topic, deadline.remaining()).size();
        TopicPartition partition = assign(topic, StreamIds.partitionOf(stream, count));
        OffsetSpec after = OffsetSpec.forTimestamp(state.timestamp() + CLOCK_SKEW_MILLIS);
        long later = clients.listOffsets(List.of(partition), after, false, deadline.remaining())
                .getOrDefault(partition, -1L);
        long end = later < 0 ? endOffset(partition, deadline) : later;
        for (int step = 4; step <= MAX_SEARCH_OFFSETS && end > 0; end -= step, step *= 2) {
            var last = scan(stream, partition, Math.max(0, end - step), end, deadline)
                    .reduce((older, newer) -> newer);
            if (last.isPresent()) {
                return last;
            }
        }
        return Optional.empty();
    }

    /** The stream's records with offsets in [from, to), fetched lazily. */
    private Stream<ConsumerRecord<String, byte[]>> scan(
            String stream, TopicPartition partition, long from, long to, Deadline deadline) {
        return scan(partition, from, to, deadline).filter(record -> stream.equals(record.key()));
    }

    private Stream<ConsumerRecord<String, byte[]>> scan(
            TopicPartition partition, long from, long to, Deadline deadline) {
        reader().seek(partition, from);
        return Stream.generate(this::reader)
                .takeWhile(reader -> reader.position(partition, deadline.remaining()) < to)
                .flatMap(reader -> poll(reader).records(partition).stream())
                .filter(record -> record.offset() < to);
    }

    /** A consumer that has run out of memory would fail or skip a record at its next poll, so it is replaced. */
    private ConsumerRecords<String, byte[]> poll(Consumer<String, byte[]> reader) {
        try {
            return reader.poll(POLL_TIMEOUT);
        } catch (OutOfMemoryError e) {
            consumer = null;
            reader.close(CloseOptions.timeout(Duration.ZERO));
            throw e;
        }
    }

    /** The high watermark. The last stable offset would lag while a transaction is completing. */
    private long endOffset(TopicPartition partition, Deadline deadline) {
        return clients.endOffsets(List.of(partition), false, deadline.remaining())
                .getOrDefault(partition, 0L);
    }

    private TopicPartition assign(String topic, int number) {
        TopicPartition partition = new TopicPartition(topic, number);
        reader().assign(List.of(partition));
        return partition;
    }

    private Consumer<String, byte[]> reader() {
        if (consumer == null) {
            // A small fetch can decompress to gigabytes, and the client decompresses only the records that it returns.
            consumer = clients.newConsumer(
                    POLL_TIMEOUT, Map.of(MAX_PARTITION_FETCH_BYTES_CONFIG, FETCH_BYTES, MAX_POLL_RECORDS_CONFIG, 1));
        }
        return consumer;
    }
}
