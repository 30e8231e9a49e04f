package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The streams of this instance's partitions, as they were last committed. It passes each change on to their viewers
 * here, and through the catalogue to other instances. Only the fetches of its {@link Shelf} block.
 */
@Singleton
final class LiveStreams implements Shelf {
    final Cataloguer cataloguer;

    private final Archive archive;
    private final Audiences audiences;
    private final Meters meters;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    /** Of the streams that are in memory. */
    private final Map<String, Snapshot> snapshots = new ConcurrentHashMap<>();

    private final Set<Integer> held = ConcurrentHashMap.newKeySet();

    LiveStreams(Settings settings, Archive archive, Audiences audiences, Meters meters) {
        this.meters = meters;
        cataloguer = new Cataloguer(new Topics(settings.prefix()));
        this.archive = archive;
        this.audiences = audiences;
    }

    /** Whether all streams of the partition are here. */
    boolean holds(int partition) {
        return held.contains(partition);
    }

    List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    Optional<Entry> entry(String stream) {
        return Optional.ofNullable(entries.get(stream));
    }

    Optional<Snapshot> inMemory(String stream) {
        return Optional.ofNullable(snapshots.get(stream));
    }

    @Override
    public Optional<byte[]> state(String stream) {
        Optional<byte[]> state = entry(stream).flatMap(entry -> archive.state(stream, entry.state()));
        state.ifPresent(found -> meters.countRestore());
        return state;
    }

    @Override
    public Optional<ConsumerRecord<String, byte[]>> update(int partition, long offset) {
        return archive.update(partition, offset);
    }

    @Override
    public int streams() {
        return entries.size();
    }

    /** Keeps only the stream's entry. */
    void putAway(String stream) {
        snapshots.remove(stream);
    }

    /** Takes over a stored stream, whose entry may or may not be in the catalogue. */
    void adopt(Entry entry, boolean isListed) {
        entries.put(entry.summary().stream(), entry);
        if (!isListed) {
            cataloguer.put(entry, true);
        }
    }

    /** Removes the entry of a stream that an earlier owner has closed. */
    void strike(Entry entry) {
        cataloguer.remove(entry.state().partition(), entry.summary().stream());
    }

    void hold(int partition) {
        held.add(partition);
    }

    void release(int partition) {
        held.remove(partition);
        snapshots.values().removeIf(snapshot -> snapshot.entry.state().partition() == partition);
        entries.values().removeIf(entry -> entry.state().partition() == partition);
        cataloguer.forget(partition);
    }

    /** Notes an outcome of a transaction that has been committed. */
    void apply(Outcome outcome, Transaction transaction) {
        long newest = outcome.offsets().get(outcome.offsets().size() - 1);
        Effect.Publish unstored = null;
        for (Effect effect : outcome.effects()) {
            if (effect instanceof Effect.Publish publish) {
                unstored = publish; // its state comes next
            } else if (effect instanceof Effect.Store store) {
                store(store, unstored, newest, transaction);
                unstored = null;
            } else if (effect instanceof Effect.Close close) {
                entries.remove(close.stream());
                snapshots.remove(close.stream());
                cataloguer.remove(outcome.partition().number, close.stream());
                audiences.find(close.stream()).ifPresent(Audience::close);
            } else if (effect instanceof Effect.Reject reject) {
                reject(reject.rejection(), outcome.partition().number, newest);
            }
        }
    }

    private void store(Effect.Store store, Effect.@Nullable Publish publish, long update, Transaction transaction) {
        String stream = store.stream();
        Address address = transaction.addressOfState(stream);
        Snapshot last = inMemory(stream)
                .or(() -> entry(stream).map(entry -> new Snapshot(entry, archive)))
                .orElse(null);
        Address trajectory = last == null ? null : last.entry.trajectory();
        Summary summary = last == null || trajectory == null ? Summary.of(stream, store.state()) : last.summary();
        if (publish != null) {
            trajectory = transaction.addressOf(publish);
            summary = Summary.of(stream, publish.revision().content());
        }
        long specSince = last != null && last.sharesSpecWith(store.state()) ? last.entry.specSince() : address.offset();
        Entry entry = new Entry(summary, address, trajectory, specSince, update);
        Snapshot base = last == null ? new Snapshot(entry, archive) : last;
        entries.put(stream, entry);
        snapshots.put(stream, base.then(entry, store.state(), publish == null ? null : publish.revision()));
        audiences.find(stream).ifPresent(audience -> {
            audience.showSpec(store.state().json(), specSince);
            if (publish != null) {
                audience.show(
                        publish.revision().message(),
                        transaction.addressOf(publish).offset());
            }
        });
        cataloguer.put(entry, specSince == address.offset() || summary.revision() == 1);
    }

    private void reject(Rejection rejection, int partition, long update) {
        String stream = rejection.stream();
        if (stream == null) {
            return;
        }
        audiences.find(stream).ifPresent(audience -> audience.reject(rejection.toJson()));
        Entry last = entries.get(stream);
        if (last != null && last.state().partition() == partition) {
            Entry entry = last.after(update);
            entries.put(stream, entry);
            snapshots.computeIfPresent(stream, (id, snapshot) -> snapshot.then(entry, null, null));
            cataloguer.put(entry, false);
        }
    }
}
