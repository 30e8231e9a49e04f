package io.meander.stream.processor;

import io.meander.stream.StreamIds;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the updates topic, for as long as this instance owns it. It deals its records out to the lanes of their
 * streams. While it cannot, because it is being restored or too many are open, it alone is paused.
 */
public final class AssignedPartition {
    private static final Logger LOG = Logger.getLogger(AssignedPartition.class);
    private static final long RETRY_MILLIS = 500;

    public final int number;

    /** The consumer group's generation at the assignment. Records from before it belong to an earlier ownership. */
    public final int generation;

    private final TaskContext context;
    private final PauseControl pauseControl;
    private final Map<String, StreamTask> tasks = new HashMap<>();

    /** Records that came before the pause took hold. */
    private final Queue<UpdateRecord> undispatched = new ArrayDeque<>();

    private long lastAccepted = -1;
    private volatile @Nullable OffsetTracker offsetTracker;
    private volatile boolean isPaused;
    private volatile boolean isRevoked;

    /** Stops and resumes the reading of a partition, soon. It does not block. */
    @FunctionalInterface
    public interface PauseControl {
        void setPaused(AssignedPartition partition, boolean isPaused);
    }

    public AssignedPartition(int number, int generation, TaskContext context, PauseControl pauseControl) {
        this.number = number;
        this.generation = generation;
        this.context = context;
        this.pauseControl = pauseControl;
    }

    /** Begins to serve, from the last commit. Unless it has been revoked, {@code first} runs before it can be. */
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

    /** Of one that is open. */
    public OffsetTracker offsetTracker() {
        return Objects.requireNonNull(offsetTracker);
    }

    /** Takes the next record. It does not block. */
    public synchronized void accept(ConsumerRecord<String, byte[]> record) {
        if (isRevoked) {
            return;
        }
        lastAccepted = record.offset();
        StreamTask task = tasks.get(record.key());
        boolean isBacklog = !undispatched.isEmpty() || (task != null && task.hasWaiting());
        UpdateRecord updateRecord = new UpdateRecord(record);
        undispatched.add(
                context.inputBuffer().tryReserve(updateRecord.bytes(), isBacklog)
                        ? updateRecord
                        : stubOf(updateRecord));
        dispatch();
    }

    /** Of one that is open: the offset from which it has yet to get its records. */
    public synchronized long nextOffset() {
        return lastAccepted < 0 ? offsetTracker().commitFor(List.of()).offset() : lastAccepted + 1;
    }

    UpdateRecord stubOf(UpdateRecord record) {
        long offset = record.offset;
        return record.asStub(() -> retryUntilRevoked(() -> context.store().fetchUpdate(number, offset)));
    }

    /** Notes that the consumer has paused it. It is resumed once it is open. */
    public synchronized void markPaused() {
        isPaused = true;
    }

    public synchronized void onCommit(RunOutcome outcome) {
        offsetTracker().markCommitted(outcome.offsets());
        outcome.task().onCommit(outcome);
        dispatch();
    }

    private void dispatch() {
        while (isOpen() && !undispatched.isEmpty() && offsetTracker().hasRoomFor(undispatched.element().offset)) {
            UpdateRecord record = undispatched.remove();
            if (offsetTracker().track(record.offset)) {
                tasks.computeIfAbsent(streamOf(record), stream -> new StreamTask(this, stream, context))
                        .add(record);
            } else {
                context.inputBuffer().release(record);
            }
        }
        if (isPaused == (isOpen() && undispatched.isEmpty())) {
            isPaused = !isPaused;
            pauseControl.setPaused(this, isPaused);
        }
    }

    private String streamOf(UpdateRecord record) {
        String key = record.key;
        boolean isHome = key != null
                && StreamIds.isValid(key)
                && StreamIds.partitionOf(key, context.config().partitions()) == number;
        return isHome ? Objects.requireNonNull(key) : StreamTask.MISROUTED;
    }

    /** Forgets a lane that holds nothing. */
    synchronized void removeTask(StreamTask task) {
        tasks.remove(task.stream, task);
    }

    /** The updates that have been read and not committed. */
    public synchronized int uncommittedCount() {
        return undispatched.size() + (isOpen() ? offsetTracker().openCount() : 0);
    }

    /** Drops what waits, and calls off what is being solved. The next owner reads it again. */
    public synchronized void revoke() {
        isRevoked = true;
        undispatched.forEach(context.inputBuffer()::release);
        undispatched.clear();
        tasks.values().forEach(StreamTask::clear);
    }

    public boolean isRevoked() {
        return isRevoked;
    }

    private void checkOwned() {
        if (isRevoked) {
            throw new CancellationException();
        }
    }

    /** Tries until Kafka answers, since an outage is no fault of an update. Revocation cancels it. */
    public <T> T retryUntilRevoked(Supplier<T> fetch) {
        while (true) {
            checkOwned();
            try {
                return fetch.get();
            } catch (KafkaException e) {
                LOG.warnf("Partition %d waits for Kafka: %s", number, e.getMessage());
            }
            try {
                Thread.sleep(RETRY_MILLIS);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
    }
}
