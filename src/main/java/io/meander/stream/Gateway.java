package io.meander.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.Job;
import io.meander.format.Json;
import io.meander.format.JsonScan;
import io.meander.format.Limits;
import io.meander.format.SpecJson;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Puts updates on Kafka for those who have no client of their own. Each method returns once the broker has the update,
 * and throws a {@link KafkaException} if it has not said so in time.
 */
@Singleton
public final class Gateway {
    /** How long reads wait for a new spec or a close to take effect. Less misses a cold fit; more looks like a hang. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final long POLL_MILLIS = 20;

    private final Settings settings;
    private final Clients clients;
    private final Directory directory;
    private final Workshop.Bay workshop;
    private final Map<String, Promise> promises = new ConcurrentHashMap<>();
    private @Nullable Producer<String, byte[]> producer;

    /** Where an update has been put. Trajectories and rejections name that as their source. */
    public record Receipt(String stream, int partition, long offset) {}

    /** A spec or a close that may not have taken effect yet. */
    private record Promise(long offset, boolean closes, Deadline deadline) {}

    Gateway(Settings settings, Clients clients, Directory directory, Workshop workshop) {
        this.workshop = workshop.until(() -> false);
        this.settings = settings;
        this.clients = clients;
        this.directory = directory;
    }

    /** Throws an {@link InputException} if it is empty. Any other fault is for the stream to find. */
    public Receipt send(String stream, byte[] update) {
        if (update.length == 0) {
            throw new InputException(Code.BAD_UPDATE, "the update is empty; send an image or a JSON update");
        }
        return produce(stream, update);
    }

    /** Takes it with or without its type. Throws an {@link InputException} if it is wrong whatever data the stream holds. */
    public Receipt sendSpec(String stream, byte[] json) {
        Job job = workshop.run(JsonScan.footprint(json), () -> readJob(json));
        new Solvers(workshop, settings).check(job, () -> hasRoute(stream));
        byte[] update = SpecJson.write(job);
        if (update.length > settings.maxUpdateBytes()) {
            throw tooLarge();
        }
        return promise(produce(stream, update), false);
    }

    private boolean hasRoute(String stream) {
        return find(stream)
                .map(Snapshot::summary)
                .filter(summary -> summary.patrol() != null && summary.revision() > 0)
                .isPresent();
    }

    private Job readJob(byte[] json) {
        ObjectNode object = Json.readObject(json, Code.BAD_SPEC);
        if (object.has("type") && !object.path("type").asText().equals("spec")) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "the type is not \"spec\"; leave it out, or POST other updates to the stream's /updates");
        }
        return SpecJson.readJob(object, new Limits(settings.maxPixels(), settings.maxPoints()));
    }

    public Receipt close(String stream) {
        return promise(produce(stream, null), true);
    }

    /** The largest update. */
    public int maxBytes() {
        return settings.maxUpdateBytes();
    }

    /** The refusal of an update of more than {@link #maxBytes}. */
    public InputException tooLarge() {
        return new InputException(
                Code.TOO_LARGE,
                "the update has more than the limit of " + maxBytes()
                        + " bytes; scale it down, send less at a time, or raise --max-record-bytes");
    }

    /** Like {@link Directory#find}, but gives the last spec or close that came through here time to take effect. */
    public Optional<Snapshot> find(String stream) {
        Promise promise = promises.get(stream);
        Optional<Snapshot> snapshot = directory.find(stream);
        while (promise != null
                && !snapshot.map(found -> found.entry.handled() >= promise.offset)
                        .orElse(promise.closes)
                && !promise.deadline.hasPassed()) {
            pause();
            snapshot = directory.find(stream);
        }
        promises.remove(stream, promise);
        return snapshot;
    }

    /** Like {@link Directory#list}, but waits likewise for streams that were opened or closed through here. */
    public List<Summary> list() {
        promises.values().removeIf(promise -> promise.deadline.hasPassed());
        Map.copyOf(promises).forEach((stream, promise) -> {
            if (directory.find(stream).isPresent() == promise.closes) {
                find(stream);
            }
        });
        return directory.list();
    }

    private Receipt promise(Receipt receipt, boolean closes) {
        promises.values().removeIf(promise -> promise.deadline.hasPassed());
        promises.merge(
                receipt.stream,
                new Promise(receipt.offset, closes, Deadline.after(GRACE)),
                (one, other) -> one.offset > other.offset ? one : other);
        return receipt;
    }

    private Receipt produce(String stream, byte @Nullable [] value) {
        String topic = new Topics(settings.prefix()).updates();
        Address address = Address.of(
                Clients.await(producer().send(new ProducerRecord<>(topic, directory.homeOf(stream), stream, value))));
        return new Receipt(stream, address.partition(), address.offset());
    }

    private synchronized Producer<String, byte[]> producer() {
        if (producer == null) {
            int largest = maxBytes() + TopicSetup.RECORD_OVERHEAD;
            int patience = (int) settings.recordTimeout().toMillis();
            producer = clients.producer(Map.of(
                    ProducerConfig.MAX_REQUEST_SIZE_CONFIG, largest,
                    ProducerConfig.BUFFER_MEMORY_CONFIG, Math.max(32L << 20, 2L * largest),
                    ProducerConfig.MAX_BLOCK_MS_CONFIG, patience,
                    ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, patience,
                    ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, patience));
        }
        return producer;
    }

    private static void pause() {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
