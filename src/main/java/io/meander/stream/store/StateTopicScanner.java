package io.meander.stream.store;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.kafka.RecordLocation;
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

/** Scans the state topic for each stream's latest state, which has the same partition number as its updates. */
@Singleton
public final class StateTopicScanner {
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(50);
    private static final int FETCH_BYTES = 8 << 20;

    private final String name;
    private final KafkaClientFactory clients;

    StateTopicScanner(ServiceConfig config, KafkaClientFactory clients) {
        name = config.topics().state();
        this.clients = clients;
    }

    /** The location of each open stream's newest committed state, by partition. Each record restarts the timeout. */
    public Map<Integer, Map<String, RecordLocation>> scan(Collection<Integer> numbers, Duration timeout) {
        List<TopicPartition> partitions =
                numbers.stream().map(number -> new TopicPartition(name, number)).toList();
        // The high watermark, not the last stable offset: an open transaction can hide later committed ones.
        Map<TopicPartition, Long> ends = clients.endOffsets(partitions, false, timeout);
        Map<Integer, Map<String, RecordLocation>> newest = new HashMap<>();
        try (Consumer<String, byte[]> consumer = clients.newConsumer(
                POLL_TIMEOUT,
                Map.of(
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1, // on a compressed topic, more could fill the heap
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, FETCH_BYTES,
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG, FETCH_BYTES))) {
            consumer.assign(partitions);
            Deadline deadline = Deadline.after(timeout);
            for (TopicPartition partition : partitions) {
                while (consumer.position(partition, deadline.remaining()) < ends.getOrDefault(partition, 0L)) {
                    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL_TIMEOUT)) {
                        index(record, newest.computeIfAbsent(record.partition(), number -> new HashMap<>()));
                        deadline = Deadline.after(timeout);
                    }
                }
            }
        }
        return newest;
    }

    private static void index(ConsumerRecord<String, byte[]> record, Map<String, RecordLocation> newest) {
        if (record.key() != null && record.value() != null) {
            newest.put(record.key(), RecordLocation.of(record));
        } else {
            newest.remove(record.key());
        }
    }
}
