package io.meander.concurrent;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/**
 * A pool of scratch buffers for the batches of a {@link ParallelLoop}. It keeps as many as were ever in use at once. A
 * thread-local would not do, since the common pool clears those after each task.
 */
public final class ScratchPool<T> {
    private final Deque<T> idle = new ConcurrentLinkedDeque<>();

    /** Takes an idle buffer, or makes one if there is none. */
    public T acquire(Supplier<T> factory) {
        T buffer = idle.poll();
        return buffer == null ? factory.get() : buffer;
    }

    public void release(T buffer) {
        idle.push(buffer);
    }
}
