package io.meander.stream.store;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.BrokerConnection;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/**
 * Writes the catalogue topic on its own thread, after the commits that the entries describe. So an entry can hold exact
 * offsets and never delays a result. Entries that a crash loses are rebuilt when the partition is next restored.
 */
@Singleton
public final class CatalogueWriter {
    private static final Logger LOG = Logger.getLogger(CatalogueWriter.class);

    /** The time between flushes. Less writes an entry for every frame; more lets other instances lag visibly. */
    private static final Duration FLUSH_INTERVAL = Duration.ofMillis(250);

    private static final Map<String, Object> RETRY_FOREVER = Map.of(
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE,
            ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE,
            ProducerConfig.LINGER_MS_CONFIG, 5);

    private final String topic;
    private final BrokerConnection connection;

    /** Closed streams and their partitions. A reused id still gets its tombstone, so subscribers see the close. */
    private final Map<String, Integer> closed = new HashMap<>();

    private final Map<String, CatalogueEntry> changed = new HashMap<>();
    private boolean isUrgent;

    CatalogueWriter(ServiceConfig config, BrokerConnection connection) {
        topic = config.topics().catalogue();
        this.connection = connection;
    }

    /** Queues an entry, which a newer one may replace. An {@code urgent} entry is flushed at once. */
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

    /** Drops a partition's unwritten entries, which might otherwise overwrite those of its next owner. */
    synchronized void discardPending(int partition) {
        changed.values().removeIf(entry -> entry.state().partition() == partition);
        closed.values().removeIf(number -> number == partition);
    }

    /** Runs until it is interrupted. */
    @SuppressWarnings("FutureReturnValueIgnored") // the callback has the outcome
    public void run() throws InterruptedException {
        Producer<String, byte[]> producer = connection.newProducer(RETRY_FOREVER);
        Deadline due = Deadline.after(Duration.ZERO);
        while (true) {
            for (ProducerRecord<String, byte[]> record : awaitBatch(due)) {
                producer.send(record, (written, failure) -> {
                    if (failure != null) {
                        LOG.warnf("Cannot write to %s, so other instances will lag behind: %s", topic, failure);
                    }
                });
            }
            producer.flush();
            due = Deadline.after(FLUSH_INTERVAL);
        }
    }

    private synchronized List<ProducerRecord<String, byte[]>> awaitBatch(Deadline due) throws InterruptedException {
        while (changed.isEmpty() && closed.isEmpty()) {
            wait();
        }
        while (!isUrgent && !due.hasPassed()) {
            TimeUnit.NANOSECONDS.timedWait(this, due.remainingNanos());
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
}
