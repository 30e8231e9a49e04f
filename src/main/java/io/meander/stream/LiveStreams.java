package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** The newest committed revision of each stream that this instance has published since it took the stream over. */
@Singleton
public final class LiveStreams {
    private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();

    private record Entry(int partition, Revision revision) {}

    /** In the order of their ids. */
    public List<Revision> all() {
        return entries.values().stream().map(Entry::revision).toList();
    }

    public Optional<Revision> find(String stream) {
        return Optional.ofNullable(entries.get(stream)).map(Entry::revision);
    }

    void put(int partition, Revision revision) {
        entries.put(revision.stream(), new Entry(partition, revision));
    }

    void remove(String stream) {
        entries.remove(stream);
    }

    void removePartition(int partition) {
        entries.values().removeIf(entry -> entry.partition() == partition);
    }
}
