package io.meander.stream.publisher;

import io.meander.stream.ServiceMetrics;
import io.meander.stream.processor.PendingWrite;
import io.meander.stream.processor.Rejection;
import io.meander.stream.processor.RunOutcome;
import io.meander.stream.store.CatalogueEntry;
import io.meander.stream.store.LocalStreams;
import io.meander.stream.subscription.FeedRegistry;
import io.meander.stream.subscription.StreamFeed;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Passes committed writes on to this instance's view of its streams, to their subscribers and to the metrics. */
@Singleton
final class CommitNotifier {
    private final LocalStreams local;
    private final FeedRegistry feeds;
    private final ServiceMetrics metrics;

    CommitNotifier(LocalStreams local, FeedRegistry feeds, ServiceMetrics metrics) {
        this.local = local;
        this.feeds = feeds;
        this.metrics = metrics;
        metrics.rejections(Rejection.INTERNAL); // so that it is reported as 0 before the first
    }

    void onCommitted(RunOutcome outcome, TransactionBatch transaction) {
        int partition = outcome.partition().number;
        long update = outcome.offsets().get(outcome.offsets().size() - 1);
        PendingWrite.PublishResult result = null;
        for (PendingWrite write : outcome.writes()) {
            if (write instanceof PendingWrite.PublishResult publish) {
                result = publish; // its state comes next
                metrics.countResult(publish.revision().content());
            } else if (write instanceof PendingWrite.StoreState store) {
                onStored(store, result, update, transaction);
                result = null;
            } else if (write instanceof PendingWrite.DeleteState delete) {
                local.close(partition, delete.stream());
                feeds.find(delete.stream()).ifPresent(StreamFeed::close);
            } else if (write instanceof PendingWrite.RejectUpdate reject) {
                onRejected(reject.rejection(), partition, update);
            }
        }
    }

    private void onStored(
            PendingWrite.StoreState store,
            PendingWrite.@Nullable PublishResult result,
            long update,
            TransactionBatch transaction) {
        String stream = store.stream();
        CatalogueEntry entry = local.store(
                stream,
                store.state(),
                transaction.locationOfState(stream),
                result == null ? null : result.revision(),
                result == null ? null : transaction.locationOf(result),
                update);
        feeds.find(stream).ifPresent(feed -> {
            feed.publishSpec(store.state().specJson(), entry.specSince());
            if (result != null) {
                feed.publishResult(
                        result.revision().message(),
                        transaction.locationOf(result).offset());
            }
        });
    }

    private void onRejected(Rejection rejection, int partition, long update) {
        metrics.rejections(rejection.code()).increment();
        String stream = rejection.stream();
        if (stream != null) {
            feeds.find(stream).ifPresent(feed -> feed.publishRejection(rejection.toJson()));
            local.markHandled(partition, stream, update);
        }
    }
}
