package io.meander.stream.runtime;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import io.meander.engine.Engine;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.format.update.SpecJson;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.executor.SolverExecutor.StreamExecutor;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.kafka.TopicSetup;
import io.meander.stream.processor.BoundedSolverRunner;
import io.meander.stream.store.StreamDirectory;
import io.meander.stream.store.StreamSnapshot;
import io.meander.stream.store.StreamSummary;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Produces updates on behalf of HTTP and WebSocket clients, and lets them read their own writes. Each method that sends
 * returns once the broker has acknowledged the update, and throws a {@link KafkaException} on a timeout.
 */
@Singleton
public final class UpdateGateway {
    /** How long reads wait for a new spec or a close to take effect. Less misses a cold fit; more looks like a hang. */
    private static final Duration READ_YOUR_WRITES_TIMEOUT = Duration.ofSeconds(5);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

    private final ServiceConfig config;
    private final long bufferBytes;
    private final BrokerConnection connection;
    private final StreamDirectory directory;
    private final StreamExecutor executor;
    private final Map<String, PendingChange> pending = new ConcurrentHashMap<>();
    private @Nullable Producer<String, byte[]> producer;

    /** Where an update was written. Results and rejections refer to this as their source. */
    public record UpdateReceipt(String stream, int partition, long offset) {}

    /** A spec or a close that may not have taken effect yet. */
    private record PendingChange(long offset, boolean closes, Deadline deadline) {
        boolean showsIn(Optional<StreamSnapshot> snapshot) {
            return snapshot.map(found -> found.entry.handled() >= offset).orElse(closes);
        }
    }

    UpdateGateway(
            ServiceConfig config,
            BrokerConnection connection,
            StreamDirectory directory,
            SolverExecutor executor,
            MemoryBudget budget) {
        bufferBytes = budget.share(MemoryUse.UPLOAD_PRODUCER).limit();
        this.executor = executor.forStream(() -> false);
        this.config = config;
        this.connection = connection;
        this.directory = directory;
    }

    /** Throws an {@link InputException} if the update is empty. Other errors are found when it is processed. */
    public UpdateReceipt send(String stream, byte[] update) {
        if (update.length == 0) {
            throw new InputException(Code.BAD_UPDATE, "the update is empty; send an image or a JSON update");
        }
        return produce(stream, update);
    }

    /** Sends a spec, whose "type" is optional. Throws an {@link InputException} if it is invalid for any input. */
    public UpdateReceipt sendSpec(String stream, byte[] json) {
        Job job = executor.run(JsonScanner.estimateParseMemory(json), () -> readJob(json));
        Engine engine = new Engine(InputLimits.NONE, new BoundedSolverRunner(executor, config));
        Optional<InputException> closedBase = engine.check(job);
        if (closedBase.isPresent() && !hasRoute(stream)) {
            throw closedBase.get();
        }
        byte[] update = SpecJson.write(job);
        if (update.length > config.maxUpdateBytes()) {
            throw tooLarge();
        }
        return trackPending(produce(stream, update), false);
    }

    private boolean hasRoute(String stream) {
        StreamSummary summary = find(stream).map(StreamSnapshot::summary).orElse(null);
        return summary != null && summary.patrol() != null && summary.revision() > 0;
    }

    private Job readJob(byte[] json) {
        ObjectNode object = Json.readObject(json, Code.BAD_SPEC);
        if (object.has("type") && !object.path("type").asText().equals("spec")) {
            String remedy = "leave it out, or POST other updates to the stream's /updates";
            throw new InputException(Code.BAD_SPEC, "the type is not \"spec\"; " + remedy);
        }
        return SpecJson.readJob(object, new InputLimits(config.maxPixels(), config.maxPoints()));
    }

    public UpdateReceipt close(String stream) {
        return trackPending(produce(stream, null), true);
    }

    public int maxBytes() {
        return config.maxUpdateBytes();
    }

    /** The error for an update of more than {@link #maxBytes}. */
    public InputException tooLarge() {
        String remedy = "scale it down, send less at a time, or raise " + UserSetting.MAX_RECORD_BYTES;
        return new InputException(
                Code.TOO_LARGE, "the update has more than the limit of " + maxBytes() + " bytes; " + remedy);
    }

    /** Like {@link StreamDirectory#find}, but first waits for a spec or close that this gateway has just sent. */
    public Optional<StreamSnapshot> find(String stream) {
        PendingChange change = pending.get(stream);
        Optional<StreamSnapshot> snapshot = directory.find(stream);
        while (change != null && !change.showsIn(snapshot) && !change.deadline.hasPassed()) {
            Deadline.sleep(POLL_INTERVAL);
            snapshot = directory.find(stream);
        }
        pending.remove(stream, change);
        return snapshot;
    }

    /** Like {@link StreamDirectory#list}, but first waits for streams that this gateway has just opened or closed. */
    public List<StreamSummary> list() {
        pending.values().removeIf(change -> change.deadline.hasPassed());
        Map.copyOf(pending).forEach((stream, change) -> {
            if (directory.find(stream).isPresent() == change.closes) {
                find(stream);
            }
        });
        return directory.list();
    }

    private UpdateReceipt trackPending(UpdateReceipt receipt, boolean closes) {
        pending.values().removeIf(change -> change.deadline.hasPassed());
        var change = new PendingChange(receipt.offset, closes, Deadline.after(READ_YOUR_WRITES_TIMEOUT));
        pending.merge(receipt.stream, change, (one, other) -> one.offset > other.offset ? one : other);
        return receipt;
    }

    private UpdateReceipt produce(String stream, byte @Nullable [] value) {
        String topic = config.topics().updates();
        var record = new ProducerRecord<String, byte[]>(topic, directory.partitionOf(stream), stream, value);
        RecordMetadata written = KafkaClientFactory.await(producer().send(record));
        return new UpdateReceipt(stream, written.partition(), written.offset());
    }

    private synchronized Producer<String, byte[]> producer() {
        if (producer == null) {
            int largest = maxBytes() + TopicSetup.RECORD_OVERHEAD;
            int timeoutMillis = (int) config.recordTimeout().toMillis();
            producer = connection.newProducer(Map.of(
                    ProducerConfig.MAX_REQUEST_SIZE_CONFIG, largest,
                    ProducerConfig.BUFFER_MEMORY_CONFIG, bufferBytes,
                    ProducerConfig.MAX_BLOCK_MS_CONFIG, timeoutMillis,
                    ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, timeoutMillis,
                    ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, timeoutMillis));
        }
        return producer;
    }
}
