package io.meander.stream.store;

import io.meander.stream.TopicNames;
import io.meander.stream.kafka.KafkaClientFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Writes the catalogue, on a thread of its own and after the commits that it tells of. So an entry can name exact
 * offsets, and costs a trajectory no time. What a crash keeps from being written is made up for by {@link io.meander.stream.consumer.PartitionRestorer}.
 */
public final class CatalogueWriter {
    private static final Logger LOG = Logger.getLogger(CatalogueWriter.class);

    /** Between two rounds. Less writes an entry for every frame; more lets other instances lag visibly. */
    private static final long FLUSH_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final Map<String, Object> RETRY_FOREVER = Map.of(
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE,
            ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE,
            ProducerConfig.LINGER_MS_CONFIG, 5);

    private final String topic;

    /** The partitions of streams that were closed. Their tombstones go out even if the id is in use again, for its viewers. */
    private final Map<String, Integer> closed = new HashMap<>();

    private final Map<String, CatalogueEntry> changed = new HashMap<>();
    private boolean isUrgent;

    CatalogueWriter(TopicNames topics) {
        topic = topics.catalogue();
    }

    /** Unless it is urgent, a newer entry may take its place before the next round. */
    synchronized void put(CatalogueEntry entry, boolean urgent) {
        changed.put(entry.summary().stream(), entry);
        isUrgent |= urgent;
        notifyAll();
    }

    synchronized void remove(int partition, String stream) {
        changed.remove(stream);
        closed.put(stream, partition);
        isUrgent = true;
        notifyAll();
    }

    /** Drops what is unwritten, which might otherwise overwrite the entries of the partition's next owner. */
    synchronized void discardPending(int partition) {
        changed.values().removeIf(entry -> entry.state().partition() == partition);
        closed.values().removeIf(number -> number == partition);
    }

    /** Runs until it is interrupted. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public // the callback has the outcome
    void run(KafkaClientFactory clients) throws InterruptedException {
        Producer<String, byte[]> producer = clients.newProducer(RETRY_FOREVER);
        long due = System.nanoTime();
        while (true) {
            for (ProducerRecord<String, byte[]> record : awaitBatch(due)) {
                producer.send(record, (written, failure) -> logFailure(failure));
            }
            producer.flush();
            due = System.nanoTime() + FLUSH_INTERVAL_NANOS;
        }
    }

    private synchronized List<ProducerRecord<String, byte[]>> awaitBatch(long due) throws InterruptedException {
        while (changed.isEmpty() && closed.isEmpty()) {
            wait();
        }
        while (!isUrgent && due - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, due - System.nanoTime());
        }
        List<ProducerRecord<String, byte[]>> batch = new ArrayList<>();
        closed.forEach((stream, partition) -> batch.add(new ProducerRecord<>(topic, partition, stream, null)));
        changed.forEach((stream, entry) ->
                batch.add(new ProducerRecord<>(topic, entry.state().partition(), stream, entry.toBytes())));
        closed.clear();
        changed.clear();
        isUrgent = false;
        return batch;
    }

    private void logFailure(@Nullable Exception failure) {
        if (failure != null) {
            LOG.warnf("Cannot write to %s, so other instances will lag behind: %s", topic, failure);
        }
    }
}
