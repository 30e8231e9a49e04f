package io.meander.stream.subscription;

import io.meander.InputException;
import io.meander.stream.ServiceConfig;
import io.meander.stream.ServiceThreads;
import io.meander.stream.StreamIds;
import io.meander.stream.TopicNames;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.store.CatalogueEntry;
import io.meander.stream.store.StreamDirectory;
import io.meander.stream.store.StreamSnapshot;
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
public final class SubscriptionService {
    private static final Logger LOG = Logger.getLogger(SubscriptionService.class);

    /** How often audiences and ownership are looked at. Records do not wait for it. */
    private static final Duration REFRESH_INTERVAL = Duration.ofMillis(100);

    private static final long RETRY_MILLIS = 1000;

    private final TopicNames topics;

    /**
     * Rejections come first, so that a later trajectory is not taken for the result of a rejected update. The catalogue
     * comes last, so that it finds the trajectories that it names already shown.
     */
    private final List<String> followedTopics;

    private final FeedRegistry feeds;
    private final StreamDirectory directory;
    private final KafkaClientFactory clients;
    private final ServiceThreads threads;
    private final Semaphore newSubscribers = new Semaphore(0);
    private boolean isStarted;

    /** For each audience that is up to date, whether its stream is here. */
    private Map<StreamFeed, Boolean> isLocalByFeed = Map.of();

    private @Nullable Consumer<String, byte[]> consumer;

    SubscriptionService(
            ServiceConfig config,
            FeedRegistry feeds,
            StreamDirectory directory,
            KafkaClientFactory clients,
            ServiceThreads threads) {
        topics = config.topics();
        followedTopics = List.of(topics.rejected(), topics.trajectories(), topics.catalogue());
        this.feeds = feeds;
        this.directory = directory;
        this.clients = clients;
        this.threads = threads;
    }

    /** The stream need not exist. This does not block. */
    public synchronized void subscribe(String stream, StreamSubscriber subscriber) {
        feeds.subscribe(stream, subscriber);
        newSubscribers.release();
        if (!isStarted) {
            isStarted = true;
            threads.start("relay", this::run);
        }
    }

    public void unsubscribe(String stream, StreamSubscriber subscriber) {
        feeds.unsubscribe(stream, subscriber);
    }

    private void run() throws InterruptedException {
        while (true) {
            try {
                newSubscribers.drainPermits();
                refresh();
                if (isLocalByFeed.containsValue(false)) {
                    forward(reader().poll(REFRESH_INTERVAL));
                } else {
                    newSubscribers.tryAcquire(
                            isLocalByFeed.isEmpty() ? Long.MAX_VALUE : REFRESH_INTERVAL.toMillis(),
                            TimeUnit.MILLISECONDS);
                }
            } catch (RuntimeException | OutOfMemoryError e) { // no viewer is worth ending the process for
                LOG.warnf("Viewers have to wait: %s", e);
                isLocalByFeed = Map.of();
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    /** Follows first and catches up second, so that nothing falls in between. */
    private void refresh() {
        Map<StreamFeed, Boolean> wanted = new HashMap<>();
        feeds.all().forEach(feed -> wanted.put(feed, directory.isLocal(feed.stream)));
        if (wanted.equals(isLocalByFeed)) {
            return;
        }
        assignPartitions(wanted.keySet().stream()
                .filter(feed -> !wanted.getOrDefault(feed, true))
                .map(feed -> feed.stream)
                .toList());
        wanted.forEach((feed, isHere) -> {
            if (!isHere.equals(isLocalByFeed.get(feed))) {
                catchUp(feed, () -> directory.find(feed.stream));
            }
        });
        isLocalByFeed = wanted;
    }

    private void assignPartitions(List<String> streams) {
        if (streams.isEmpty() && consumer == null) {
            return;
        }
        Set<TopicPartition> partitions = new HashSet<>();
        for (String stream : streams) {
            for (String topic : followedTopics) {
                int count = reader().partitionsFor(topic, ServiceConfig.INTERACTIVE_TIMEOUT)
                        .size();
                partitions.add(new TopicPartition(topic, StreamIds.partitionOf(stream, Math.max(1, count))));
            }
        }
        reader().assign(partitions);
        partitions.forEach(
                partition -> reader().position(partition, ServiceConfig.INTERACTIVE_TIMEOUT)); // a new one's is its end
    }

    private void forward(ConsumerRecords<String, byte[]> records) {
        for (String topic : followedTopics) {
            for (ConsumerRecord<String, byte[]> record : records.records(topic)) {
                Optional.ofNullable(record.key())
                        .flatMap(feeds::find)
                        .filter(feed -> !isLocalByFeed.getOrDefault(feed, true) && !directory.isLocal(feed.stream))
                        .ifPresent(feed -> forward(record, feed));
            }
        }
    }

    private void forward(ConsumerRecord<String, byte[]> record, StreamFeed feed) {
        if (record.topic().equals(topics.catalogue())) {
            catchUp(feed, () -> CatalogueEntry.fromBytes(record.value()).map(directory::snapshotOf));
        } else if (record.value() != null && record.topic().equals(topics.trajectories())) {
            feed.publishResult(record.value(), record.offset());
        } else if (record.value() != null) {
            feed.publishRejection(record.value());
        }
    }

    private static void catchUp(StreamFeed feed, Supplier<Optional<StreamSnapshot>> lookUp) {
        try {
            long seen = feed.version();
            while (!feed.catchUp(lookUp.get(), seen)) {
                seen = feed.version();
            }
        } catch (InputException e) {
            LOG.warnf("Stream %s has nothing to show: %s", feed.stream, e.getMessage());
        }
    }

    private Consumer<String, byte[]> reader() {
        if (consumer == null) {
            consumer = clients.newConsumer(REFRESH_INTERVAL, Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest"));
        }
        return consumer;
    }
}
