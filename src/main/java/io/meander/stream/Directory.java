package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All streams: those of this instance from its memory, and the others from the catalogue. Its methods may block, and
 * throw a {@link org.apache.kafka.common.KafkaException} if the broker is away.
 */
@Singleton
public final class Directory {
    /** Snapshots kept of streams that are not in memory. Fewer rebuild a map for each download; more only hold memory. */
    private static final int KEPT = 8;

    private final int partitions;
    private final LiveStreams live;
    private final Catalogue catalogue;
    private final Archive archive;
    private final Map<String, Snapshot> recent = new LinkedHashMap<>(KEPT, 1, true);

    Directory(Settings settings, LiveStreams live, Catalogue catalogue, Archive archive) {
        partitions = settings.partitions();
        this.live = live;
        this.catalogue = catalogue;
        this.archive = archive;
    }

    /** In the order of their ids. */
    public List<Summary> list() {
        List<Integer> heldBefore =
                IntStream.range(0, partitions).filter(live::holds).boxed().toList();
        List<Entry> own = live.entries();
        List<Integer> others = IntStream.range(0, partitions)
                .filter(number -> !heldBefore.contains(number) || !live.holds(number))
                .boxed()
                .toList();
        return Stream.concat(
                        own.stream()
                                .filter(entry -> !others.contains(entry.state().partition())),
                        catalogue.read(others, Deadline.after(Clients.PATIENCE)).stream())
                .map(Entry::summary)
                .sorted(Comparator.comparing(Summary::stream))
                .toList();
    }

    public Optional<Snapshot> find(String stream) {
        if (isHere(stream)) {
            Optional<Snapshot> own =
                    live.inMemory(stream).or(() -> live.entry(stream).map(this::open));
            if (isHere(stream)) { // or it was taken away in between
                return own;
            }
        }
        return catalogue.find(homeOf(stream), stream).map(this::open);
    }

    boolean isHere(String stream) {
        return live.holds(homeOf(stream));
    }

    int homeOf(String stream) {
        return StreamIds.partitionOf(stream, partitions);
    }

    synchronized Snapshot open(Entry entry) {
        Snapshot snapshot = recent.compute(
                entry.summary().stream(),
                (stream, old) -> old != null && old.entry.equals(entry) ? old : new Snapshot(entry, archive));
        if (recent.size() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return snapshot;
    }
}
