package io.meander.concurrent;

import java.util.concurrent.CancellationException;

/** A thread whose long computations can be called off from outside. On any other thread they always run to their end. */
public final class CancellableThread extends Thread {
    public CancellableThread(Runnable task, String name) {
        super(task, name);
    }

    /** Throws a {@link CancellationException} if this thread is on a leash and has been interrupted. Slow loops call it. */
    public static void checkCancelled() {
        if (currentThread() instanceof CancellableThread thread && thread.isInterrupted()) {
            throw new CancellationException();
        }
    }
}
