package io.meander.stream.publisher;

import io.meander.stream.ServiceMetrics;
import io.meander.stream.kafka.RecordLocation;
import io.meander.stream.processor.PendingWrite;
import io.meander.stream.processor.Rejection;
import io.meander.stream.processor.RunOutcome;
import io.meander.stream.store.CatalogueEntry;
import io.meander.stream.store.LocalStreams;
import io.meander.stream.store.Revision;
import io.meander.stream.store.StateRecord;
import io.meander.stream.subscription.FeedRegistry;
import io.meander.stream.subscription.StreamFeed;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Passes committed writes on to this instance's view of its streams, to their subscribers and to the metrics. */
@Singleton
record CommitNotifier(LocalStreams local, FeedRegistry feeds, ServiceMetrics metrics) {
    CommitNotifier {
        metrics.rejections(Rejection.INTERNAL); // so that it is reported as 0 before the first
    }

    void onCommitted(RunOutcome outcome, TransactionBatch transaction) {
        int partition = outcome.partition().number;
        long update = outcome.offsets().get(outcome.offsets().size() - 1);
        Revision revision = null;
        for (PendingWrite write : outcome.writes()) {
            if (write instanceof PendingWrite.PublishResult publish) {
                revision = publish.revision(); // its state comes next
                metrics.countResult(revision.content());
            } else if (write instanceof PendingWrite.StoreState store) {
                onStored(store.stream(), store.state(), revision, update, transaction);
                revision = null;
            } else if (write instanceof PendingWrite.DeleteState delete) {
                local.close(partition, delete.stream());
                feeds.find(delete.stream()).ifPresent(StreamFeed::close);
            } else if (write instanceof PendingWrite.RejectUpdate reject) {
                onRejected(reject.rejection(), partition, update);
            }
        }
    }

    private void onStored(
            String stream, StateRecord state, @Nullable Revision revision, long update, TransactionBatch transaction) {
        RecordLocation published = revision == null ? null : transaction.locationOf(revision);
        CatalogueEntry entry =
                local.store(stream, state, transaction.locationOfState(stream), revision, published, update);
        feeds.find(stream).ifPresent(feed -> {
            feed.publishSpec(state.specJson(), entry.specSince());
            if (revision != null) {
                feed.publishResult(
                        revision.message(), transaction.locationOf(revision).offset());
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
