package io.meander.stream;

import io.meander.InputException.Code;
import io.meander.format.message.ResultMessage;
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

/** The service's own metrics. Counters count only what has been committed, and no label names a stream. */
@Singleton
public final class ServiceMetrics {
    private static final Duration[] BUCKETS = LongStream.of(
                    5, 10, 20, 35, 50, 75, 100, 150, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    public final Counter restores;
    public final Counter failedTransactions;

    private final MeterRegistry registry;
    private final Timer coldSolves;
    private final Timer warmSolves;
    private final Timer delays;
    private final Counter trajectories;
    private final Counter skipped;
    private final Counter coldStarts;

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
        Arrays.stream(Code.values()).map(Code::label).forEach(this::rejections);
    }

    public void countResult(ResultMessage message) {
        var fit = message.fitStats();
        trajectories.increment();
        coldStarts.increment(fit.isWarm() ? 0 : 1);
        (fit.isWarm() ? warmSolves : coldSolves).record(Math.round(1000 * fit.millis()), TimeUnit.MICROSECONDS);
        message.envelope().ifPresent(envelope -> {
            skipped.increment(envelope.skipped());
            delays.record(Math.max(0, System.currentTimeMillis() - envelope.timestamp()), TimeUnit.MILLISECONDS);
        });
    }

    /** The counter of rejections with that code, which is registered on first use. */
    public Counter rejections(String code) {
        return counter("rejected", "Updates that yielded no trajectory", "code", code);
    }

    private Counter counter(String name, String help, String... tags) {
        return Counter.builder("meander." + name).description(help).tags(tags).register(registry);
    }

    private Timer histogram(String name, String help, String... tags) {
        Timer.Builder timer = Timer.builder("meander." + name).description(help).tags(tags);
        return timer.serviceLevelObjectives(BUCKETS).register(registry);
    }

    public void gauge(String name, String help, Supplier<Number> value, String... tags) {
        Gauge.builder("meander." + name, value).description(help).tags(tags).register(registry);
    }
}
