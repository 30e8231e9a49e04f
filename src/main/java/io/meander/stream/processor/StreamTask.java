package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.stream.StreamIds;
import io.meander.stream.executor.PreemptedException;
import io.meander.stream.executor.TaskScheduler.RunPriority;
import io.meander.stream.executor.TaskScheduler.WorkerSlot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The queue of one stream's updates. One worker at a time runs it, with at most one fit per <em>run</em>, so a slow
 * stream holds up no other. Its state may be evicted from memory between runs. Guarded by its partition's monitor.
 */
public final class StreamTask {
    /** The stream id of the task that takes the records whose key is invalid or belongs to another partition. */
    static final String MISROUTED = "";

    public final AssignedPartition partition;
    public final String stream;

    private final TaskContext context;
    private final Deque<UpdateRecord> waiting = new ArrayDeque<>();
    private volatile @Nullable StreamProcessor processor;

    /** Stubs of the updates that are processed but not committed. While there are any, memory is ahead of Kafka. */
    private final Deque<UpdateRecord> uncommitted = new ArrayDeque<>();

    /** Whether the task is running or queued for a worker. */
    private boolean isScheduled;

    private volatile @Nullable WorkerSlot slot;

    /** Whether the last run published a result and took little processor time. */
    private volatile boolean wasQuick;

    /** The number of rollbacks so far. */
    private volatile int epoch;

    StreamTask(AssignedPartition partition, String stream, TaskContext context) {
        this.partition = partition;
        this.stream = stream;
        this.context = context;
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    void add(UpdateRecord record) {
        waiting.add(record);
        if (!isScheduled) {
            schedule(RunPriority.FOREGROUND);
        }
    }

    void clear() {
        waiting.forEach(context.inputBuffer()::release);
        waiting.clear();
    }

    void onCommit(RunOutcome outcome) {
        outcome.offsets().forEach(offset -> uncommitted.remove());
    }

    /** Whether the outcome of a run that began in that epoch must be discarded. */
    boolean isObsolete(int runEpoch) {
        return partition.isRevoked() || runEpoch != epoch;
    }

    /** Returns to the last commit and requeues all updates since. Must not be called during a transaction. */
    public void rollBack() {
        synchronized (partition) {
            epoch++;
            processor = null;
            while (!uncommitted.isEmpty()) {
                waiting.addFirst(uncommitted.removeLast());
            }
            if (!isScheduled) {
                schedule(RunPriority.FOREGROUND);
            }
        }
    }

    /** The approximate size of its state in memory, in bytes. */
    long footprint() {
        StreamProcessor loaded = processor;
        return loaded == null ? 0 : loaded.footprint();
    }

    /** Drops the state from memory unless it has uncommitted changes. Returns whether it did. */
    boolean tryEvict() {
        synchronized (partition) {
            if (!uncommitted.isEmpty()) {
                return false;
            }
            processor = null;
            removeIfIdle();
            return true;
        }
    }

    private void schedule(RunPriority priority) {
        isScheduled = hasWaiting();
        if (isScheduled) {
            context.scheduler().submit(priority, wasQuick, this::run);
        }
    }

    private void removeIfIdle() {
        if (!isScheduled && uncommitted.isEmpty() && processor == null) {
            partition.removeTask(this);
        }
    }

    private void run(WorkerSlot granted) {
        slot = granted;
        int runEpoch = epoch;
        List<UpdateRecord> taken = new ArrayList<>();
        RunPriority next = RunPriority.FOREGROUND;
        wasQuick = false;
        try {
            List<PendingWrite> writes = stream.equals(MISROUTED) ? forward(taken, runEpoch) : process(taken, runEpoch);
            List<Long> offsets = taken.stream().map(record -> record.offset()).toList();
            wasQuick = granted.isQuick() && writes.stream().anyMatch(PendingWrite.PublishResult.class::isInstance);
            context.results().accept(new RunOutcome(this, runEpoch, offsets, writes, hasBacklog()));
        } catch (PreemptedException e) {
            requeue(taken, runEpoch);
            next = e.nextPriority;
        } catch (CancellationException obsolete) {
            // After a rollback the updates are queued again; after a revocation the next owner reads them.
        } finally {
            taken.forEach(context.inputBuffer()::release);
        }
        synchronized (partition) {
            if (!partition.isRevoked()) {
                schedule(next);
                removeIfIdle();
            }
        }
    }

    private void requeue(List<UpdateRecord> taken, int runEpoch) {
        synchronized (partition) {
            while (!isObsolete(runEpoch) && !taken.isEmpty()) {
                uncommitted.removeLast();
                waiting.addFirst(taken.remove(taken.size() - 1));
            }
        }
    }

    private List<PendingWrite> process(List<UpdateRecord> taken, int runEpoch) {
        UpdateRecord first = take(taken, runEpoch);
        StreamProcessor loaded = loadProcessor(runEpoch);
        int maxStreams = context.config().maxStreams();
        if (loaded.isEmpty() && context.store().streamCount() >= maxStreams) {
            String problem = "the instance has its limit of " + maxStreams
                    + " streams; close some, add instances, or raise " + UserSetting.MAX_STREAMS;
            return reject(first, new InputException(Code.TOO_LARGE, problem));
        }
        Predicate<UpdateRecord> joins = loaded.batchableWith(first);
        for (UpdateRecord next = peek(); next != null && joins.test(next); next = peek()) {
            take(taken, runEpoch);
        }
        return loaded.process(taken, peek());
    }

    private StreamProcessor loadProcessor(int runEpoch) {
        StreamProcessor loaded = processor;
        if (loaded == null) {
            var stored = partition.retryUntilRevoked(() -> context.store().fetchState(stream));
            var executor = context.executor().forStream(() -> isObsolete(runEpoch), () -> Optional.ofNullable(slot));
            loaded = new StreamProcessor(stream, stored.orElse(null), context.config(), executor, context.sizeLimits());
            synchronized (partition) {
                checkNotObsolete(runEpoch);
                processor = loaded;
            }
        }
        return loaded;
    }

    /** Forwards a misrouted record to the partition of its stream, or rejects it. */
    private List<PendingWrite> forward(List<UpdateRecord> taken, int runEpoch) {
        UpdateRecord misrouted = take(taken, runEpoch);
        try {
            context.sizeLimits().check(MISROUTED, RecordSizeLimits.RecordKind.UPDATE, misrouted.bytes());
            int target = StreamIds.partitionOf(
                    StreamIds.check(misrouted.key()), context.config().partitions());
            return List.of(new PendingWrite.ForwardUpdate(misrouted.fetch(), target));
        } catch (InputException e) {
            return reject(misrouted, e);
        }
    }

    private static List<PendingWrite> reject(UpdateRecord record, InputException problem) {
        return List.of(new PendingWrite.RejectUpdate(Rejection.of(record, problem)));
    }

    private UpdateRecord take(List<UpdateRecord> taken, int runEpoch) {
        synchronized (partition) {
            checkNotObsolete(runEpoch);
            UpdateRecord next = waiting.remove();
            taken.add(next);
            uncommitted.add(partition.stubOf(next));
            return next;
        }
    }

    private void checkNotObsolete(int runEpoch) {
        if (isObsolete(runEpoch)) {
            throw new CancellationException();
        }
    }

    private @Nullable UpdateRecord peek() {
        synchronized (partition) {
            return waiting.peek();
        }
    }

    private boolean hasBacklog() {
        synchronized (partition) {
            StreamProcessor loaded = processor;
            return loaded != null && loaded.fitsEveryUpdate() && waiting.size() > 1;
        }
    }
}
