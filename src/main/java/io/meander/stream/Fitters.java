package io.meander.stream;

import io.meander.fit.Fitter;
import io.meander.fit.FitterScratch;
import io.meander.fit.Spec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;

/** Lends the solver's memory for one fit at a time, so that a stream at rest costs only its state. */
final class Fitters {
    private final long capacity;

    /** The last one back is the first out. */
    private final Deque<Idle> idle = new ArrayDeque<>();

    /** {@code bytes} are those of its largest fit. */
    private record Idle(FitterScratch scratch, long bytes) {}

    /** Idle ones are kept up to {@code capacity} bytes. */
    Fitters(long capacity) {
        this.capacity = capacity;
    }

    /** The fitter is a new one, and only its memory has been used before. That of work that throws is dropped. */
    <T> T lend(Spec spec, long bytes, Function<Fitter, T> work) {
        Idle lent = take();
        T result = work.apply(lent.scratch.newFitter(spec));
        keep(new Idle(lent.scratch, Math.max(bytes, lent.bytes)));
        return result;
    }

    private synchronized Idle take() {
        return idle.isEmpty() ? new Idle(new FitterScratch(), 0) : idle.pop();
    }

    private synchronized void keep(Idle returned) {
        if (idle.stream().mapToLong(Idle::bytes).sum() + returned.bytes <= capacity) {
            idle.push(returned);
        }
    }

    synchronized void clear() {
        idle.clear();
    }
}
