package io.meander.stream;

import io.meander.InputException;
import io.meander.format.Message;
import io.meander.format.Words;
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
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Opens newly assigned partitions: finds how far each has got, and where its streams' states are. Those are the truth. A
 * catalogue entry is made anew if it is behind, as after a crash, or missing, as for a release without a catalogue.
 */
@Singleton
final class Inventory {
    private static final Logger LOG = Logger.getLogger(Inventory.class);

    /** For each question to the broker. It outlasts the transaction that a dead instance has left open. */
    private final Duration patience;

    private final int partitionCount;
    private final String group;
    private final Topics topics;
    private final Clients clients;
    private final StateTopic stateTopic;
    private final Catalogue catalogue;
    private final Archive archive;
    private final LiveStreams live;

    Inventory(
            Settings settings,
            Clients clients,
            StateTopic stateTopic,
            Catalogue catalogue,
            Archive archive,
            LiveStreams live) {
        patience = settings.transferTimeout();
        partitionCount = settings.partitions();
        group = settings.prefix();
        topics = new Topics(settings.prefix());
        this.clients = clients;
        this.stateTopic = stateTopic;
        this.catalogue = catalogue;
        this.archive = archive;
        this.live = live;
    }

    /** Returns when each has been opened or revoked. */
    void restore(List<Partition> partitions) {
        for (Partition partition : partitions) {
            try {
                partition.patiently(() -> open(partitions.stream()
                        .filter(other -> !other.isOpen() && !other.isRevoked())
                        .toList()));
                return;
            } catch (CancellationException revoked) {
                // The next one waits for the rest.
            }
        }
    }

    private List<Partition> open(List<Partition> partitions) {
        // This waits for any commit that the last owner has under way, so the states that are read next belong to it.
        Map<TopicPartition, @Nullable OffsetAndMetadata> committed = Clients.await(clients.admin()
                .listConsumerGroupOffsets(
                        group,
                        new ListConsumerGroupOffsetsOptions()
                                .requireStable(true)
                                .timeoutMs((int) patience.toMillis()))
                .partitionsToOffsetAndMetadata());
        List<Integer> numbers =
                partitions.stream().map(partition -> partition.number).toList();
        Map<Integer, Map<String, Address>> states = stateTopic.read(numbers, patience);
        Map<Integer, Map<String, Entry>> listed = catalogue.read(numbers, Deadline.after(patience)).stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.state().partition(),
                        Collectors.toMap(entry -> entry.summary().stream(), entry -> entry, (one, other) -> other)));
        for (Partition partition : partitions) {
            Progress progress = Progress.resume(committed.get(new TopicPartition(topics.updates(), partition.number)));
            open(
                    partition,
                    progress,
                    states.getOrDefault(partition.number, Map.of()),
                    listed.getOrDefault(partition.number, Map.of()));
        }
        return partitions;
    }

    private void open(Partition partition, Progress progress, Map<String, Address> states, Map<String, Entry> listed) {
        warnOfMisplaced(partition.number, states.keySet());
        Map<String, Entry> closed = new HashMap<>(listed);
        List<Entry> right = new ArrayList<>();
        List<Entry> remade = new ArrayList<>();
        states.forEach((stream, address) -> {
            Entry entry = closed.remove(stream);
            if (entry != null && entry.state().equals(address)) {
                right.add(entry);
            } else {
                remade.add(describe(stream, address));
            }
        });
        partition.open(progress, () -> {
            right.forEach(entry -> live.adopt(entry, true));
            remade.forEach(entry -> live.adopt(entry, false));
            closed.values().forEach(live::strike);
            live.hold(partition.number);
        });
    }

    /** A stream's updates go to another partition than its state is in, once partitions have been added to the topics. */
    private void warnOfMisplaced(int partition, Set<String> streams) {
        List<String> misplaced = streams.stream()
                .filter(stream -> StreamIds.partitionOf(stream, partitionCount) != partition)
                .sorted()
                .toList();
        if (!misplaced.isEmpty()) {
            LOG.errorf(
                    "Partitions have been added to the topics, so %d streams in partition %d, such as %s, no longer find"
                            + " their states and start afresh; send their specs again",
                    misplaced.size(), partition, Words.quote(misplaced.get(0)));
        }
    }

    private Entry describe(String stream, Address address) {
        StreamState state = StreamState.NEW;
        try {
            state = archive.state(stream, address).map(StreamState::fromBytes).orElse(state);
            Optional<ConsumerRecord<String, byte[]>> last = state.revision() == 0
                    ? Optional.empty()
                    : archive.lastTrajectory(stream, address, Deadline.after(patience));
            if (last.isPresent()) {
                Summary summary = Summary.of(stream, Message.read(last.get().value()));
                if (summary.revision() == state.revision()) {
                    return new Entry(summary, address, Address.of(last.get()), address.offset(), -1);
                }
            }
        } catch (InputException unreadable) {
            // It is listed with what is known, so that it can be found and closed.
        }
        return new Entry(Summary.of(stream, state), address, null, address.offset(), -1);
    }
}
