package io.meander.stream;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads back the stored states. A stream's state has the same partition number as its updates. */
@Singleton
final class StateTopic {
    private static final Duration POLL = Duration.ofMillis(100);

    private final String name;
    private final Clients clients;

    StateTopic(Settings settings, Clients clients) {
        name = new Topics(settings.prefix()).state();
        this.clients = clients;
    }

    /** The newest committed record of each open stream in the given partitions. */
    Collection<ConsumerRecord<String, byte[]>> read(Collection<Integer> numbers) {
        List<TopicPartition> partitions =
                numbers.stream().map(number -> new TopicPartition(name, number)).toList();
        // The true end, not that of committed records: an open transaction can hide later ones that were committed.
        Map<TopicPartition, Long> ends;
        try (Consumer<String, byte[]> consumer = open("read_uncommitted")) {
            consumer.assign(partitions);
            ends = consumer.endOffsets(partitions);
        }
        Map<String, ConsumerRecord<String, byte[]>> newest = new HashMap<>();
        try (Consumer<String, byte[]> consumer = open("read_committed")) {
            consumer.assign(partitions);
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(POLL).forEach(record -> newest.put(record.key(), record));
            }
        }
        newest.values().removeIf(record -> record.key() == null || record.value() == null);
        return newest.values();
    }

    private Consumer<String, byte[]> open(String isolation) {
        return clients.consumer(
                POLL,
                Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        isolation,
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                        8 << 20));
    }
}
