package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.stream.TurnScheduler.Priority;
import io.meander.stream.TurnScheduler.Slot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The updates of one stream that wait for a worker. One worker serves it at a time, one fit per turn, so a slow stream
 * holds up no other. Between turns its state may be dropped from memory. Its partition is its lock.
 */
final class Lane {
    /** In place of a stream, for the records that belong to none of the partition's. */
    static final String STRAYS = "";

    final Partition partition;
    final String stream;

    private final Crew crew;
    private final Deque<Arrival> waiting = new ArrayDeque<>();
    private volatile @Nullable StreamProcessor processor;

    /** Stubs of the updates that turns have taken and Kafka has not committed. Until there is none, memory is ahead of Kafka. */
    private final Deque<Arrival> uncommitted = new ArrayDeque<>();

    /** Whether it is with a worker, or in line for one. */
    private boolean isScheduled;

    /** Of the turn under way. */
    private volatile @Nullable Slot slot;

    /** Whether its last turn published a trajectory, and took little time for that. */
    private volatile boolean wasQuick;

    /** Counts its rollbacks. */
    private volatile int epoch;

    Lane(Partition partition, String stream, Crew crew) {
        this.partition = partition;
        this.stream = stream;
        this.crew = crew;
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    void add(Arrival arrival) {
        waiting.add(arrival);
        if (!isScheduled) {
            schedule(Priority.FOREGROUND);
        }
    }

    void clear() {
        waiting.forEach(crew.inbox()::leave);
        waiting.clear();
    }

    void noteCommit(Outcome outcome) {
        outcome.offsets().forEach(offset -> uncommitted.remove());
    }

    /** Whether what a turn of that epoch leads to is of no use. */
    boolean isObsolete(int turnEpoch) {
        return partition.isRevoked() || turnEpoch != epoch;
    }

    /** Goes back to the last commit, and handles all updates since then again. Not while a transaction is under way. */
    void rollBack() {
        synchronized (partition) {
            epoch++;
            processor = null;
            while (!uncommitted.isEmpty()) {
                waiting.addFirst(uncommitted.removeLast());
            }
            if (!isScheduled) {
                schedule(Priority.FOREGROUND);
            }
        }
    }

    /** Roughly the memory that its state takes. */
    long footprint() {
        StreamProcessor resident = processor;
        return resident == null ? 0 : resident.footprint();
    }

    /** Drops the state, unless Kafka has yet to get it. */
    boolean tryEvict() {
        synchronized (partition) {
            if (!uncommitted.isEmpty()) {
                return false;
            }
            processor = null;
            retireIfIdle();
            return true;
        }
    }

    private void schedule(Priority priority) {
        isScheduled = hasWaiting();
        if (isScheduled) {
            crew.scheduler().submit(priority, wasQuick, this::serve);
        }
    }

    private void retireIfIdle() {
        if (!isScheduled && uncommitted.isEmpty() && processor == null) {
            partition.retire(this);
        }
    }

    private void serve(Slot granted) {
        slot = granted;
        int turnEpoch = epoch;
        List<Arrival> turn = new ArrayList<>();
        Priority next = Priority.FOREGROUND;
        wasQuick = false;
        try {
            List<Effect> effects = stream.equals(STRAYS) ? redirect(turn, turnEpoch) : process(turn, turnEpoch);
            List<Long> offsets = turn.stream().map(arrival -> arrival.offset).toList();
            wasQuick = granted.isQuick() && effects.stream().anyMatch(Effect.Publish.class::isInstance);
            crew.results().accept(new Outcome(this, turnEpoch, offsets, effects, hasBacklog()));
        } catch (PreemptedException e) {
            putBack(turn, turnEpoch);
            next = e.next;
        } catch (CancellationException obsolete) {
            // The updates wait again after a rollback, or the partition's next owner reads them.
        } finally {
            turn.forEach(crew.inbox()::leave);
        }
        synchronized (partition) {
            if (!partition.isRevoked()) {
                schedule(next);
                retireIfIdle();
            }
        }
    }

    private void putBack(List<Arrival> turn, int turnEpoch) {
        synchronized (partition) {
            while (!isObsolete(turnEpoch) && !turn.isEmpty()) {
                uncommitted.removeLast();
                waiting.addFirst(turn.remove(turn.size() - 1));
            }
        }
    }

    private List<Effect> process(List<Arrival> turn, int turnEpoch) {
        Arrival first = take(turn, turnEpoch);
        StreamProcessor resident = resident(turnEpoch);
        if (resident.isBlank() && crew.shelf().streams() >= crew.settings().maxStreams()) {
            return reject(
                    first,
                    new InputException(
                            Code.TOO_LARGE,
                            "the instance has its limit of " + crew.settings().maxStreams()
                                    + " streams; close some, add instances, or raise --max-streams"));
        }
        Predicate<Arrival> joins = resident.joining(first);
        for (Arrival next = peek(); next != null && joins.test(next); next = peek()) {
            take(turn, turnEpoch);
        }
        return resident.process(turn, peek());
    }

    private StreamProcessor resident(int turnEpoch) {
        StreamProcessor resident = processor;
        if (resident == null) {
            byte[] stored =
                    partition.patiently(() -> crew.shelf().state(stream)).orElse(null);
            Workshop.Bay workshop = crew.workshop().until(() -> isObsolete(turnEpoch), () -> Optional.ofNullable(slot));
            resident = new StreamProcessor(stream, stored, crew.settings(), workshop, crew.writeLimits());
            synchronized (partition) {
                checkCurrent(turnEpoch);
                processor = resident;
            }
        }
        return resident;
    }

    /** Passes a record on to the partition of its stream, or rejects it. */
    private List<Effect> redirect(List<Arrival> turn, int turnEpoch) {
        Arrival stray = take(turn, turnEpoch);
        try {
            crew.writeLimits().check(STRAYS, WriteLimits.Kind.UPDATE, stray.bytes());
            int home = StreamIds.partitionOf(
                    StreamIds.check(stray.key), crew.settings().partitions());
            return List.of(new Effect.Forward(stray.whole(), home));
        } catch (InputException e) {
            return reject(stray, e);
        }
    }

    private static List<Effect> reject(Arrival arrival, InputException problem) {
        return List.of(new Effect.Reject(Rejection.of(arrival, problem)));
    }

    private Arrival take(List<Arrival> turn, int turnEpoch) {
        synchronized (partition) {
            checkCurrent(turnEpoch);
            Arrival next = waiting.remove();
            turn.add(next);
            uncommitted.add(partition.stubOf(next));
            return next;
        }
    }

    private void checkCurrent(int turnEpoch) {
        if (isObsolete(turnEpoch)) {
            throw new CancellationException();
        }
    }

    private @Nullable Arrival peek() {
        synchronized (partition) {
            return waiting.peek();
        }
    }

    private boolean hasBacklog() {
        synchronized (partition) {
            StreamProcessor resident = processor;
            return resident != null && resident.fitsAll() && waiting.size() > 1;
        }
    }
}
