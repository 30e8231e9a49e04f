package io.meander.stream.subscription;

import static io.meander.stream.ServiceConfig.INTERACTIVE_TIMEOUT;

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
 * Lets clients subscribe to any stream, whichever instance owns it. One thread sends each new {@link StreamFeed} the
 * stream's current spec and result. Later changes to a local stream come straight from the publisher. For a remote
 * stream that thread reads them from the stream's partitions of the trajectories, rejected and catalogue topics.
 */
@Singleton
public final class SubscriptionService {
    private static final Logger LOG = Logger.getLogger(SubscriptionService.class);

    /** How often to check which streams have subscribers, and which are local. Records are not delayed by it. */
    private static final Duration REFRESH_INTERVAL = Duration.ofMillis(100);

    private static final long RETRY_MILLIS = 1000;

    private final TopicNames topics;

    /**
     * In the order in which their records are forwarded. Rejections come first, so that a later trajectory is not taken
     * for the result of a rejected update. The catalogue comes last, so that the trajectories which its entries point
     * to have been sent already, and need not be fetched.
     */
    private final List<String> followedTopics;

    private final FeedRegistry feeds;
    private final StreamDirectory directory;
    private final KafkaClientFactory clients;
    private final ServiceThreads threads;
    private final Semaphore newSubscribers = new Semaphore(0);
    private boolean isStarted;

    /** For each feed that has caught up, whether this instance owns its stream. */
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
                    long millis = isLocalByFeed.isEmpty() ? Long.MAX_VALUE : REFRESH_INTERVAL.toMillis();
                    newSubscribers.tryAcquire(millis, TimeUnit.MILLISECONDS);
                }
            } catch (RuntimeException | OutOfMemoryError e) { // subscribers are no reason to end the process
                LOG.warnf("Viewers have to wait: %s", e);
                isLocalByFeed = Map.of();
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    /** Assigns the partitions first and catches up second, so that no record is missed in between. */
    private void refresh() {
        Map<StreamFeed, Boolean> wanted = new HashMap<>();
        feeds.all().forEach(feed -> wanted.put(feed, directory.isLocal(feed.stream)));
        if (wanted.equals(isLocalByFeed)) {
            return;
        }
        assignPartitions(wanted.keySet().stream()
                .filter(feed -> !wanted.getOrDefault(feed, true))
                .toList());
        wanted.forEach((feed, isLocal) -> {
            if (!isLocal.equals(isLocalByFeed.get(feed))) {
                catchUp(feed, () -> directory.find(feed.stream));
            }
        });
        isLocalByFeed = wanted;
    }

    private void assignPartitions(List<StreamFeed> remote) {
        if (remote.isEmpty() && consumer == null) {
            return;
        }
        Set<TopicPartition> partitions = new HashSet<>();
        for (StreamFeed feed : remote) {
            for (String topic : followedTopics) {
                int count = reader().partitionsFor(topic, INTERACTIVE_TIMEOUT).size();
                partitions.add(new TopicPartition(topic, StreamIds.partitionOf(feed.stream, Math.max(1, count))));
            }
        }
        reader().assign(partitions);
        // Fixes the position of each new partition at its current end.
        partitions.forEach(partition -> reader().position(partition, INTERACTIVE_TIMEOUT));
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
            long version = feed.version();
            while (!feed.catchUp(lookUp.get(), version)) {
                version = feed.version();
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
