package io.meander.concurrent;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/**
 * Scratch for the batches of a loop that {@link ParallelLoop} shares: as many pieces as were ever in use at once. A thread-local
 * would not do, since the common pool clears those after each task. Internal.
 */
public final class ScratchPool<T> {
    private final Deque<T> idle = new ConcurrentLinkedDeque<>();

    /** An idle piece, or else a new one. */
    public T acquire(Supplier<T> factory) {
        T buffer = idle.poll();
        return buffer == null ? factory.get() : buffer;
    }

    public void release(T buffer) {
        idle.push(buffer);
    }
}
