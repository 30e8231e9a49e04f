package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Sets up what lies behind the intake: the workers that solve, the publisher and the cataloguer. */
@Singleton
final class Pipeline {
    /** More than there are cores, so that a few long cold starts leave workers for the other streams. */
    private static final int WORKERS = Math.max(4, 2 * Runtime.getRuntime().availableProcessors());

    final Publisher publisher;
    final Crew crew;

    Pipeline(Settings settings, Workshop workshop, LiveStreams live, Meters meters, Clients clients, Threads threads) {
        Courier courier = new Courier(settings, clients);
        publisher = new Publisher(settings, courier, live, meters);
        Executor pool = Executors.newFixedThreadPool(WORKERS, threads.named("worker"));
        Executor workers = turn -> pool.execute(meters.load.counting(turn));
        crew = new Crew(settings, new Inbox(settings.queueMemory()), workers, workshop, live, publisher::submit);
        threads.spawn("publisher", publisher::run);
        threads.spawn("cataloguer", () -> live.cataloguer.run(clients));
    }
}
