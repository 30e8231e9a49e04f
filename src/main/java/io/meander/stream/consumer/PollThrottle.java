package io.meander.stream.consumer;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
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
 * Bounds the decompressed bytes that the consumer has polled and the {@link UpdateConsumer} has yet to take. Kafka's limits
 * on a fetch count compressed bytes, and SmallRye's queue counts records. So a poll returns one record, and blocks here
 * while too many bytes are ahead of it. A record that is larger than the whole share passes alone.
 */
@Singleton
public final class PollThrottle {
    /** The client property that hands the throttle to its {@link ThrottlingInterceptor}. */
    static final String PROPERTY = "meander.poll.throttle";

    /** The heap that a record's objects take. Counting it bounds the number of empty records too. */
    private static final int RECORD_OVERHEAD_BYTES = 512;

    /** SmallRye adds and removes headers of such names between {@link #acquire} and {@link #release}. */
    private static final String CONNECTOR_HEADERS = "__smallrye";

    private final Share memory;
    private final Map<Integer, Long> bytesByPartition = new HashMap<>();
    private volatile boolean isClosed;

    PollThrottle(MemoryBudget budget) {
        memory = budget.share(MemoryUse.POLLED);
    }

    /** Kafka's consumer instantiates this by its class name, and calls it at the end of each poll. */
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

    private void acquire(ConsumerRecord<String, byte[]> record) {
        long size = sizeOf(record);
        if (!isClosed && memory.acquire(size, () -> isClosed)) {
            synchronized (this) {
                bytesByPartition.merge(record.partition(), size, Long::sum);
            }
        }
    }

    void release(ConsumerRecord<String, byte[]> record) {
        release(record.partition(), sizeOf(record));
    }

    /** SmallRye drops the queued records of a revoked partition, so those are never released one by one. */
    void releasePartition(int partition) {
        release(partition, Long.MAX_VALUE);
    }

    private synchronized void release(int partition, long maxBytes) {
        long bytes = Math.min(maxBytes, bytesByPartition.getOrDefault(partition, 0L));
        bytesByPartition.merge(partition, -bytes, Long::sum);
        memory.release(bytes);
    }

    /** Returns once every polled record has been released. */
    void awaitEmpty() {
        if (memory.acquire(memory.limit(), () -> isClosed)) {
            memory.release(memory.limit());
        }
    }

    /** Ends all waiting, because the consumer is about to stop. */
    void close() {
        isClosed = true;
    }

    /** Reading a header also detaches it from the fetch's buffer, which it would otherwise keep in memory. */
    private long sizeOf(ConsumerRecord<String, byte[]> record) {
        long size = RECORD_OVERHEAD_BYTES + Math.max(0L, record.serializedKeySize()) + UpdateRecord.bytesOf(record);
        for (Header header : record.headers()) {
            int headerBytes = header.key().length() + (header.value() == null ? 0 : header.value().length);
            size += header.key().startsWith(CONNECTOR_HEADERS) ? 0 : headerBytes;
        }
        return Math.min(size, memory.limit());
    }
}
