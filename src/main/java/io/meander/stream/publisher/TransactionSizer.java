package io.meander.stream.publisher;

import io.meander.stream.kafka.TopicSetup;
import io.meander.stream.processor.RunOutcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Sizes transactions so that they end well within their timeout, on a link of any speed. */
public final class TransactionSizer {
    private final long ceiling;
    private final Duration timeout;
    private long maxBytes;

    public TransactionSizer(long ceiling, Duration timeout) {
        this.ceiling = ceiling;
        this.timeout = timeout;
        maxBytes = ceiling;
    }

    /** The first waiting outcome, and as many of the following ones as fit. */
    public List<RunOutcome> select(Collection<RunOutcome> waiting) {
        List<RunOutcome> batch = new ArrayList<>();
        long bytes = 0;
        for (RunOutcome outcome : waiting) {
            bytes += bytesOf(outcome);
            if (bytes > maxBytes && !batch.isEmpty()) {
                break;
            }
            batch.add(outcome);
        }
        return batch;
    }

    /** Cuts the limit sharply, since the link's speed is unknown and each wrong guess costs a timeout. */
    public void onTimedOut(List<RunOutcome> batch) {
        maxBytes = Math.min(maxBytes, bytesOf(batch) / 4);
    }

    /** Aims at a third of the time-out. A small transaction's time says little, so it never lowers the limit. */
    public void onCommitted(List<RunOutcome> batch, Duration took) {
        long inTime = bytesOf(batch) * timeout.toMillis() / 3 / Math.max(1, took.toMillis());
        boolean wasSlow = took.compareTo(timeout.dividedBy(3)) > 0;
        maxBytes = Math.min(ceiling, wasSlow ? inTime : Math.max(maxBytes, inTime));
    }

    private static long bytesOf(List<RunOutcome> batch) {
        return batch.stream().mapToLong(TransactionSizer::bytesOf).sum();
    }

    /** An outcome without large records counts too, so that every batch of several can be split. */
    private static long bytesOf(RunOutcome outcome) {
        return outcome.bytes() + TopicSetup.RECORD_OVERHEAD;
    }
}
