package io.meander.stream;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The streams whose state is in memory. Past the budget, those that have been idle longest are left to Kafka. */
final class Residents {
    final long budget;

    private final Consumer<Lane> whenEvicted;

    /** Their bytes, with the one that was committed last at the end. */
    private final Map<Lane, Long> lanes = new LinkedHashMap<>();

    private long bytes;

    Residents(long budget, Consumer<Lane> whenEvicted) {
        this.budget = budget;
        this.whenEvicted = whenEvicted;
    }

    /** Notes that a turn of the lane has been committed. A lane without a state is let go. */
    synchronized void touch(Lane lane) {
        Long before = lanes.remove(lane);
        bytes -= before == null ? 0 : before;
        long footprint = lane.footprint();
        if (footprint > 0 || !lane.tryEvict()) {
            lanes.put(lane, footprint);
            bytes += footprint;
        }
    }

    synchronized void trim() {
        for (Iterator<Map.Entry<Lane, Long>> eldest = lanes.entrySet().iterator();
                bytes > budget && eldest.hasNext(); ) {
            Map.Entry<Lane, Long> entry = eldest.next();
            if (entry.getKey().tryEvict()) {
                whenEvicted.accept(entry.getKey());
                bytes -= entry.getValue();
                eldest.remove();
            }
        }
    }

    synchronized void release(Partition partition) {
        lanes.keySet().removeIf(lane -> lane.partition.equals(partition));
        bytes = lanes.values().stream().mapToLong(Long::longValue).sum();
    }

    synchronized long count() {
        return lanes.values().stream().filter(footprint -> footprint > 0).count();
    }

    synchronized long bytes() {
        return bytes;
    }
}
