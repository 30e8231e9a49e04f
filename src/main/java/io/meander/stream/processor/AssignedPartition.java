package io.meander.stream.processor;

import io.meander.stream.Deadline;
import io.meander.stream.StreamIds;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the updates topic, while this instance owns it. It dispatches records to the tasks of their streams.
 * It pauses itself while it is being restored or has too many uncommitted records.
 */
public final class AssignedPartition {
    private static final Logger LOG = Logger.getLogger(AssignedPartition.class);
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(500);

    public final int number;

    /** The consumer group's generation at the assignment. Records from before it belong to an earlier ownership. */
    public final int generation;

    private final TaskContext context;
    private final BiConsumer<AssignedPartition, Boolean> setPaused;
    private final Map<String, StreamTask> tasks = new HashMap<>();

    /** Records that arrived before a pause took effect. */
    private final Queue<UpdateRecord> undispatched = new ArrayDeque<>();

    private long lastAccepted = -1;
    private volatile @Nullable OffsetTracker offsetTracker;
    private volatile boolean isPaused;
    private volatile boolean isRevoked;

    /** {@code setPaused} pauses or resumes the fetching of a partition, asynchronously. */
    public AssignedPartition(
            int number, int generation, TaskContext context, BiConsumer<AssignedPartition, Boolean> setPaused) {
        this.number = number;
        this.generation = generation;
        this.context = context;
        this.setPaused = setPaused;
    }

    /** Runs {@code first} and starts dispatching from the last commit, atomically. Does nothing once revoked. */
    public synchronized void open(OffsetTracker committed, Runnable first) {
        if (!isRevoked) {
            first.run();
            offsetTracker = committed;
            dispatch();
        }
    }

    public boolean isOpen() {
        return offsetTracker != null;
    }

    public boolean isPaused() {
        return isPaused;
    }

    /** Requires that the partition is open. */
    public OffsetTracker offsetTracker() {
        return Objects.requireNonNull(offsetTracker);
    }

    /** Queues the next record without blocking. */
    public synchronized void accept(ConsumerRecord<String, byte[]> record) {
        if (isRevoked) {
            return;
        }
        lastAccepted = record.offset();
        StreamTask task = tasks.get(record.key());
        boolean isBacklog = !undispatched.isEmpty() || (task != null && task.hasWaiting());
        UpdateRecord update = UpdateRecord.of(record);
        undispatched.add(context.inputBuffer().tryReserve(update.bytes(), isBacklog) ? update : stubOf(update));
        dispatch();
    }

    /** The offset of the next record that it expects. Requires that the partition is open. */
    public synchronized long nextOffset() {
        return lastAccepted < 0 ? offsetTracker().commitFor(List.of()).offset() : lastAccepted + 1;
    }

    UpdateRecord stubOf(UpdateRecord record) {
        long offset = record.offset();
        return record.asStub(() -> retryUntilRevoked(() -> context.store().fetchUpdate(number, offset)));
    }

    /** Records that the consumer has paused the partition, which resumes itself once it is open. */
    public synchronized void markPaused() {
        isPaused = true;
    }

    public synchronized void onCommit(RunOutcome outcome) {
        offsetTracker().markCommitted(outcome.offsets());
        outcome.task().onCommit(outcome);
        dispatch();
    }

    private void dispatch() {
        while (isOpen()
                && !undispatched.isEmpty()
                && offsetTracker().hasRoomFor(undispatched.element().offset())) {
            UpdateRecord record = undispatched.remove();
            if (offsetTracker().track(record.offset())) {
                tasks.computeIfAbsent(streamOf(record), stream -> new StreamTask(this, stream, context))
                        .add(record);
            } else {
                context.inputBuffer().release(record);
            }
        }
        if (isPaused == (isOpen() && undispatched.isEmpty())) {
            isPaused = !isPaused;
            setPaused.accept(this, isPaused);
        }
    }

    private String streamOf(UpdateRecord record) {
        String key = record.key();
        int partitions = context.config().partitions();
        return key != null && StreamIds.isValid(key) && StreamIds.partitionOf(key, partitions) == number
                ? key
                : StreamTask.MISROUTED;
    }

    /** Removes a task that has neither updates nor state. */
    synchronized void removeTask(StreamTask task) {
        tasks.remove(task.stream, task);
    }

    /** The number of updates that have been read and not committed. */
    public synchronized int uncommittedCount() {
        return undispatched.size() + (isOpen() ? offsetTracker().openCount() : 0);
    }

    /** Drops the queued updates and cancels running fits. The next owner reads those updates again. */
    public synchronized void revoke() {
        isRevoked = true;
        undispatched.forEach(context.inputBuffer()::release);
        undispatched.clear();
        tasks.values().forEach(StreamTask::clear);
    }

    public boolean isRevoked() {
        return isRevoked;
    }

    /** Retries until Kafka answers, since an outage must not reject an update. Revocation cancels it. */
    public <T> T retryUntilRevoked(Supplier<T> fetch) {
        while (!isRevoked) {
            try {
                return fetch.get();
            } catch (KafkaException e) {
                LOG.warnf("Partition %d waits for Kafka: %s", number, e.getMessage());
            }
            Deadline.sleep(RETRY_INTERVAL);
        }
        throw new CancellationException();
    }
}
