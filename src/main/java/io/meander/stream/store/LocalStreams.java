package io.meander.stream.store;

import io.meander.stream.ServiceMetrics;
import io.meander.stream.kafka.RecordLocation;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** This instance's streams as last committed. Each change is also queued for the catalogue. Only the fetches block. */
@Singleton
public final class LocalStreams implements StateStore {
    private final CatalogueWriter catalogueWriter;
    private final RecordFetcher fetcher;
    private final ServiceMetrics metrics;
    private final Map<String, CatalogueEntry> entries = new ConcurrentHashMap<>();

    /** Only for the streams whose state is in memory. */
    private final Map<String, StreamSnapshot> snapshots = new ConcurrentHashMap<>();

    private final Set<Integer> ownedPartitions = ConcurrentHashMap.newKeySet();

    LocalStreams(CatalogueWriter catalogueWriter, RecordFetcher fetcher, ServiceMetrics metrics) {
        this.catalogueWriter = catalogueWriter;
        this.fetcher = fetcher;
        this.metrics = metrics;
    }

    /** Whether this instance owns the partition and has restored it. */
    boolean ownsPartition(int partition) {
        return ownedPartitions.contains(partition);
    }

    List<CatalogueEntry> entries() {
        return List.copyOf(entries.values());
    }

    Optional<CatalogueEntry> entry(String stream) {
        return Optional.ofNullable(entries.get(stream));
    }

    Optional<StreamSnapshot> cachedSnapshot(String stream) {
        return Optional.ofNullable(snapshots.get(stream));
    }

    @Override
    public Optional<byte[]> fetchState(String stream) {
        Optional<byte[]> state = entry(stream).flatMap(entry -> fetcher.fetchState(stream, entry.state()));
        state.ifPresent(found -> metrics.restores.increment());
        return state;
    }

    @Override
    public Optional<ConsumerRecord<String, byte[]>> fetchUpdate(int partition, long offset) {
        return fetcher.fetchUpdate(partition, offset);
    }

    @Override
    public int streamCount() {
        return entries.size();
    }

    /** Drops the stream's snapshot, and keeps its entry. */
    public void evictSnapshot(String stream) {
        snapshots.remove(stream);
    }

    /** Adds a restored partition, and tells the catalogue of {@code rebuilt} entries and of streams already closed. */
    public void addPartition(
            int partition, List<CatalogueEntry> current, List<CatalogueEntry> rebuilt, Set<String> closed) {
        current.forEach(entry -> entries.put(entry.summary().stream(), entry));
        for (CatalogueEntry entry : rebuilt) {
            entries.put(entry.summary().stream(), entry);
            catalogueWriter.put(entry, true);
        }
        closed.forEach(stream -> catalogueWriter.remove(partition, stream));
        ownedPartitions.add(partition);
    }

    public void removePartition(int partition) {
        ownedPartitions.remove(partition);
        snapshots.values().removeIf(snapshot -> snapshot.entry.state().partition() == partition);
        entries.values().removeIf(entry -> entry.state().partition() == partition);
        catalogueWriter.discardPending(partition);
    }

    /**
     * Records a committed state, and returns the stream's new entry.
     *
     * @param revision the result that was committed with the state, if any, at {@code revisionLocation}
     * @param update the offset of the last update that the state includes
     */
    public CatalogueEntry store(
            String stream,
            StateRecord state,
            RecordLocation location,
            @Nullable Revision revision,
            @Nullable RecordLocation revisionLocation,
            long update) {
        StreamSnapshot last = cachedSnapshot(stream)
                .or(() -> entry(stream).map(entry -> new StreamSnapshot(entry, fetcher)))
                .orElse(null);
        RecordLocation trajectory = last == null ? null : last.entry.trajectory();
        StreamSummary summary =
                last == null || trajectory == null ? StreamSummary.of(stream, state.state()) : last.summary();
        if (revision != null) {
            trajectory = revisionLocation;
            summary = StreamSummary.of(stream, revision.content());
        }
        long specSince = last != null && last.sharesSpecWith(state) ? last.entry.specSince() : location.offset();
        CatalogueEntry entry = new CatalogueEntry(summary, location, trajectory, specSince, update);
        StreamSnapshot base = last == null ? new StreamSnapshot(entry, fetcher) : last;
        entries.put(stream, entry);
        snapshots.put(stream, base.next(entry, state, revision));
        catalogueWriter.put(entry, specSince == location.offset() || summary.revision() == 1);
        return entry;
    }

    public void close(int partition, String stream) {
        entries.remove(stream);
        snapshots.remove(stream);
        catalogueWriter.remove(partition, stream);
    }

    /** Records that the update at that offset has been rejected, for readers that wait until it is handled. */
    public void markHandled(int partition, String stream, long update) {
        CatalogueEntry last = entries.get(stream);
        if (last != null && last.state().partition() == partition) {
            CatalogueEntry entry = last.withHandled(update);
            entries.put(stream, entry);
            snapshots.computeIfPresent(stream, (id, snapshot) -> snapshot.next(entry, null, null));
            catalogueWriter.put(entry, false);
        }
    }
}
