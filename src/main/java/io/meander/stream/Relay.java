package io.meander.stream;

import io.meander.InputException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Lets viewers watch any stream. One thread shows each new audience where its stream stands. What follows comes straight
 * from the publisher if the stream is here. If not, that thread reads it from the stream's partitions of the
 * trajectories, the rejections and the catalogue, for as long as someone watches.
 */
@Singleton
public final class Relay {
    private static final Logger LOG = Logger.getLogger(Relay.class);

    /** How often audiences and ownership are looked at. Records do not wait for it. */
    private static final Duration ROUND = Duration.ofMillis(100);

    private static final long RETRY_MILLIS = 1000;

    private final Topics topics;

    /**
     * Rejections come first, so that a later trajectory is not taken for the result of a rejected update. The catalogue
     * comes last, so that it finds the trajectories that it names already shown.
     */
    private final List<String> followed;

    private final Audiences audiences;
    private final Directory directory;
    private final Clients clients;
    private final Threads threads;
    private final Semaphore joined = new Semaphore(0);
    private boolean isStarted;

    /** For each audience that is up to date, whether its stream is here. */
    private Map<Audience, Boolean> served = Map.of();

    private @Nullable Consumer<String, byte[]> consumer;

    Relay(Settings settings, Audiences audiences, Directory directory, Clients clients, Threads threads) {
        topics = new Topics(settings.prefix());
        followed = List.of(topics.rejected(), topics.trajectories(), topics.catalogue());
        this.audiences = audiences;
        this.directory = directory;
        this.clients = clients;
        this.threads = threads;
    }

    /** The stream need not exist. This does not block. */
    public synchronized void watch(String stream, Viewer viewer) {
        audiences.join(stream, viewer);
        joined.release();
        if (!isStarted) {
            isStarted = true;
            threads.spawn("relay", this::run);
        }
    }

    public void unwatch(String stream, Viewer viewer) {
        audiences.leave(stream, viewer);
    }

    private void run() throws InterruptedException {
        while (true) {
            try {
                joined.drainPermits();
                review();
                if (served.containsValue(false)) {
                    relay(reader().poll(ROUND));
                } else {
                    joined.tryAcquire(served.isEmpty() ? Long.MAX_VALUE : ROUND.toMillis(), TimeUnit.MILLISECONDS);
                }
            } catch (RuntimeException | OutOfMemoryError e) { // no viewer is worth ending the process for
                LOG.warnf("Viewers have to wait: %s", e);
                served = Map.of();
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    /** Follows first and catches up second, so that nothing falls in between. */
    private void review() {
        Map<Audience, Boolean> wanted = new HashMap<>();
        audiences.all().forEach(audience -> wanted.put(audience, directory.isHere(audience.stream)));
        if (wanted.equals(served)) {
            return;
        }
        follow(wanted.keySet().stream()
                .filter(audience -> !wanted.getOrDefault(audience, true))
                .map(audience -> audience.stream)
                .toList());
        wanted.forEach((audience, isHere) -> {
            if (!isHere.equals(served.get(audience))) {
                catchUp(audience, () -> directory.find(audience.stream));
            }
        });
        served = wanted;
    }

    private void follow(List<String> streams) {
        if (streams.isEmpty() && consumer == null) {
            return;
        }
        Set<TopicPartition> partitions = new HashSet<>();
        for (String stream : streams) {
            for (String topic : followed) {
                int count = reader().partitionsFor(topic, Clients.PATIENCE).size();
                partitions.add(new TopicPartition(topic, StreamIds.partitionOf(stream, Math.max(1, count))));
            }
        }
        reader().assign(partitions);
        partitions.forEach(partition -> reader().position(partition, Clients.PATIENCE)); // a new one's is its end
    }

    private void relay(ConsumerRecords<String, byte[]> records) {
        for (String topic : followed) {
            for (ConsumerRecord<String, byte[]> record : records.records(topic)) {
                Optional.ofNullable(record.key())
                        .flatMap(audiences::find)
                        .filter(audience -> !served.getOrDefault(audience, true) && !directory.isHere(audience.stream))
                        .ifPresent(audience -> relay(record, audience));
            }
        }
    }

    private void relay(ConsumerRecord<String, byte[]> record, Audience audience) {
        if (record.topic().equals(topics.catalogue())) {
            catchUp(audience, () -> Entry.fromBytes(record.value()).map(directory::open));
        } else if (record.value() != null && record.topic().equals(topics.trajectories())) {
            audience.show(record.value(), record.offset());
        } else if (record.value() != null) {
            audience.reject(record.value());
        }
    }

    private static void catchUp(Audience audience, Supplier<Optional<Snapshot>> lookUp) {
        try {
            long seen = audience.changes();
            while (!audience.catchUp(lookUp.get(), seen)) {
                seen = audience.changes();
            }
        } catch (InputException e) {
            LOG.warnf("Stream %s has nothing to show: %s", audience.stream, e.getMessage());
        }
    }

    private Consumer<String, byte[]> reader() {
        if (consumer == null) {
            consumer = clients.consumer(ROUND, Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest"));
        }
        return consumer;
    }
}
