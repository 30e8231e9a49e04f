package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Sets up what lies behind the intake: the workers that solve, the publisher and the cataloguer. */
@Singleton
final class ServiceWiring {
    /** Of each of the scheduler's queues. More than there are cores, as a turn also waits for Kafka. */
    private static final int SLOTS = Math.max(4, 2 * Runtime.getRuntime().availableProcessors());

    final ResultPublisher publisher;
    final TaskContext context;

    ServiceWiring(
            ServiceConfig config,
            SolverExecutor executor,
            LocalStreams live,
            ServiceMetrics metrics,
            KafkaClientFactory clients,
            ServiceThreads threads) {
        RecordSizeLimits sizeLimits = new RecordSizeLimits(config);
        publisher = new ResultPublisher(config, new TransactionalProducer(config, clients), sizeLimits, live, metrics);
        Executor workers = Executors.newCachedThreadPool(threads.factory("worker"));
        TaskScheduler scheduler = new TaskScheduler(SLOTS, workers, metrics.load);
        context = new TaskContext(
                config,
                new InputBuffer(config.queueMemory()),
                scheduler,
                executor,
                sizeLimits,
                live,
                publisher::submit);
        threads.start("heap", executor.heap::run);
        threads.start("publisher", publisher::run);
        threads.start("cataloguer", () -> live.catalogueWriter.run(clients));
    }
}
