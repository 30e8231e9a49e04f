package io.meander.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The share of the cores that streams have taken or waited for lately. Lag cannot tell that, since an instance that skips
 * frames has none. A stream counts as one core at most, because another instance would not make it faster.
 */
final class Load {
    private static final long WINDOW = TimeUnit.SECONDS.toNanos(10);
    private static final long STEP = TimeUnit.MILLISECONDS.toNanos(500);

    private final int cores;
    private final LongSupplier clock;

    /** Only the first is older than the window. */
    private final Deque<Mark> marks = new ArrayDeque<>();

    private Mark now;
    private int streams;

    /** A time, and the nanoseconds of all cores that had been wanted by then. */
    private record Mark(long time, long busy) {}

    Load(int cores, LongSupplier clock) {
        this.cores = cores;
        this.clock = clock;
        now = new Mark(clock.getAsLong(), 0);
        marks.add(now);
    }

    /** The turn counts from now until it has run. */
    Runnable counting(Runnable turn) {
        change(1);
        return () -> {
            try {
                turn.run();
            } finally {
                change(-1);
            }
        };
    }

    synchronized double ratio() {
        change(0);
        Mark first = marks.remove();
        Mark second = marks.isEmpty() ? now : marks.element();
        marks.push(first);
        long before = now.time - WINDOW - first.time;
        double old = before <= 0 ? 0 : (double) (second.busy - first.busy) * before / (second.time - first.time);
        return (now.busy - first.busy - old) / cores / WINDOW;
    }

    private synchronized void change(int more) {
        long time = clock.getAsLong();
        now = new Mark(time, now.busy + (time - now.time) * Math.min(streams, cores));
        streams += more;
        if (time - marks.getLast().time >= STEP) {
            marks.add(now);
        }
        Mark first = marks.remove();
        while (!marks.isEmpty() && time - marks.element().time >= WINDOW) {
            first = marks.remove();
        }
        marks.push(first);
    }
}
