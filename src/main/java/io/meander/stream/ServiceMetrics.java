package io.meander.stream;

import io.meander.InputException.Code;
import io.meander.format.message.ResultMessage;
import io.meander.stream.consumer.RebalanceListener;
import io.meander.stream.executor.LoadMeter;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.processor.PendingWrite;
import io.meander.stream.processor.Rejection;
import io.meander.stream.processor.RunOutcome;
import io.meander.stream.processor.StateCache;
import io.meander.stream.store.LocalStreams;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The service's own metrics. They count what has been committed, and no label names a stream. */
@Singleton
public final class ServiceMetrics {
    private static final Duration[] BUCKETS = LongStream.of(
                    5, 10, 20, 35, 50, 75, 100, 150, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    public final LoadMeter load = new LoadMeter(Runtime.getRuntime().availableProcessors(), System::nanoTime);

    private final MeterRegistry registry;
    private final Timer coldSolves;
    private final Timer warmSolves;
    private final Timer delays;
    private final Counter trajectories;
    private final Counter skipped;
    private final Counter coldStarts;
    private final Counter restores;
    private final Counter failedTransactions;

    ServiceMetrics(MeterRegistry registry) {
        this.registry = registry;
        coldSolves = histogram("solve", "The time of a fit", "start", "cold");
        warmSolves = histogram("solve", "The time of a fit", "start", "warm");
        delays = histogram("delay", "From an update's timestamp to the commit of its trajectory");
        trajectories = counter("trajectories", "Trajectories and routes published");
        skipped = counter("skipped", "Frames that a newer one superseded");
        coldStarts = counter("cold.starts", "Fits that began anew");
        restores = counter("restores", "States read back from Kafka");
        failedTransactions = counter("failed.transactions", "Transactions that failed or were late");
        Arrays.stream(Code.values()).map(Code::label).forEach(this::rejected);
        rejected(Rejection.INTERNAL);
        gauge("busy.ratio", "The share of the cores that streams took or waited for in the last 10 s", load::ratio);
    }

    public void watch(StateCache stateCache, LocalStreams live) {
        gauge("streams", "Open streams", stateCache::count, "state", "resident");
        gauge("streams", "Open streams", () -> Math.max(0, live.streamCount() - stateCache.count()), "state", "idle");
        gauge("stream.memory.bytes", "The estimated memory of the resident streams", stateCache::bytes);
        gauge("stream.memory.budget.bytes", "The memory for resident streams", () -> stateCache.budget);
    }

    public void watch(RebalanceListener assignment) {
        gauge(
                "partitions",
                "Partitions served",
                () -> assignment.partitions().stream()
                        .filter(AssignedPartition::isOpen)
                        .count());
        gauge(
                "waiting.updates",
                "Updates read and not yet committed",
                () -> assignment.partitions().stream()
                        .mapToInt(AssignedPartition::uncommittedCount)
                        .sum());
    }

    public void count(RunOutcome outcome) {
        for (PendingWrite effect : outcome.effects()) {
            if (effect instanceof PendingWrite.PublishResult publish) {
                count(publish.revision().content());
            } else if (effect instanceof PendingWrite.RejectUpdate reject) {
                rejected(reject.rejection().code()).increment();
            }
        }
    }

    private void count(ResultMessage message) {
        boolean isWarm = message.fitStats().isWarm();
        trajectories.increment();
        coldStarts.increment(isWarm ? 0 : 1);
        (isWarm ? warmSolves : coldSolves)
                .record(Math.round(1000 * message.fitStats().millis()), TimeUnit.MICROSECONDS);
        message.envelope().ifPresent(envelope -> {
            skipped.increment(envelope.skipped());
            delays.record(Math.max(0, System.currentTimeMillis() - envelope.timestamp()), TimeUnit.MILLISECONDS);
        });
    }

    public void countRestore() {
        restores.increment();
    }

    public void countFailedTransaction() {
        failedTransactions.increment();
    }

    private Counter rejected(String code) {
        return counter("rejected", "Updates that yielded no trajectory", "code", code);
    }

    private Counter counter(String name, String help, String... tags) {
        return Counter.builder("meander." + name).description(help).tags(tags).register(registry);
    }

    private Timer histogram(String name, String help, String... tags) {
        return Timer.builder("meander." + name)
                .description(help)
                .tags(tags)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    private void gauge(String name, String help, Supplier<Number> value, String... tags) {
        Gauge.builder("meander." + name, value).description(help).tags(tags).register(registry);
    }
}
