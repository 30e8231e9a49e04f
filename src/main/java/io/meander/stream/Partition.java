package io.meander.stream;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * One partition of the updates topic, for as long as this instance owns it. Each of its streams has a lane, in which
 * updates wait. A lane is served by one worker at a time, one fit per turn, so a slow stream holds up no other.
 */
final class Partition {
    final int number;

    /** The consumer group's generation at the assignment. Records from before it belong to an earlier ownership. */
    final int generation;

    final Progress progress;

    private final Settings settings;
    private final Executor workers;
    private final Consumer<Outcome> results;
    private final Map<String, Lane> lanes = new HashMap<>();
    private volatile boolean isRevoked;

    private static final class Lane {
        final String stream;
        final StreamProcessor processor;
        final Queue<Arrival> waiting = new ArrayDeque<>();
        boolean isBusy;

        Lane(String stream, StreamProcessor processor) {
            this.stream = stream;
            this.processor = processor;
        }
    }

    Partition(
            int number,
            int generation,
            Progress progress,
            Settings settings,
            Executor workers,
            Consumer<Outcome> results) {
        this.number = number;
        this.generation = generation;
        this.progress = progress;
        this.settings = settings;
        this.workers = workers;
        this.results = results;
    }

    synchronized void restore(String stream, byte[] stored) {
        lanes.put(stream, new Lane(stream, new StreamProcessor(stream, stored, settings)));
    }

    synchronized void enqueue(String stream, Arrival arrival) {
        Lane lane = lanes.computeIfAbsent(stream, id -> new Lane(id, new StreamProcessor(id, null, settings)));
        lane.waiting.add(arrival);
        if (!lane.isBusy) {
            schedule(lane);
        }
    }

    /** From now on updates are passed on untouched, and the publisher drops them. The next owner reads them again. */
    void revoke() {
        isRevoked = true;
    }

    boolean isRevoked() {
        return isRevoked;
    }

    private void serve(Lane lane) {
        List<Arrival> turn = takeTurn(lane);
        List<Effect> effects = isRevoked ? List.of() : lane.processor.process(turn);
        results.accept(new Outcome(this, turn, effects, hasBacklog(lane)));
        schedule(lane);
    }

    private synchronized List<Arrival> takeTurn(Lane lane) {
        List<Arrival> turn = new ArrayList<>(List.of(lane.waiting.remove()));
        while (!lane.waiting.isEmpty() && lane.processor.takesTogether(turn.get(0), lane.waiting.element())) {
            turn.add(lane.waiting.remove());
        }
        return turn;
    }

    private synchronized boolean hasBacklog(Lane lane) {
        return lane.processor.fitsAll() && lane.waiting.size() > 1;
    }

    private synchronized void schedule(Lane lane) {
        lane.isBusy = !lane.waiting.isEmpty();
        if (lane.isBusy) {
            workers.execute(() -> serve(lane));
        } else if (lane.processor.isBlank()) {
            lanes.remove(lane.stream);
        }
    }
}
