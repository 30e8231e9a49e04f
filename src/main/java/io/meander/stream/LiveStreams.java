package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The streams of this instance's partitions, as they were last committed. It passes each change on to their viewers
 * here, and through the catalogue to other instances. Nothing in it blocks, as the publisher's thread calls it.
 */
@Singleton
final class LiveStreams {
    final Cataloguer cataloguer;

    private final Archive archive;
    private final Audiences audiences;
    private final Map<String, Snapshot> snapshots = new ConcurrentHashMap<>();
    private final Set<Integer> held = ConcurrentHashMap.newKeySet();

    LiveStreams(Settings settings, Archive archive, Audiences audiences) {
        cataloguer = new Cataloguer(new Topics(settings.prefix()));
        this.archive = archive;
        this.audiences = audiences;
    }

    /** Whether all streams of the partition are here. */
    boolean holds(int partition) {
        return held.contains(partition);
    }

    List<Entry> entries() {
        return snapshots.values().stream().map(snapshot -> snapshot.entry).toList();
    }

    Optional<Snapshot> find(String stream) {
        return Optional.ofNullable(snapshots.get(stream));
    }

    /** Takes over a stored stream, whose entry may or may not be in the catalogue. */
    void adopt(Entry entry, boolean isListed) {
        snapshots.put(entry.summary().stream(), new Snapshot(entry, archive));
        if (!isListed) {
            cataloguer.put(entry, true);
        }
    }

    /** Removes the entry of a stream that an earlier owner has closed. */
    void strike(Entry entry) {
        cataloguer.remove(entry.state().partition(), entry.summary().stream());
    }

    void hold(Collection<Integer> partitions) {
        held.addAll(partitions);
    }

    void release(int partition) {
        held.remove(partition);
        snapshots.values().removeIf(snapshot -> snapshot.entry.state().partition() == partition);
        cataloguer.forget(partition);
    }

    /** Notes an outcome of a transaction that has been committed. */
    void apply(Outcome outcome, Transaction transaction) {
        Arrival newest = outcome.arrivals().get(outcome.arrivals().size() - 1);
        Effect.Publish unstored = null;
        for (Effect effect : outcome.effects()) {
            if (effect instanceof Effect.Publish publish) {
                unstored = publish; // its state comes next
            } else if (effect instanceof Effect.Store store) {
                store(store, unstored, newest.offset, transaction);
                unstored = null;
            } else if (effect instanceof Effect.Close close) {
                snapshots.remove(close.stream());
                cataloguer.remove(outcome.partition().number, close.stream());
                audiences.find(close.stream()).ifPresent(Audience::close);
            } else if (effect instanceof Effect.Reject reject) {
                reject(reject.rejection(), outcome.partition().number, newest.offset);
            }
        }
    }

    private void store(Effect.Store store, Effect.@Nullable Publish publish, long update, Transaction transaction) {
        String stream = store.stream();
        Address address = transaction.addressOfState(stream);
        Snapshot last = snapshots.get(stream);
        Address trajectory = last == null ? null : last.entry.trajectory();
        Summary summary = last == null || trajectory == null ? Summary.of(stream, store.state()) : last.summary();
        if (publish != null) {
            trajectory = transaction.addressOf(publish);
            summary = Summary.of(stream, publish.revision().content());
        }
        long specSince = last != null && last.sharesSpecWith(store.state()) ? last.entry.specSince() : address.offset();
        Entry entry = new Entry(summary, address, trajectory, specSince, update);
        Snapshot base = last == null ? new Snapshot(entry, archive) : last;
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
        Snapshot last = snapshots.get(stream);
        if (last != null && last.entry.state().partition() == partition) {
            Entry entry = last.entry.after(update);
            snapshots.put(stream, last.then(entry, null, null));
            cataloguer.put(entry, false);
        }
    }
}
