package io.meander;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/**
 * Scratch for the batches of a loop that {@link Cores} shares: as many pieces as were ever in use at once. A thread-local
 * would not do, since the common pool clears those after each task. Internal.
 */
public final class Spares<T> {
    private final Deque<T> idle = new ConcurrentLinkedDeque<>();

    /** An idle piece, or else a new one. */
    public T take(Supplier<T> maker) {
        T spare = idle.poll();
        return spare == null ? maker.get() : spare;
    }

    public void giveBack(T piece) {
        idle.push(piece);
    }
}
