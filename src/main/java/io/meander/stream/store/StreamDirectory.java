package io.meander.stream.store;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.StreamIds;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks up any stream, in memory or else in the catalogue. It may block, and throws a KafkaException in an outage. */
@Singleton
public final class StreamDirectory {
    /** For streams that are not in memory. Fewer rebuild a patrol's map for each download; more only hold memory. */
    private static final int MAX_CACHED_SNAPSHOTS = 8;

    private final int partitions;
    private final LocalStreams local;
    private final CatalogueReader catalogue;
    private final RecordFetcher fetcher;
    private final Map<String, StreamSnapshot> recent = new LinkedHashMap<>(MAX_CACHED_SNAPSHOTS, 1, true);

    StreamDirectory(ServiceConfig config, LocalStreams local, CatalogueReader catalogue, RecordFetcher fetcher) {
        partitions = config.partitions();
        this.local = local;
        this.catalogue = catalogue;
        this.fetcher = fetcher;
    }

    /** All streams, sorted by id. */
    public List<StreamSummary> list() {
        List<Integer> all = IntStream.range(0, partitions).boxed().toList();
        List<Integer> ownedBefore = all.stream().filter(local::ownsPartition).toList();
        List<CatalogueEntry> entries = new ArrayList<>(local.entries());
        List<Integer> others = all.stream()
                .filter(number -> !ownedBefore.contains(number) || !local.ownsPartition(number))
                .toList();
        entries.removeIf(entry -> others.contains(entry.state().partition()));
        entries.addAll(catalogue.read(others, Deadline.after(ServiceConfig.INTERACTIVE_TIMEOUT)));
        return entries.stream()
                .map(CatalogueEntry::summary)
                .sorted(Comparator.comparing(StreamSummary::stream))
                .toList();
    }

    public Optional<StreamSnapshot> find(String stream) {
        if (isLocal(stream)) {
            Optional<StreamSnapshot> own =
                    local.cachedSnapshot(stream).or(() -> local.entry(stream).map(this::snapshotOf));
            if (isLocal(stream)) { // the partition may have been revoked meanwhile
                return own;
            }
        }
        return catalogue.find(partitionOf(stream), stream).map(this::snapshotOf);
    }

    public boolean isLocal(String stream) {
        return local.ownsPartition(partitionOf(stream));
    }

    public int partitionOf(String stream) {
        return StreamIds.partitionOf(stream, partitions);
    }

    public synchronized StreamSnapshot snapshotOf(CatalogueEntry entry) {
        StreamSnapshot snapshot = recent.compute(
                entry.summary().stream(),
                (stream, old) -> old != null && old.entry.equals(entry) ? old : new StreamSnapshot(entry, fetcher));
        if (recent.size() > MAX_CACHED_SNAPSHOTS) {
            recent.remove(recent.keySet().iterator().next());
        }
        return snapshot;
    }
}
