package io.meander.stream.kafka;

import static org.apache.kafka.clients.consumer.ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG;
import static org.apache.kafka.clients.consumer.ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG;

import io.meander.UserSetting;
import io.meander.stream.Deadline;
import io.meander.stream.StreamIds;
import io.meander.stream.TopicNames;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads the committed messages of one stream, in order. It joins no group, so it leaves nothing on the broker. Only
 * Meander writes the topic, with Java's partitioner, so one partition holds all of the stream's messages.
 */
public final class TrajectoryReceiver implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    /** How long a fetch waits for records. After a seek, the next fetch may have to wait for that one. */
    private static final Duration FETCH_WAIT = Duration.ofMillis(200);

    /** The size of the first window in the search for the latest message. It includes markers and other streams. */
    private static final int FIRST_WINDOW = 8;

    private final Consumer<String, byte[]> consumer;
    private final String stream;
    private final TopicPartition partition;
    private final Queue<ConsumerRecord<String, byte[]>> fetched = new ArrayDeque<>();

    /** The offset of the first record that had not been committed when this was opened. */
    private final long end;

    public enum StartPosition {
        /** With the oldest message that Kafka still has. */
        START,
        /** With the newest, if there is one. */
        LATEST,
        /** With the next. */
        NOW
    }

    private TrajectoryReceiver(Consumer<String, byte[]> consumer, String topic, String stream, StartPosition from)
            throws IOException, InterruptedException {
        this.consumer = consumer;
        this.stream = stream;
        partition = new TopicPartition(topic, StreamIds.partitionOf(stream, awaitPartitionCount(topic)));
        consumer.assign(List.of(partition));
        long start = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
        end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, start);
        seek(
                switch (from) {
                    case START -> start;
                    case LATEST -> findLatestOffset(start);
                    case NOW -> end;
                });
    }

    /** Throws an {@link IOException} with a message for the user, if the broker does not answer or lacks the topic. */
    public static TrajectoryReceiver open(
            BrokerConnection connection, TopicNames topics, String stream, StartPosition from)
            throws IOException, InterruptedException {
        connection.checkNotPlaintextToTlsPort();
        Map<String, Object> overrides =
                Map.of(ALLOW_AUTO_CREATE_TOPICS_CONFIG, false, DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
        try {
            var consumer = connection.newConsumer(FETCH_WAIT, overrides, new ByteArrayDeserializer());
            try {
                return new TrajectoryReceiver(consumer, topics.trajectories(), stream, from);
            } catch (IOException | InterruptedException | RuntimeException e) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
                throw e;
            }
        } catch (KafkaException e) {
            throw connection.explain(e).orElseGet(() -> readFailure(topics.trajectories(), e));
        }
    }

    /** Waits for the topic, since a service that has just started has its broker a moment before its topics. */
    private int awaitPartitionCount(String topic) throws IOException, InterruptedException {
        Deadline deadline = Deadline.after(TIMEOUT);
        while (!deadline.hasPassed()) {
            int count = consumer.partitionsFor(topic).size();
            if (count > 0) {
                return count;
            }
            Thread.sleep(FETCH_WAIT.toMillis());
        }
        throw new IOException(
                "there is no topic " + topic + "; start \"meander serve\", or check " + UserSetting.PREFIX);
    }

    /** The offset of the stream's last message, or the end. It looks back through ever longer windows. */
    private long findLatestOffset(long start) throws IOException {
        long latest = end;
        for (long to = end, window = FIRST_WINDOW; latest == end && to > start; to -= window, window *= 2) {
            seek(Math.max(start, to - window));
            while (!hasReached(to)) {
                fetch(FETCH_WAIT);
                while (!fetched.isEmpty() && fetched.element().offset() < to) {
                    latest = fetched.remove().offset();
                }
            }
        }
        return latest;
    }

    private void seek(long offset) {
        fetched.clear();
        consumer.seek(partition, offset);
    }

    /** Whether every message that existed when this was opened has been returned. */
    public boolean hasCaughtUp() throws IOException {
        return hasReached(end);
    }

    private boolean hasReached(long offset) throws IOException {
        try {
            ConsumerRecord<String, byte[]> next = fetched.peek();
            return (next == null ? consumer.position(partition) : next.offset()) >= offset;
        } catch (KafkaException e) {
            throw readFailure(partition.topic(), e);
        }
    }

    /** The next message, unparsed. Waits at most {@code wait}, and may return empty sooner. */
    public Optional<byte[]> next(Duration wait) throws IOException {
        if (fetched.isEmpty()) {
            fetch(wait);
        }
        return Optional.ofNullable(fetched.poll()).map(ConsumerRecord::value);
    }

    private void fetch(Duration wait) throws IOException {
        try {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(wait)) {
                if (stream.equals(record.key()) && record.value() != null) {
                    fetched.add(record);
                }
            }
        } catch (KafkaException e) {
            throw readFailure(partition.topic(), e);
        }
    }

    private static IOException readFailure(String topic, KafkaException problem) {
        Throwable cause = KafkaClientFactory.causeOf(problem);
        String remedy = cause instanceof AuthorizationException
                ? "grant the ACLs in docs/security.md"
                : "check the broker and " + UserSetting.BOOTSTRAP;
        return new IOException("cannot read " + topic + "; " + remedy + " (" + cause.getMessage() + ")", problem);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
