package io.meander.stream;

import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The partitions that the consumer group has given this instance. New ones are restored on a thread of their own, so the
 * others go on meanwhile.
 */
@Singleton
@Identifier("ownership")
public final class Ownership implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(Ownership.class);

    private final String topic;
    private final Pipeline pipeline;
    private final Inventory inventory;
    private final KafkaClientService channels;
    private final PollThrottle throttle;
    private final PollRecovery recovery;
    private final Threads threads;
    private final Executor restorer;
    private final Map<Integer, Partition> owned = new ConcurrentHashMap<>();
    private volatile boolean isMember;

    Ownership(
            Settings settings,
            Pipeline pipeline,
            Inventory inventory,
            KafkaClientService channels,
            PollThrottle throttle,
            PollRecovery recovery,
            Meters meters,
            Threads threads) {
        topic = new Topics(settings.prefix()).updates();
        this.pipeline = pipeline;
        this.inventory = inventory;
        this.channels = channels;
        this.throttle = throttle;
        this.recovery = recovery;
        this.threads = threads;
        restorer = Executors.newCachedThreadPool(threads.named("restorer"));
        meters.watch(this);
    }

    boolean isMember() {
        return isMember;
    }

    Collection<Partition> all() {
        return owned.values();
    }

    @Nullable
    Partition find(int number) {
        return owned.get(number);
    }

    TopicPartition nameOf(int number) {
        return new TopicPartition(topic, number);
    }

    /** Runs {@code task} between two polls. */
    <T> Uni<T> onConsumer(Function<Consumer<Object, Object>, T> task) {
        return channels.getConsumer(Intake.CHANNEL).runOnPollingThread(task);
    }

    /** After a poll that ran out of memory, and before the next. If that fails the process ends, or a record might be lost. */
    void recoverPoll() {
        onConsumer(consumer -> {
                    throttle.awaitEmpty();
                    recovery.recover(consumer, all());
                    return true;
                })
                .subscribe()
                .with(done -> {}, threads::fail);
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        pipeline.publisher.setMembership(consumer.groupMetadata());
        int generation = consumer.groupMetadata().generationId();
        List<Partition> added = partitions.stream()
                .map(name -> new Partition(name.partition(), generation, pipeline.crew, this::setPaused))
                .toList();
        consumer.pause(partitions); // or each would hold a fetch in memory while it is restored
        added.forEach(Partition::notePaused);
        added.forEach(partition -> owned.put(partition.number, partition));
        isMember = true;
        if (!added.isEmpty()) {
            LOG.infof("Taking over %s", partitions);
            restorer.execute(() -> inventory.restore(added));
        }
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        for (TopicPartition revoked : partitions) {
            throttle.forget(revoked.partition());
            Partition partition = owned.remove(revoked.partition());
            if (partition != null && !partition.isRevoked()) {
                pipeline.publisher.revoke(partition);
            }
        }
        isMember &= !owned.isEmpty(); // which is how it learns that the group has gone on without it
        LOG.infof("Gave up %s", partitions);
    }

    /** Before the channel closes, and so leaves the group. */
    void stop(@Observes @Priority(1) ShutdownEvent event) throws InterruptedException {
        throttle.close();
        pipeline.publisher.abandon(all());
    }

    private void setPaused(Partition partition, boolean isPaused) {
        List<TopicPartition> names = List.of(nameOf(partition.number));
        onConsumer(consumer -> {
                    if (partition.isRevoked()) {
                        return false;
                    }
                    if (isPaused) {
                        consumer.pause(names);
                    } else {
                        consumer.resume(names);
                    }
                    return true;
                })
                .subscribe()
                .with(done -> {}, closed -> LOG.debugf("Cannot pause or resume %s: %s", names, closed));
    }
}
