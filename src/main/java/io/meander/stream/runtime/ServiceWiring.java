package io.meander.stream.runtime;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.stream.ServiceConfig;
import io.meander.stream.ServiceMetrics;
import io.meander.stream.ServiceThreads;
import io.meander.stream.executor.LoadMeter;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.executor.TaskScheduler;
import io.meander.stream.processor.InputBuffer;
import io.meander.stream.processor.RecordSizeLimits;
import io.meander.stream.processor.StateCache;
import io.meander.stream.processor.TaskContext;
import io.meander.stream.publisher.ResultPublisher;
import io.meander.stream.store.CatalogueWriter;
import io.meander.stream.store.LocalStreams;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.concurrent.Executors;

/** Produces the beans that need more than constructor injection, and starts the service's long-running threads. */
@Singleton
record ServiceWiring(ServiceConfig config, ServiceThreads threads) {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** The workers for each of the scheduler's queues. More than there are cores, as a run also waits for Kafka. */
    private static final int SLOTS = Math.max(4, 2 * CORES);

    @Produces
    @Singleton
    MemoryBudget memoryBudget() {
        return new MemoryBudget(
                MemoryBudget.HEAP, config.streamMemory(), config.solveMemory(), config.maxUpdateBytes());
    }

    @Produces
    @Singleton
    StateCache stateCache(MemoryBudget budget, LocalStreams local, ServiceMetrics metrics) {
        Share memory = budget.share(MemoryUse.STATES);
        StateCache cache = new StateCache(memory, task -> local.evictSnapshot(task.stream));
        metrics.gauge("streams", "Open streams", cache::count, "state", "resident");
        metrics.gauge(
                "streams", "Open streams", () -> Math.max(0, local.streamCount() - cache.count()), "state", "idle");
        metrics.gauge("stream.memory.bytes", "The estimated memory of the resident streams", memory::used);
        metrics.gauge("stream.memory.budget.bytes", "The memory for resident streams", memory::limit);
        return cache;
    }

    @Produces
    @Singleton
    TaskContext taskContext(
            MemoryBudget budget,
            SolverExecutor executor,
            RecordSizeLimits sizeLimits,
            LocalStreams local,
            ResultPublisher publisher,
            ServiceMetrics metrics) {
        LoadMeter load = new LoadMeter(CORES, System::nanoTime);
        metrics.gauge(
                "busy.ratio", "The share of the cores that streams took or waited for in the last 10 s", load::ratio);
        var scheduler = new TaskScheduler(SLOTS, Executors.newCachedThreadPool(threads.factory("worker")), load);
        var input = new InputBuffer(budget.share(MemoryUse.INPUT));
        return new TaskContext(config, input, scheduler, executor, sizeLimits, local, publisher::submit);
    }

    void start(
            @Observes StartupEvent event, SolverExecutor executor, ResultPublisher publisher, CatalogueWriter writer) {
        threads.start("heap", executor.heap::run);
        threads.start("publisher", publisher::run);
        threads.start("catalogue", writer::run);
    }
}
