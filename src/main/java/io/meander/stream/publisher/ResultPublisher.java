package io.meander.stream.publisher;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.ServiceMetrics;
import io.meander.stream.TopicNames;
import io.meander.stream.kafka.UpdateOrigin;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.processor.PendingWrite;
import io.meander.stream.processor.RecordSizeLimits;
import io.meander.stream.processor.RunOutcome;
import io.meander.stream.processor.StateCache;
import io.meander.stream.publisher.TransactionalProducer.CommitStatus;
import io.meander.stream.store.LocalStreams;
import io.meander.text.Wording;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/**
 * Commits the outcomes of runs on one thread, all that are ready in one short transaction, while the workers keep
 * solving. A failed transaction is retried, and one that timed out is retried in smaller parts. A stream is rolled back
 * only for a record that can never be written: its {@link RecordSizeLimits} are lowered, and its run is repeated.
 */
@Singleton
public final class ResultPublisher {
    private static final Logger LOG = Logger.getLogger(ResultPublisher.class);

    /** Fewer stall the workers during a commit; more only hold memory while the broker is unreachable. */
    private static final int MAX_QUEUED_OUTCOMES = 16;

    /** Short, because each rebalance fails a transaction, which should hardly delay the streams that stay. */
    private static final long FIRST_RETRY_MILLIS = 25;

    private static final long MAX_RETRY_MILLIS = 1000;

    /** How long a backlog's outcomes are batched. A commit for each takes a third of the cores; more causes bursts. */
    private static final Duration LINGER = Duration.ofMillis(250);

    /** An outcome that times out alone this often, while empty records do not, is too large. Once may be a pause. */
    private static final int MAX_TIMEOUTS = 2;

    private static final long SHUTDOWN_WAIT_MILLIS = 2000;

    private final BlockingQueue<RunOutcome> ready = new ArrayBlockingQueue<>(MAX_QUEUED_OUTCOMES);
    private final Share memory;
    private final TopicNames topics;
    private final TransactionalProducer producer;
    private final RecordSizeLimits sizeLimits;
    private final Duration timeout;
    private final TransactionSizer sizer;
    private final LocalStreams local;
    private final StateCache stateCache;
    private final CommitNotifier notifier;
    private final ServiceMetrics metrics;
    private final Lock committing = new ReentrantLock(true);
    private final AtomicLong steps = new AtomicLong();
    private volatile ConsumerGroupMetadata membership = new ConsumerGroupMetadata("");

    /** This and {@link #timeouts} are reset by each successful commit. */
    private long retryMillis = FIRST_RETRY_MILLIS;

    private int timeouts;

    ResultPublisher(
            ServiceConfig config,
            MemoryBudget budget,
            TransactionalProducer producer,
            RecordSizeLimits sizeLimits,
            LocalStreams local,
            StateCache stateCache,
            CommitNotifier notifier,
            ServiceMetrics metrics) {
        memory = budget.share(MemoryUse.RESULTS);
        topics = config.topics();
        this.producer = producer;
        this.sizeLimits = sizeLimits;
        timeout = config.transactionTimeout();
        sizer = new TransactionSizer(memory.limit(), timeout);
        this.local = local;
        this.metrics = metrics;
        this.stateCache = stateCache;
        this.notifier = notifier;
    }

    /** Queues an outcome, and waits while the queue is full. */
    public void submit(RunOutcome outcome) {
        if (!memory.acquire(weightOf(outcome), () -> false)) {
            throw new InterruptException("Interrupted while the queue of results was full");
        }
        try {
            ready.put(outcome);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private long weightOf(RunOutcome outcome) {
        return Math.min(memory.limit(), outcome.bytes());
    }

    /** The broker refuses commits with outdated group metadata, which fences an instance that has been replaced. */
    public void setMembership(ConsumerGroupMetadata newMembership) {
        membership = newMembership;
    }

    /** Revokes a partition, after waiting for a running transaction. No later one includes the partition. */
    public void revoke(AssignedPartition partition) {
        committing.lock();
        try {
            partition.revoke();
            stateCache.release(partition);
            local.removePartition(partition.number);
        } finally {
            committing.unlock();
        }
    }

    /** Revokes all partitions at shutdown. A transaction that Kafka does not answer is left to time out. */
    public void shutDown(Collection<AssignedPartition> partitions) throws InterruptedException {
        partitions.forEach(AssignedPartition::revoke);
        if (committing.tryLock(SHUTDOWN_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
            committing.unlock();
        }
    }

    /** A counter for stall detection: odd while the publisher waits for Kafka, and increased by any progress. */
    public long steps() {
        return steps.get();
    }

    /** Runs until it is interrupted. */
    public void run() throws InterruptedException {
        steps.incrementAndGet();
        while (!producer.connect()) {
            backOff();
        }
        while (true) {
            steps.incrementAndGet();
            Deque<RunOutcome> outcomes = new ArrayDeque<>(takeReady());
            steps.incrementAndGet();
            while (!outcomes.isEmpty()) {
                List<RunOutcome> batch = sizer.select(outcomes);
                if (producer.connect() && tryCommit(batch)) {
                    batch.forEach(done -> memory.release(weightOf(outcomes.remove())));
                    steps.addAndGet(2);
                    retryMillis = FIRST_RETRY_MILLIS;
                    timeouts = 0;
                } else {
                    backOff();
                }
            }
        }
    }

    private void backOff() throws InterruptedException {
        metrics.failedTransactions.increment();
        Thread.sleep(retryMillis);
        retryMillis = Math.min(2 * retryMillis, MAX_RETRY_MILLIS);
    }

    private List<RunOutcome> takeReady() throws InterruptedException {
        List<RunOutcome> outcomes = new ArrayList<>();
        RunOutcome next = ready.take();
        Deadline deadline = Deadline.after(LINGER);
        while (next != null) {
            outcomes.add(next);
            boolean lingers =
                    next.canLinger() && outcomes.size() < MAX_QUEUED_OUTCOMES && memory.room() > memory.limit() / 2;
            next = lingers ? ready.poll(deadline.remainingNanos(), TimeUnit.NANOSECONDS) : null;
        }
        ready.drainTo(outcomes);
        return outcomes;
    }

    /** Returns whether every outcome has been committed or is obsolete. */
    private boolean tryCommit(List<RunOutcome> batch) throws InterruptedException {
        List<RunOutcome> owned;
        TransactionBatch transaction;
        CommitStatus status;
        committing.lock();
        try {
            owned = batch.stream().filter(outcome -> !outcome.isObsolete()).toList();
            if (owned.isEmpty()) {
                return true;
            }
            transaction = new TransactionBatch(topics, owned);
            long began = System.nanoTime();
            status = producer.commit(transaction, membership);
            if (status == CommitStatus.COMMITTED) {
                sizer.onCommitted(owned, Duration.ofNanos(System.nanoTime() - began));
                onCommitted(owned, transaction);
                return true;
            }
        } finally {
            committing.unlock();
        }
        transaction.refusedRecord().ifPresent(record -> {
            sizeLimits.onRefused(record.task().stream, record.kind(), record.bytes());
            record.task().rollBack();
        });
        if (status == CommitStatus.TIMED_OUT) {
            sizer.onTimedOut(owned);
            if (owned.size() == 1) {
                onSingleOutcomeTimedOut(owned.get(0), transaction);
            } else {
                steps.addAndGet(2); // the next batch is smaller
            }
        }
        return false;
    }

    /** Blames the timeout on the update only if an empty probe gets through, once the link has had time to drain. */
    private void onSingleOutcomeTimedOut(RunOutcome outcome, TransactionBatch transaction) throws InterruptedException {
        TransactionBatch.LargeRecord largest = transaction.largestRecord().orElse(null);
        if (largest == null) {
            return;
        }
        Deadline drained = Deadline.after(timeout.multipliedBy(2));
        while (!producer.probe(transaction, membership)) {
            if (drained.hasPassed() || outcome.isObsolete()) {
                timeouts = 0;
                return;
            }
            backOff();
        }
        steps.addAndGet(2);
        if (++timeouts >= MAX_TIMEOUTS && !outcome.isObsolete()) {
            sizeLimits.onTimedOut(largest.task().stream, largest.kind(), largest.bytes());
            largest.task().rollBack();
        }
    }

    private void onCommitted(List<RunOutcome> owned, TransactionBatch transaction) {
        for (RunOutcome outcome : owned) {
            notifier.onCommitted(outcome, transaction);
            outcome.partition().onCommit(outcome);
            stateCache.touch(outcome.task());
            reportRejections(outcome);
        }
        stateCache.trim();
    }

    private void reportRejections(RunOutcome outcome) {
        for (PendingWrite write : outcome.writes()) {
            if (write instanceof PendingWrite.RejectUpdate reject) {
                sizeLimits.onRejectionCommitted(outcome.task().stream);
                UpdateOrigin source = reject.rejection().source();
                String verdict = reject.rejection().isKept() ? "No trajectory for" : "Rejected";
                String reason = Wording.oneLine(reject.rejection().reason());
                LOG.warnf("%s %s-%d@%d: %s", verdict, topics.updates(), source.partition(), source.offset(), reason);
            }
        }
    }
}
