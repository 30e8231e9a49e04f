package io.meander.stream;

import io.meander.fit.Fitter;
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
    private record Idle(Fitter fitter, long bytes) {}

    /** Idle ones are kept up to {@code capacity} bytes. */
    Fitters(long capacity) {
        this.capacity = capacity;
    }

    /** One whose work throws is not used again. */
    <T> T lend(Spec spec, long bytes, Function<Fitter, T> work) {
        Idle lent = take(spec);
        lent.fitter.setSpec(spec);
        T result = work.apply(lent.fitter);
        lent.fitter.restore(null);
        keep(new Idle(lent.fitter, Math.max(bytes, lent.bytes)));
        return result;
    }

    private synchronized Idle take(Spec spec) {
        return idle.isEmpty() ? new Idle(new Fitter(spec), 0) : idle.pop();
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
