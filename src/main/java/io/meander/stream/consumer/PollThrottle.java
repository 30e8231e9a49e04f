package io.meander.stream.consumer;

import io.meander.stream.processor.UpdateRecord;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the decompressed bytes that the consumer has read and the {@link UpdateConsumer} has yet to take. Kafka's limits on a fetch
 * count compressed bytes, and SmallRye's queue counts records. So a poll returns one record, and waits here while too many
 * bytes are ahead of it.
 */
@Singleton
public final class PollThrottle {
    /** The client property that hands the throttle to its {@link ThrottlingInterceptor}. */
    public static final String PROPERTY = "meander.poll.throttle";

    /** Less makes the two threads wait for each other with every frame. A larger record passes alone. */
    private static final long MAX_BYTES = 4 << 20;

    /** What a record's objects take, so that empty ones are bounded too. */
    private static final int RECORD_OVERHEAD_BYTES = 512;

    /** SmallRye adds and removes headers of such names between a record's entering and its leaving. */
    private static final String CONNECTOR_HEADERS = "__smallrye";

    private final Map<Integer, Long> bytesByPartition = new HashMap<>();
    private long bytes;
    private boolean isClosed;

    /** Kafka's consumer makes this from its name, and calls it at the end of each poll. */
    public static final class ThrottlingInterceptor implements ConsumerInterceptor<String, byte[]> {
        private @Nullable PollThrottle throttle;

        @Override
        public void configure(Map<String, ?> properties) {
            throttle = (PollThrottle) properties.get(PROPERTY);
        }

        @Override
        public ConsumerRecords<String, byte[]> onConsume(ConsumerRecords<String, byte[]> records) {
            records.forEach(Objects.requireNonNull(throttle)::acquire);
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void close() {}
    }

    synchronized void acquire(ConsumerRecord<String, byte[]> record) {
        long size = sizeOf(record);
        awaitAtMost(Math.max(0, MAX_BYTES - size));
        add(record.partition(), size);
    }

    public synchronized void release(ConsumerRecord<String, byte[]> record) {
        add(record.partition(), -sizeOf(record));
        notifyAll();
    }

    /** Returns once the intake has taken every record that has been read. */
    public synchronized void awaitEmpty() {
        awaitAtMost(0);
    }

    /** SmallRye drops the queued records of revoked partitions, and those never leave. */
    public synchronized void releasePartition(int partition) {
        add(partition, -bytes);
    }

    /** Nothing waits from here on, as the intake is about to stop. */
    public synchronized void close() {
        isClosed = true;
        notifyAll();
    }

    private void add(int partition, long size) {
        long before = bytesByPartition.getOrDefault(partition, 0L);
        long after = Math.max(0, before + size);
        bytesByPartition.put(partition, after);
        bytes += after - before;
    }

    private void awaitAtMost(long limit) {
        try {
            while (bytes > limit && !isClosed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Reading a header also lets go of the record's buffer, which it would otherwise keep in memory. */
    private static long sizeOf(ConsumerRecord<String, byte[]> record) {
        long size =
                RECORD_OVERHEAD_BYTES + (long) Math.max(0, record.serializedKeySize()) + UpdateRecord.bytesOf(record);
        for (Header header : record.headers()) {
            int headerBytes = header.key().length() + (header.value() == null ? 0 : header.value().length);
            size += header.key().startsWith(CONNECTOR_HEADERS) ? 0 : headerBytes;
        }
        return size;
    }
}
