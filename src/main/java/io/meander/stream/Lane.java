package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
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
    private final Queue<Arrival> waiting = new ArrayDeque<>();
    private volatile @Nullable StreamProcessor processor;

    /** Whether it is with a worker, or in line for one. */
    private boolean isScheduled;

    /** Turns that have begun and are not committed. Until there is none, memory is ahead of Kafka. */
    private int openTurns;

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
            schedule();
        }
    }

    void clear() {
        waiting.forEach(crew.inbox()::leave);
        waiting.clear();
    }

    void noteCommit() {
        openTurns--;
    }

    /** Roughly the memory that its state takes. */
    long footprint() {
        StreamProcessor resident = processor;
        return resident == null ? 0 : resident.footprint();
    }

    /** Drops the state, unless Kafka has yet to get it. */
    boolean tryEvict() {
        synchronized (partition) {
            if (openTurns > 0) {
                return false;
            }
            processor = null;
            retireIfIdle();
            return true;
        }
    }

    private void schedule() {
        isScheduled = hasWaiting();
        if (isScheduled) {
            crew.workers().execute(this::serve);
        }
    }

    private void retireIfIdle() {
        if (!isScheduled && openTurns == 0 && processor == null) {
            partition.retire(this);
        }
    }

    private void serve() {
        List<Arrival> turn = new ArrayList<>();
        synchronized (partition) {
            openTurns++;
        }
        try {
            List<Effect> effects = stream.equals(STRAYS) ? redirect(turn) : process(turn);
            List<Long> offsets = turn.stream().map(arrival -> arrival.offset).toList();
            crew.results().accept(new Outcome(this, offsets, effects, hasBacklog()));
        } catch (CancellationException revoked) {
            return; // the partition's next owner reads them again
        } finally {
            turn.forEach(crew.inbox()::leave);
        }
        synchronized (partition) {
            schedule();
            retireIfIdle();
        }
    }

    private List<Effect> process(List<Arrival> turn) {
        Arrival first = take(turn);
        StreamProcessor resident = resident();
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
            take(turn);
        }
        return resident.process(turn, peek());
    }

    private StreamProcessor resident() {
        StreamProcessor resident = processor;
        if (resident == null) {
            byte[] stored =
                    partition.patiently(() -> crew.shelf().state(stream)).orElse(null);
            resident = new StreamProcessor(
                    stream, stored, crew.settings(), crew.workshop().until(partition::isRevoked));
            processor = resident;
        }
        return resident;
    }

    /** Passes a record on to the partition of its stream, or rejects it. */
    private List<Effect> redirect(List<Arrival> turn) {
        Arrival stray = take(turn);
        try {
            int home = StreamIds.partitionOf(
                    StreamIds.check(stray.key), crew.settings().partitions());
            StreamProcessor.checkSize(stray, crew.settings());
            return List.of(new Effect.Forward(stray.whole(), home));
        } catch (InputException e) {
            return reject(stray, e);
        }
    }

    private static List<Effect> reject(Arrival arrival, InputException problem) {
        return List.of(new Effect.Reject(Rejection.of(arrival, problem)));
    }

    private Arrival take(List<Arrival> turn) {
        synchronized (partition) {
            partition.checkOwned();
            Arrival next = waiting.remove();
            turn.add(next);
            return next;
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
