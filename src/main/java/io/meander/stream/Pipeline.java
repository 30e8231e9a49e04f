package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Sets up what lies behind the intake: the workers that solve, the publisher and the cataloguer. */
@Singleton
final class Pipeline {
    /** Of each of the scheduler's queues. More than there are cores, as a turn also waits for Kafka. */
    private static final int SLOTS = Math.max(4, 2 * Runtime.getRuntime().availableProcessors());

    final Publisher publisher;
    final Crew crew;

    Pipeline(Settings settings, Workshop workshop, LiveStreams live, Meters meters, Clients clients, Threads threads) {
        WriteLimits writeLimits = new WriteLimits(settings);
        publisher = new Publisher(settings, new Courier(settings, clients), writeLimits, live, meters);
        Executor workers = Executors.newCachedThreadPool(threads.named("worker"));
        TurnScheduler scheduler = new TurnScheduler(SLOTS, workers, meters.load);
        crew = new Crew(
                settings, new Inbox(settings.queueMemory()), scheduler, workshop, writeLimits, live, publisher::submit);
        threads.spawn("heap", workshop.heap::run);
        threads.spawn("publisher", publisher::run);
        threads.spawn("cataloguer", () -> live.cataloguer.run(clients));
    }
}
