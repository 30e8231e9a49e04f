package io.meander.stream.executor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Measures the fraction of the cores that streams have used or waited for in the last ten seconds, for autoscaling.
 * Consumer lag cannot show that, since an instance that skips frames has none. A stream counts as one core at most,
 * because another instance would not make it faster.
 */
public final class LoadMeter {
    private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long SAMPLE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final int cores;
    private final LongSupplier clock;

    /** Oldest first. Only the first is older than the window. */
    private final Deque<LoadSample> samples = new ArrayDeque<>();

    private LoadSample now;
    private int activeStreams;

    /** A time, and the total core-nanoseconds of demand up to then. */
    private record LoadSample(long time, long busy) {}

    public LoadMeter(int cores, LongSupplier clock) {
        this.cores = cores;
        this.clock = clock;
        now = new LoadSample(clock.getAsLong(), 0);
        samples.add(now);
    }

    /** Wraps a run so that it counts as demand from now until it has ended. */
    Runnable track(Runnable run) {
        advance(1);
        return () -> {
            try {
                run.run();
            } finally {
                advance(-1);
            }
        };
    }

    public synchronized double ratio() {
        advance(0);
        LoadSample first = samples.remove();
        LoadSample second = samples.isEmpty() ? now : samples.element();
        samples.push(first);
        long nanosBeforeWindow = now.time - WINDOW_NANOS - first.time;
        double busyBeforeWindow = nanosBeforeWindow <= 0
                ? 0
                : (double) (second.busy - first.busy) * nanosBeforeWindow / (second.time - first.time);
        return (now.busy - first.busy - busyBeforeWindow) / cores / WINDOW_NANOS;
    }

    private synchronized void advance(int streamsAdded) {
        long time = clock.getAsLong();
        now = new LoadSample(time, now.busy + (time - now.time) * Math.min(activeStreams, cores));
        activeStreams += streamsAdded;
        if (time - samples.getLast().time >= SAMPLE_NANOS) {
            samples.add(now);
        }
        LoadSample first = samples.remove();
        while (!samples.isEmpty() && time - samples.element().time >= WINDOW_NANOS) {
            first = samples.remove();
        }
        samples.push(first);
    }
}
