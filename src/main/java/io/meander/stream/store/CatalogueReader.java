package io.meander.stream.store;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.kafka.TopicRequirements;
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

/** Caches the catalogue topic, which is partitioned like the updates. Each read fetches only the new records. */
@Singleton
public final class CatalogueReader {
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(10);

    /** A cached partition that has not been refreshed for this long may have missed tombstones, and is read anew. */
    private static final Duration MAX_CACHE_AGE = TopicRequirements.MIN_TOMBSTONE_RETENTION;

    private final String topic;
    private final KafkaClientFactory clients;
    private final Map<Integer, CachedPartition> cache = new HashMap<>();
    private @Nullable Consumer<String, byte[]> consumer;

    /** One partition up to {@code nextOffset}. Records are parsed on demand, as most are superseded before that. */
    private static final class CachedPartition {
        final Map<String, byte[]> records = new HashMap<>();
        long nextOffset;
        Deadline expiry = Deadline.after(MAX_CACHE_AGE);
    }

    CatalogueReader(ServiceConfig config, KafkaClientFactory clients) {
        topic = config.topics().catalogue();
        this.clients = clients;
    }

    Optional<CatalogueEntry> find(int partition, String stream) {
        Deadline deadline = Deadline.after(ServiceConfig.INTERACTIVE_TIMEOUT);
        synchronized (this) {
            catchUp(List.of(partition), deadline);
            return CatalogueEntry.fromBytes(cacheOf(partition).records.get(stream));
        }
    }

    public List<CatalogueEntry> read(Collection<Integer> partitions, Deadline deadline) {
        if (partitions.isEmpty()) {
            return List.of();
        }
        synchronized (this) {
            catchUp(partitions, deadline);
            return partitions.stream()
                    .flatMap(number -> cacheOf(number).records.values().stream())
                    .flatMap(record -> CatalogueEntry.fromBytes(record).stream())
                    .toList();
        }
    }

    private void catchUp(Collection<Integer> numbers, Deadline deadline) {
        if (consumer == null) {
            consumer = clients.newConsumer(POLL_TIMEOUT, Map.of());
        }
        Consumer<String, byte[]> reader = consumer;
        List<TopicPartition> partitions = KafkaClientFactory.partitionsOf(topic, numbers);
        reader.assign(partitions);
        Map<TopicPartition, Long> ends = new HashMap<>(reader.endOffsets(partitions, deadline.remaining()));
        ends.forEach((partition, end) -> cache.computeIfPresent(
                partition.partition(),
                (number, cached) -> cached.expiry.hasPassed() || cached.nextOffset > end ? null : cached));
        ends.entrySet().removeIf(end -> cacheOf(end.getKey().partition()).nextOffset >= end.getValue());
        reader.assign(ends.keySet());
        ends.keySet().forEach(partition -> reader.seek(partition, cacheOf(partition.partition()).nextOffset));
        while (ends.entrySet().stream()
                .anyMatch(end -> reader.position(end.getKey(), deadline.remaining()) < end.getValue())) {
            reader.poll(POLL_TIMEOUT).forEach(this::addToCache);
        }
        numbers.forEach(number -> cacheOf(number).expiry = Deadline.after(MAX_CACHE_AGE));
    }

    private void addToCache(ConsumerRecord<String, byte[]> record) {
        CachedPartition cached = cacheOf(record.partition());
        cached.records.compute(record.key(), (stream, old) -> record.value());
        cached.nextOffset = record.offset() + 1;
    }

    private CachedPartition cacheOf(int partition) {
        return cache.computeIfAbsent(partition, number -> new CachedPartition());
    }
}
