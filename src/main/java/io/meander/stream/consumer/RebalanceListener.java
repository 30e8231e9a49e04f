package io.meander.stream.consumer;

import io.meander.stream.ServiceMetrics;
import io.meander.stream.ServiceThreads;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.processor.TaskContext;
import io.meander.stream.publisher.ResultPublisher;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Tracks this instance's partitions. New ones are restored on a separate thread, so that the others go on. */
@Singleton
@Default
@Identifier(RebalanceListener.NAME)
public final class RebalanceListener implements KafkaConsumerRebalanceListener {
    /** The name by which application.properties gives it to the channel. */
    public static final String NAME = "updates-rebalance";

    private static final Logger LOG = Logger.getLogger(RebalanceListener.class);

    private final ResultPublisher publisher;
    private final TaskContext context;
    private final PartitionRestorer restorer;
    private final KafkaClientService channels;
    private final PollThrottle throttle;
    private final PollRecovery recovery;
    private final ServiceThreads threads;
    private final Executor restoreExecutor;
    private final Map<Integer, AssignedPartition> owned = new ConcurrentHashMap<>();
    private volatile boolean isMember;

    RebalanceListener(
            ResultPublisher publisher,
            TaskContext context,
            PartitionRestorer restorer,
            KafkaClientService channels,
            PollThrottle throttle,
            PollRecovery recovery,
            ServiceMetrics metrics,
            ServiceThreads threads) {
        this.publisher = publisher;
        this.context = context;
        this.restorer = restorer;
        this.channels = channels;
        this.throttle = throttle;
        this.recovery = recovery;
        this.threads = threads;
        restoreExecutor = Executors.newCachedThreadPool(threads.factory("restorer"));
        Supplier<Number> open =
                () -> partitions().stream().filter(AssignedPartition::isOpen).count();
        Supplier<Number> waiting = () -> partitions().stream()
                .mapToInt(AssignedPartition::uncommittedCount)
                .sum();
        metrics.gauge("partitions", "Partitions served", open);
        metrics.gauge("waiting.updates", "Updates read and not yet committed", waiting);
    }

    public boolean isMember() {
        return isMember;
    }

    public Collection<AssignedPartition> partitions() {
        return owned.values();
    }

    @Nullable
    AssignedPartition find(int number) {
        return owned.get(number);
    }

    public TopicPartition topicPartition(int number) {
        return new TopicPartition(context.config().topics().updates(), number);
    }

    /** Runs {@code task} between two polls. */
    public <T> Uni<T> runOnPollingThread(Function<Consumer<Object, Object>, T> task) {
        return channels.getConsumer(UpdateConsumer.CHANNEL).runOnPollingThread(task);
    }

    /** Repairs the consumer after a poll ran out of memory. If that fails the process ends, or a record may be lost. */
    public void recoverPoll() {
        Uni<Boolean> recovered = runOnPollingThread(consumer -> {
            throttle.awaitEmpty();
            recovery.recover(consumer, partitions());
            return true;
        });
        recovered.subscribe().with(done -> {}, threads::fail);
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        publisher.setMembership(consumer.groupMetadata());
        int generation = consumer.groupMetadata().generationId();
        List<AssignedPartition> added = partitions.stream()
                .map(name -> new AssignedPartition(name.partition(), generation, context, this::setPaused))
                .toList();
        consumer.pause(partitions); // or each would hold a fetch in memory while it is restored
        added.forEach(AssignedPartition::markPaused);
        added.forEach(partition -> owned.put(partition.number, partition));
        isMember = true;
        if (!added.isEmpty()) {
            LOG.infof("Taking over %s", partitions);
            restoreExecutor.execute(() -> restorer.restore(added));
        }
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        for (TopicPartition revoked : partitions) {
            throttle.releasePartition(revoked.partition());
            AssignedPartition partition = owned.remove(revoked.partition());
            if (partition != null && !partition.isRevoked()) {
                publisher.revoke(partition);
            }
        }
        isMember &= !owned.isEmpty(); // losing all partitions is the sign of having been dropped from the group
        LOG.infof("Gave up %s", partitions);
    }

    /** Runs before the channel closes and the consumer leaves the group. */
    void stop(@Observes @Priority(1) ShutdownEvent event) throws InterruptedException {
        throttle.close();
        publisher.shutDown(partitions());
    }

    private void setPaused(AssignedPartition partition, boolean isPaused) {
        List<TopicPartition> names = List.of(topicPartition(partition.number));
        Uni<Boolean> changed = runOnPollingThread(consumer -> {
            if (partition.isRevoked()) {
                return false;
            }
            if (isPaused) {
                consumer.pause(names);
            } else {
                consumer.resume(names);
            }
            return true;
        });
        changed.subscribe().with(done -> {}, closed -> LOG.debugf("Cannot pause or resume %s: %s", names, closed));
    }
}
