package io.meander.stream;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads the catalogue topic, in which a stream has the same partition number as its updates. A partition is read only
 * when it is asked about, and then from where the last question left it.
 */
@Singleton
final class Catalogue {
    private static final Duration POLL = Duration.ofMillis(10);

    /** A page that has not been read on for this long is read anew. Kafka keeps tombstones for a day, and no longer. */
    static final Duration SHELF_LIFE = Duration.ofHours(1);

    private final String topic;
    private final Clients clients;
    private final Map<Integer, Page> pages = new HashMap<>();
    private @Nullable Consumer<String, byte[]> consumer;

    /** One partition up to {@code next}. Records are parsed when they are asked for, as most are replaced before. */
    private static final class Page {
        final Map<String, byte[]> records = new HashMap<>();
        long next;
        Deadline expiry = Deadline.after(SHELF_LIFE);
    }

    Catalogue(Settings settings, Clients clients) {
        topic = new Topics(settings.prefix()).catalogue();
        this.clients = clients;
    }

    Optional<Entry> find(int partition, String stream) {
        Deadline deadline = Deadline.after(Clients.PATIENCE);
        synchronized (this) {
            catchUp(List.of(partition), deadline);
            return Entry.fromBytes(page(partition).records.get(stream));
        }
    }

    List<Entry> read(Collection<Integer> partitions, Deadline deadline) {
        if (partitions.isEmpty()) {
            return List.of();
        }
        synchronized (this) {
            catchUp(partitions, deadline);
            return partitions.stream()
                    .flatMap(number -> page(number).records.values().stream())
                    .flatMap(record -> Entry.fromBytes(record).stream())
                    .toList();
        }
    }

    private void catchUp(Collection<Integer> numbers, Deadline deadline) {
        if (consumer == null) {
            consumer = clients.consumer(POLL, Map.of());
        }
        Consumer<String, byte[]> reader = consumer;
        List<TopicPartition> partitions = numbers.stream()
                .map(number -> new TopicPartition(topic, number))
                .toList();
        reader.assign(partitions);
        Map<TopicPartition, Long> ends = new HashMap<>(reader.endOffsets(partitions, deadline.left()));
        ends.forEach((partition, end) -> pages.computeIfPresent(
                partition.partition(), (number, page) -> page.expiry.hasPassed() || page.next > end ? null : page));
        ends.entrySet().removeIf(end -> page(end.getKey().partition()).next >= end.getValue());
        reader.assign(ends.keySet());
        ends.keySet().forEach(partition -> reader.seek(partition, page(partition.partition()).next));
        while (ends.entrySet().stream()
                .anyMatch(end -> reader.position(end.getKey(), deadline.left()) < end.getValue())) {
            reader.poll(POLL).forEach(this::take);
        }
        numbers.forEach(number -> page(number).expiry = Deadline.after(SHELF_LIFE));
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        Page page = page(record.partition());
        page.records.compute(record.key(), (stream, old) -> record.value());
        page.next = record.offset() + 1;
    }

    private Page page(int partition) {
        return pages.computeIfAbsent(partition, number -> new Page());
    }
}
