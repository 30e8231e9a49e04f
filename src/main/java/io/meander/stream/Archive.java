package io.meander.stream;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Fetches single committed records of a stream from Kafka, one at a time. */
@Singleton
final class Archive {
    private static final Duration POLL = Duration.ofMillis(10);

    /** Of a fetch. The broker sends a larger record all the same, and more would be other streams' records. */
    private static final int FETCH_BYTES = 64 << 10;

    /** How much later than its state a trajectory may be stamped, by a broker that stamps records with its own clock. */
    private static final long SKEW_MILLIS = 50;

    /** The offsets that a search goes back over. A trajectory is further from its state only after kept updates. */
    private static final int FARTHEST = 4096;

    private final Topics topics;
    private final Clients clients;
    private final Duration patience;
    private final Duration transferTimeout;
    private @Nullable Consumer<String, byte[]> consumer;

    Archive(Settings settings, Clients clients) {
        topics = new Topics(settings.prefix());
        this.clients = clients;
        patience = settings.recordTimeout();
        transferTimeout = settings.transferTimeout();
    }

    /** The state at {@code address}, or the next if compaction has taken that. Empty if the stream has been closed. */
    Optional<byte[]> state(String stream, Address address) {
        Deadline deadline = Deadline.after(patience);
        synchronized (this) {
            TopicPartition partition = open(topics.state(), address.partition());
            return scan(stream, partition, address.offset(), end(partition, deadline), deadline)
                    .findFirst()
                    .map(ConsumerRecord::value);
        }
    }

    /** The message at {@code address}, unless the topic's retention has deleted it. */
    Optional<byte[]> trajectory(String stream, Address address) {
        Deadline deadline = Deadline.after(patience);
        synchronized (this) {
            TopicPartition partition = open(topics.trajectories(), address.partition());
            long end = Math.min(address.offset() + 1, end(partition, deadline));
            return scan(stream, partition, address.offset(), end, deadline)
                    .filter(record -> Address.of(record).equals(address))
                    .findFirst()
                    .map(ConsumerRecord::value);
        }
    }

    /** The record at {@code offset} of the updates topic, unless its retention has deleted it. */
    Optional<ConsumerRecord<String, byte[]>> update(int number, long offset) {
        synchronized (this) {
            // The time spent behind other fetches does not count, or on a slow link they would end each other for ever.
            Deadline deadline = Deadline.after(transferTimeout);
            return scan(open(topics.updates(), number), offset, offset + 1, deadline)
                    .filter(record -> record.offset() == offset)
                    .findFirst();
        }
    }

    /** The stream's last message up to the time of its {@code state}. The search goes back in growing steps. */
    synchronized Optional<ConsumerRecord<String, byte[]>> lastTrajectory(
            String stream, Address state, Deadline deadline) {
        TopicPartition partition = open(topics.trajectories(), trajectoryPartition(stream, deadline));
        OffsetSpec after = OffsetSpec.forTimestamp(state.timestamp() + SKEW_MILLIS);
        long later = clients.offsets(List.of(partition), after, false, deadline.left())
                .getOrDefault(partition, -1L);
        long end = later < 0 ? end(partition, deadline) : later;
        for (int step = 4; step <= FARTHEST && end > 0; end -= step, step *= 2) {
            Optional<ConsumerRecord<String, byte[]>> last = scan(
                            stream, partition, Math.max(0, end - step), end, deadline)
                    .reduce((older, newer) -> newer);
            if (last.isPresent()) {
                return last;
            }
        }
        return Optional.empty();
    }

    private int trajectoryPartition(String stream, Deadline deadline) {
        return StreamIds.partitionOf(
                stream,
                reader().partitionsFor(topics.trajectories(), deadline.left()).size());
    }

    /** The stream's records from one offset to before another. They are fetched as they are taken. */
    private Stream<ConsumerRecord<String, byte[]>> scan(
            String stream, TopicPartition partition, long from, long to, Deadline deadline) {
        return scan(partition, from, to, deadline).filter(record -> stream.equals(record.key()));
    }

    private Stream<ConsumerRecord<String, byte[]>> scan(
            TopicPartition partition, long from, long to, Deadline deadline) {
        reader().seek(partition, from);
        return Stream.generate(this::reader)
                .takeWhile(reader -> reader.position(partition, deadline.left()) < to)
                .flatMap(reader -> poll(reader).records(partition).stream())
                .filter(record -> record.offset() < to);
    }

    /** A consumer that has run out of memory would fail or skip a record at its next poll, so it is replaced. */
    private ConsumerRecords<String, byte[]> poll(Consumer<String, byte[]> reader) {
        try {
            return reader.poll(POLL);
        } catch (OutOfMemoryError e) {
            consumer = null;
            reader.close(CloseOptions.timeout(Duration.ZERO));
            throw e;
        }
    }

    /** The true one. That of committed records lags while a transaction is closing. */
    private long end(TopicPartition partition, Deadline deadline) {
        return clients.ends(List.of(partition), false, deadline.left()).getOrDefault(partition, 0L);
    }

    private TopicPartition open(String topic, int number) {
        TopicPartition partition = new TopicPartition(topic, number);
        reader().assign(List.of(partition));
        return partition;
    }

    private Consumer<String, byte[]> reader() {
        if (consumer == null) {
            // A small fetch can unpack to gigabytes, and the client unpacks only the records that it returns.
            consumer = clients.consumer(
                    POLL,
                    Map.of(
                            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                            FETCH_BYTES,
                            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                            1));
        }
        return consumer;
    }
}
