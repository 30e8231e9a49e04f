package io.meander.stream.runtime;

import io.meander.stream.ServiceConfig;
import io.meander.stream.ServiceMetrics;
import io.meander.stream.ServiceThreads;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.executor.TaskScheduler;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.processor.InputBuffer;
import io.meander.stream.processor.RecordSizeLimits;
import io.meander.stream.processor.TaskContext;
import io.meander.stream.publisher.ResultPublisher;
import io.meander.stream.publisher.TransactionalProducer;
import io.meander.stream.store.LocalStreams;
import jakarta.inject.Singleton;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Sets up what lies behind the intake: the workers that solve, the publisher and the cataloguer. */
@Singleton
public final class ServiceWiring {
    /** Of each of the scheduler's queues. More than there are cores, as a turn also waits for Kafka. */
    private static final int SLOTS = Math.max(4, 2 * Runtime.getRuntime().availableProcessors());

    public final ResultPublisher publisher;
    public final TaskContext context;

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
