package io.meander;

import java.util.concurrent.CancellationException;

/** A thread whose long computations can be called off from outside. On any other thread they always run to their end. */
public final class Leash extends Thread {
    public Leash(Runnable task, String name) {
        super(task, name);
    }

    /** Throws a {@link CancellationException} if this thread is on a leash and has been interrupted. Slow loops call it. */
    public static void check() {
        if (currentThread() instanceof Leash thread && thread.isInterrupted()) {
            throw new CancellationException();
        }
    }
}
