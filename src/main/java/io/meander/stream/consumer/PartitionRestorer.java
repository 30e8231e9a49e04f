package io.meander.stream.consumer;

import io.meander.InputException;
import io.meander.engine.JobState;
import io.meander.format.message.ResultMessage;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.StreamIds;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.kafka.RecordLocation;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.processor.OffsetTracker;
import io.meander.stream.store.CatalogueEntry;
import io.meander.stream.store.CatalogueReader;
import io.meander.stream.store.LocalStreams;
import io.meander.stream.store.RecordFetcher;
import io.meander.stream.store.StateRecord;
import io.meander.stream.store.StreamSummary;
import io.meander.text.Wording;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Restores newly assigned partitions: reads their committed offsets and locates their streams' states. The state topic
 * is authoritative, so a catalogue entry is rebuilt if it is stale, as after a crash, or missing.
 */
@Singleton
record PartitionRestorer(
        ServiceConfig config,
        KafkaClientFactory clients,
        CatalogueReader catalogue,
        RecordFetcher fetcher,
        LocalStreams local) {
    private static final Logger LOG = Logger.getLogger(PartitionRestorer.class);

    private static final Duration POLL_TIMEOUT = Duration.ofMillis(50);
    private static final int FETCH_BYTES = 8 << 20;

    /** For each request to the broker. It is longer than a transaction that a dead instance has left open. */
    private Duration timeout() {
        return config.transferTimeout();
    }

    /** Returns when each partition has been opened or revoked. */
    void restore(List<AssignedPartition> partitions) {
        for (AssignedPartition partition : partitions) {
            try {
                partition.retryUntilRevoked(() -> openRemaining(partitions));
                return;
            } catch (CancellationException revoked) {
                // Retry the remaining partitions for as long as the next one stays assigned.
            }
        }
    }

    private List<AssignedPartition> openRemaining(List<AssignedPartition> assigned) {
        List<AssignedPartition> partitions = assigned.stream()
                .filter(each -> !each.isOpen() && !each.isRevoked())
                .toList();
        int millis = (int) timeout().toMillis();
        // requireStable waits for the previous owner's pending commit, so the states read next match the offsets.
        var options = new ListConsumerGroupOffsetsOptions().requireStable(true).timeoutMs(millis);
        Map<TopicPartition, @Nullable OffsetAndMetadata> committed = KafkaClientFactory.await(clients.admin()
                .listConsumerGroupOffsets(config.prefix(), options)
                .partitionsToOffsetAndMetadata());
        List<Integer> numbers = partitions.stream().map(each -> each.number).toList();
        Map<Integer, Map<String, RecordLocation>> states = locateStates(numbers);
        Map<Integer, List<CatalogueEntry>> listed = catalogue.read(numbers, Deadline.after(timeout())).stream()
                .collect(Collectors.groupingBy(entry -> entry.state().partition()));
        for (AssignedPartition partition : partitions) {
            int number = partition.number;
            var name = new TopicPartition(config.topics().updates(), number);
            OffsetTracker offsets = OffsetTracker.resume(committed.get(name));
            List<CatalogueEntry> entries = listed.getOrDefault(number, List.of());
            partition.open(offsets, reconcile(number, states.getOrDefault(number, Map.of()), entries));
        }
        return partitions;
    }

    /** Compares the catalogue with the states, and returns the action that makes the partition's streams local. */
    private Runnable reconcile(int partition, Map<String, RecordLocation> states, List<CatalogueEntry> listed) {
        warnOfMisplaced(partition, states.keySet());
        Map<String, CatalogueEntry> closed = new HashMap<>();
        listed.forEach(entry -> closed.put(entry.summary().stream(), entry));
        List<CatalogueEntry> current = new ArrayList<>();
        List<CatalogueEntry> rebuilt = new ArrayList<>();
        states.forEach((stream, location) -> {
            CatalogueEntry entry = closed.remove(stream);
            if (entry != null && entry.state().equals(location)) {
                current.add(entry);
            } else {
                rebuilt.add(rebuildEntry(stream, location));
            }
        });
        return () -> local.addPartition(partition, current, rebuilt, closed.keySet());
    }

    /** Scans the state topic for each open stream's newest committed state. Each record restarts the timeout. */
    private Map<Integer, Map<String, RecordLocation>> locateStates(List<Integer> numbers) {
        var partitions = KafkaClientFactory.partitionsOf(config.topics().state(), numbers);
        // The high watermark, not the last stable offset: an open transaction can hide later committed ones.
        Map<TopicPartition, Long> ends = clients.endOffsets(partitions, false, timeout());
        Map<Integer, Map<String, RecordLocation>> newest = new HashMap<>();
        Map<String, Object> limits = Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1, // on a compressed topic, more could fill the heap
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, FETCH_BYTES,
                ConsumerConfig.FETCH_MAX_BYTES_CONFIG, FETCH_BYTES);
        try (var consumer = clients.newConsumer(POLL_TIMEOUT, limits)) {
            consumer.assign(partitions);
            Deadline deadline = Deadline.after(timeout());
            for (TopicPartition partition : partitions) {
                while (consumer.position(partition, deadline.remaining()) < ends.getOrDefault(partition, 0L)) {
                    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL_TIMEOUT)) {
                        boolean isState = record.key() != null && record.value() != null; // and no tombstone
                        newest.computeIfAbsent(record.partition(), number -> new HashMap<>())
                                .compute(record.key(), (stream, older) -> isState ? RecordLocation.of(record) : null);
                        deadline = Deadline.after(timeout());
                    }
                }
            }
        }
        return newest;
    }

    /** After partitions are added to the topics, a stream's key hashes to another partition than its state is in. */
    private void warnOfMisplaced(int partition, Set<String> streams) {
        List<String> misplaced = streams.stream()
                .filter(stream -> StreamIds.partitionOf(stream, config.partitions()) != partition)
                .sorted()
                .toList();
        if (!misplaced.isEmpty()) {
            LOG.errorf(
                    "Partitions have been added to the topics, so %d streams in partition %d, such as %s, no longer find"
                            + " their states and start afresh; send their specs again",
                    misplaced.size(), partition, Wording.quote(misplaced.get(0)));
        }
    }

    private CatalogueEntry rebuildEntry(String stream, RecordLocation location) {
        JobState state = JobState.NEW;
        try {
            state = fetcher.fetchState(stream, location)
                    .map(bytes -> StateRecord.fromBytes(bytes).state())
                    .orElse(state);
            Optional<ConsumerRecord<String, byte[]>> last = state.revision() == 0
                    ? Optional.empty()
                    : fetcher.findLastTrajectory(stream, location, Deadline.after(timeout()));
            if (last.isPresent()) {
                StreamSummary summary =
                        StreamSummary.of(stream, ResultMessage.read(last.get().value()));
                if (summary.revision() == state.revision()) {
                    return new CatalogueEntry(summary, location, RecordLocation.of(last.get()), location.offset(), -1);
                }
            }
        } catch (InputException unreadable) {
            // List the stream with what is known, so that it can be found and closed.
        }
        return new CatalogueEntry(StreamSummary.of(stream, state), location, null, location.offset(), -1);
    }
}
