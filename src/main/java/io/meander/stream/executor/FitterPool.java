package io.meander.stream.executor;

import io.meander.concurrent.MemoryBudget.Share;
import io.meander.fit.FitterScratch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;

/** Lends the solver's scratch arrays for one fit at a time, so that an idle stream costs only its state. */
public final class FitterPool {
    private final Share memory;

    /** A stack, so that the most recently used is lent first. */
    private final Deque<IdleScratch> idle = new ArrayDeque<>();

    /** @param bytes the estimate for the largest fit that has used it */
    private record IdleScratch(FitterScratch scratch, long bytes) {}

    FitterPool(Share memory) {
        this.memory = memory;
        memory.onShortage(this::clear);
    }

    /** Lends scratch for a fit that is estimated at {@code bytes}. If {@code work} throws, the scratch is dropped. */
    public <T> T withScratch(long bytes, Function<FitterScratch, T> work) {
        IdleScratch lent = borrow();
        T result = work.apply(lent.scratch);
        giveBack(new IdleScratch(lent.scratch, Math.max(bytes, lent.bytes)));
        return result;
    }

    private synchronized IdleScratch borrow() {
        IdleScratch next = idle.isEmpty() ? new IdleScratch(new FitterScratch(), 0) : idle.pop();
        memory.release(next.bytes);
        return next;
    }

    private synchronized void giveBack(IdleScratch returned) {
        if (memory.tryAcquire(returned.bytes)) {
            idle.push(returned);
        }
    }

    synchronized void clear() {
        idle.clear();
        memory.release(memory.used());
    }
}
