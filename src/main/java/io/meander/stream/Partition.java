package io.meander.stream;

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
final class Partition {
    private static final Logger LOG = Logger.getLogger(Partition.class);
    private static final long RETRY_MILLIS = 500;

    final int number;

    /** The consumer group's generation at the assignment. Records from before it belong to an earlier ownership. */
    final int generation;

    private final Crew crew;
    private final Valve valve;
    private final Map<String, Lane> lanes = new HashMap<>();

    /** Records that came before the pause took hold. */
    private final Queue<Arrival> early = new ArrayDeque<>();

    private long lastAccepted = -1;
    private volatile @Nullable Progress progress;
    private volatile boolean isPaused;
    private volatile boolean isRevoked;

    /** Stops and resumes the reading of a partition, soon. It does not block. */
    @FunctionalInterface
    interface Valve {
        void set(Partition partition, boolean isPaused);
    }

    Partition(int number, int generation, Crew crew, Valve valve) {
        this.number = number;
        this.generation = generation;
        this.crew = crew;
        this.valve = valve;
    }

    /** Begins to serve, from the last commit. Unless it has been revoked, {@code first} runs before it can be. */
    synchronized void open(Progress committed, Runnable first) {
        if (!isRevoked) {
            first.run();
            progress = committed;
            deal();
        }
    }

    boolean isOpen() {
        return progress != null;
    }

    boolean isPaused() {
        return isPaused;
    }

    /** Of one that is open. */
    Progress progress() {
        return Objects.requireNonNull(progress);
    }

    /** Takes the next record. It does not block. */
    synchronized void accept(ConsumerRecord<String, byte[]> record) {
        if (isRevoked) {
            return;
        }
        lastAccepted = record.offset();
        Lane lane = lanes.get(record.key());
        boolean isBacklog = !early.isEmpty() || (lane != null && lane.hasWaiting());
        Arrival arrival = new Arrival(record);
        early.add(crew.inbox().enter(arrival.bytes(), isBacklog) ? arrival : stubOf(arrival));
        deal();
    }

    /** Of one that is open: the offset from which it has yet to get its records. */
    synchronized long nextOffset() {
        return lastAccepted < 0 ? progress().after(List.of()).offset() : lastAccepted + 1;
    }

    Arrival stubOf(Arrival arrival) {
        long offset = arrival.offset;
        return arrival.asStub(() -> patiently(() -> crew.shelf().update(number, offset)));
    }

    /** Notes that the consumer has paused it. It is resumed once it is open. */
    synchronized void notePaused() {
        isPaused = true;
    }

    synchronized void noteCommit(Outcome outcome) {
        progress().close(outcome.offsets());
        outcome.lane().noteCommit(outcome);
        deal();
    }

    private void deal() {
        while (isOpen() && !early.isEmpty() && progress().hasRoomFor(early.element().offset)) {
            Arrival arrival = early.remove();
            if (progress().admit(arrival.offset)) {
                lanes.computeIfAbsent(streamOf(arrival), stream -> new Lane(this, stream, crew))
                        .add(arrival);
            } else {
                crew.inbox().leave(arrival);
            }
        }
        if (isPaused == (isOpen() && early.isEmpty())) {
            isPaused = !isPaused;
            valve.set(this, isPaused);
        }
    }

    private String streamOf(Arrival arrival) {
        String key = arrival.key;
        boolean isHome = key != null
                && StreamIds.isId(key)
                && StreamIds.partitionOf(key, crew.settings().partitions()) == number;
        return isHome ? Objects.requireNonNull(key) : Lane.STRAYS;
    }

    /** Forgets a lane that holds nothing. */
    synchronized void retire(Lane lane) {
        lanes.remove(lane.stream, lane);
    }

    /** The updates that have been read and not committed. */
    synchronized int waiting() {
        return early.size() + (isOpen() ? progress().openCount() : 0);
    }

    /** Drops what waits, and calls off what is being solved. The next owner reads it again. */
    synchronized void revoke() {
        isRevoked = true;
        early.forEach(crew.inbox()::leave);
        early.clear();
        lanes.values().forEach(Lane::clear);
    }

    boolean isRevoked() {
        return isRevoked;
    }

    private void checkOwned() {
        if (isRevoked) {
            throw new CancellationException();
        }
    }

    /** Tries until Kafka answers, since an outage is no fault of an update. Revocation cancels it. */
    <T> T patiently(Supplier<T> fetch) {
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
