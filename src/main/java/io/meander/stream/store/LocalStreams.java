package io.meander.stream.store;

import io.meander.stream.ServiceConfig;
import io.meander.stream.ServiceMetrics;
import io.meander.stream.TopicNames;
import io.meander.stream.kafka.RecordLocation;
import io.meander.stream.processor.PendingWrite;
import io.meander.stream.processor.Rejection;
import io.meander.stream.processor.RunOutcome;
import io.meander.stream.publisher.TransactionBatch;
import io.meander.stream.subscription.FeedRegistry;
import io.meander.stream.subscription.StreamFeed;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The streams of this instance's partitions, as last committed. Each change is also queued for the catalogue, where
 * other instances see it. Only the fetches of {@link StateStore} block.
 */
@Singleton
public final class LocalStreams implements StateStore {
    public final CatalogueWriter catalogueWriter;

    private final RecordFetcher fetcher;
    private final FeedRegistry feeds;
    private final ServiceMetrics metrics;
    private final Map<String, CatalogueEntry> entries = new ConcurrentHashMap<>();

    /** Only for the streams whose state is in memory. */
    private final Map<String, StreamSnapshot> snapshots = new ConcurrentHashMap<>();

    private final Set<Integer> ownedPartitions = ConcurrentHashMap.newKeySet();

    LocalStreams(ServiceConfig config, RecordFetcher fetcher, FeedRegistry feeds, ServiceMetrics metrics) {
        this.metrics = metrics;
        catalogueWriter = new CatalogueWriter(new TopicNames(config.prefix()));
        this.fetcher = fetcher;
        this.feeds = feeds;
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
        state.ifPresent(found -> metrics.countRestore());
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

    /** Adds a restored stream, and writes its entry to the catalogue unless it {@code isListed} there. */
    public void restore(CatalogueEntry entry, boolean isListed) {
        entries.put(entry.summary().stream(), entry);
        if (!isListed) {
            catalogueWriter.put(entry, true);
        }
    }

    /** Removes the entry of a stream that an earlier owner has closed. */
    public void removeFromCatalogue(CatalogueEntry entry) {
        catalogueWriter.remove(entry.state().partition(), entry.summary().stream());
    }

    public void addPartition(int partition) {
        ownedPartitions.add(partition);
    }

    public void removePartition(int partition) {
        ownedPartitions.remove(partition);
        snapshots.values().removeIf(snapshot -> snapshot.entry.state().partition() == partition);
        entries.values().removeIf(entry -> entry.state().partition() == partition);
        catalogueWriter.discardPending(partition);
    }

    /** Notes an outcome of a transaction that has been committed. */
    public void apply(RunOutcome outcome, TransactionBatch transaction) {
        long newest = outcome.offsets().get(outcome.offsets().size() - 1);
        PendingWrite.PublishResult unstored = null;
        for (PendingWrite effect : outcome.effects()) {
            if (effect instanceof PendingWrite.PublishResult publish) {
                unstored = publish; // its state comes next
            } else if (effect instanceof PendingWrite.StoreState store) {
                store(store, unstored, newest, transaction);
                unstored = null;
            } else if (effect instanceof PendingWrite.DeleteState close) {
                entries.remove(close.stream());
                snapshots.remove(close.stream());
                catalogueWriter.remove(outcome.partition().number, close.stream());
                feeds.find(close.stream()).ifPresent(StreamFeed::close);
            } else if (effect instanceof PendingWrite.RejectUpdate reject) {
                reject(reject.rejection(), outcome.partition().number, newest);
            }
        }
    }

    private void store(
            PendingWrite.StoreState store,
            PendingWrite.@Nullable PublishResult publish,
            long update,
            TransactionBatch transaction) {
        String stream = store.stream();
        RecordLocation location = transaction.locationOfState(stream);
        StreamSnapshot last = cachedSnapshot(stream)
                .or(() -> entry(stream).map(entry -> new StreamSnapshot(entry, fetcher)))
                .orElse(null);
        RecordLocation trajectory = last == null ? null : last.entry.trajectory();
        StreamSummary summary =
                last == null || trajectory == null ? StreamSummary.of(stream, store.state()) : last.summary();
        if (publish != null) {
            trajectory = transaction.locationOf(publish);
            summary = StreamSummary.of(stream, publish.revision().content());
        }
        long specSince =
                last != null && last.sharesSpecWith(store.state()) ? last.entry.specSince() : location.offset();
        CatalogueEntry entry = new CatalogueEntry(summary, location, trajectory, specSince, update);
        StreamSnapshot base = last == null ? new StreamSnapshot(entry, fetcher) : last;
        entries.put(stream, entry);
        snapshots.put(stream, base.next(entry, store.state(), publish == null ? null : publish.revision()));
        feeds.find(stream).ifPresent(feed -> {
            feed.publishSpec(store.state().specJson(), specSince);
            if (publish != null) {
                feed.publishResult(
                        publish.revision().message(),
                        transaction.locationOf(publish).offset());
            }
        });
        catalogueWriter.put(entry, specSince == location.offset() || summary.revision() == 1);
    }

    private void reject(Rejection rejection, int partition, long update) {
        String stream = rejection.stream();
        if (stream == null) {
            return;
        }
        feeds.find(stream).ifPresent(feed -> feed.publishRejection(rejection.toJson()));
        CatalogueEntry last = entries.get(stream);
        if (last != null && last.state().partition() == partition) {
            CatalogueEntry entry = last.withHandled(update);
            entries.put(stream, entry);
            snapshots.computeIfPresent(stream, (id, snapshot) -> snapshot.next(entry, null, null));
            catalogueWriter.put(entry, false);
        }
    }
}
