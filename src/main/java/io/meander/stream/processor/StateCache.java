package io.meander.stream.processor;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The streams whose state is in memory. Past the budget, those that have been idle longest are left to Kafka. */
public final class StateCache {
    public final long budget;

    private final Consumer<StreamTask> onEviction;

    /** Their bytes, with the one that was committed last at the end. */
    private final Map<StreamTask, Long> footprints = new LinkedHashMap<>();

    private long bytes;

    public StateCache(long budget, Consumer<StreamTask> onEviction) {
        this.budget = budget;
        this.onEviction = onEviction;
    }

    /** Notes that a turn of the lane has been committed. A lane without a state is let go. */
    public synchronized void touch(StreamTask task) {
        Long before = footprints.remove(task);
        bytes -= before == null ? 0 : before;
        long footprint = task.footprint();
        if (footprint > 0 || !task.tryEvict()) {
            footprints.put(task, footprint);
            bytes += footprint;
        }
    }

    public synchronized void trim() {
        for (Iterator<Map.Entry<StreamTask, Long>> eldest =
                        footprints.entrySet().iterator();
                bytes > budget && eldest.hasNext(); ) {
            Map.Entry<StreamTask, Long> entry = eldest.next();
            if (entry.getKey().tryEvict()) {
                onEviction.accept(entry.getKey());
                bytes -= entry.getValue();
                eldest.remove();
            }
        }
    }

    public synchronized void release(AssignedPartition partition) {
        footprints.keySet().removeIf(task -> task.partition.equals(partition));
        bytes = footprints.values().stream().mapToLong(Long::longValue).sum();
    }

    public synchronized long count() {
        return footprints.values().stream().filter(footprint -> footprint > 0).count();
    }

    public synchronized long bytes() {
        return bytes;
    }
}
