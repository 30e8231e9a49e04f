package io.meander.stream;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The partitions that the consumer group has given this instance. Each is restored from Kafka before it is served. */
@Singleton
@Identifier("ownership")
public final class Ownership implements KafkaConsumerRebalanceListener {
    private final Settings settings;
    private final Pipeline pipeline;
    private final StateTopic stateTopic;
    private final Inventory inventory;
    private final Map<Integer, Partition> owned = new ConcurrentHashMap<>();
    private volatile boolean isSettled;

    Ownership(Settings settings, Pipeline pipeline, StateTopic stateTopic, Inventory inventory) {
        this.settings = settings;
        this.pipeline = pipeline;
        this.stateTopic = stateTopic;
        this.inventory = inventory;
    }

    /** Whether this instance is a member of the group, and has restored all that it was given. */
    public boolean isSettled() {
        return isSettled;
    }

    @Nullable
    Partition find(int number) {
        return owned.get(number);
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        try {
            pipeline.publisher.setMembership(consumer.groupMetadata());
            if (!partitions.isEmpty()) {
                owned.putAll(restore(consumer, partitions));
            }
            isSettled = true;
        } catch (RuntimeException e) {
            pipeline.fail(e);
            throw e;
        }
    }

    private Map<Integer, Partition> restore(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        // This waits for any commit that the last owner has under way, so the state that is read next belongs to it.
        Map<TopicPartition, @Nullable OffsetAndMetadata> committed = consumer.committed(Set.copyOf(partitions));
        Map<Integer, Partition> restored = new HashMap<>();
        for (TopicPartition partition : partitions) {
            Progress progress = new Progress(committed.get(partition));
            int generation = consumer.groupMetadata().generationId();
            restored.put(
                    partition.partition(),
                    new Partition(
                            partition.partition(),
                            generation,
                            progress,
                            settings,
                            pipeline.workers,
                            pipeline.publisher::submit));
        }
        Collection<ConsumerRecord<String, byte[]>> states = stateTopic.read(restored.keySet());
        for (ConsumerRecord<String, byte[]> record : states) {
            Objects.requireNonNull(restored.get(record.partition())).restore(record.key(), record.value());
        }
        inventory.take(restored.keySet(), states);
        return restored;
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        isSettled = false;
        for (TopicPartition revoked : partitions) {
            Partition partition = owned.remove(revoked.partition());
            if (partition != null) {
                pipeline.publisher.revoke(partition);
            }
        }
    }
}
