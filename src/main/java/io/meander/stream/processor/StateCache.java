package io.meander.stream.processor;

import io.meander.concurrent.MemoryBudget.Share;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Evicts the least recently committed states when memory is short. A stream's next update reads its state back. */
public final class StateCache {
    private final Share memory;
    private final Consumer<StreamTask> onEviction;

    /** The bytes of each task's state, in the order of their last commits. */
    private final Map<StreamTask, Long> footprints = new LinkedHashMap<>();

    public StateCache(Share memory, Consumer<StreamTask> onEviction) {
        this.memory = memory;
        this.onEviction = onEviction;
        memory.onShortage(this::reclaim);
    }

    /** Records that a run of the task has been committed. A task without a state is retired. */
    public synchronized void touch(StreamTask task) {
        memory.release(Objects.requireNonNullElse(footprints.remove(task), 0L));
        long footprint = task.footprint();
        if (footprint > 0 || !task.tryEvict()) {
            footprints.put(task, footprint);
            memory.add(footprint);
        }
    }

    /** Evicts states until the share has room. One with uncommitted changes stays. */
    public synchronized void trim() {
        Iterator<Map.Entry<StreamTask, Long>> eldest = footprints.entrySet().iterator();
        while (memory.room() < 0 && eldest.hasNext()) {
            Map.Entry<StreamTask, Long> entry = eldest.next();
            if (entry.getKey().tryEvict()) {
                onEviction.accept(entry.getKey());
                memory.release(entry.getValue());
                eldest.remove();
            }
        }
    }

    /**
     * The states that cannot be evicted belong to runs in progress, which may be the very ones that wait for memory. So
     * that these do not wait for themselves, their states count as part of their work until their next commit.
     */
    private synchronized void reclaim() {
        trim();
        if (memory.room() < 0) {
            untrack(task -> true);
        }
    }

    public synchronized void release(AssignedPartition partition) {
        untrack(task -> task.partition.equals(partition));
    }

    private void untrack(Predicate<StreamTask> which) {
        footprints.keySet().removeIf(which);
        memory.release(memory.used() - footprints.values().stream().reduce(0L, Long::sum));
    }

    public synchronized long count() {
        return footprints.values().stream().filter(footprint -> footprint > 0).count();
    }
}
