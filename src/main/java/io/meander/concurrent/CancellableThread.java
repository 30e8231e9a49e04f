package io.meander.concurrent;

import java.util.concurrent.CancellationException;

/** A thread on which an interrupt cancels the solver. On other threads the solver ignores interrupts. */
public final class CancellableThread extends Thread {
    public CancellableThread(Runnable task, String name) {
        super(task, name);
    }

    /** Throws {@link CancellationException} on such a thread once it is interrupted. Every slow loop must call it. */
    public static void checkCancelled() {
        if (currentThread() instanceof CancellableThread thread && thread.isInterrupted()) {
            throw new CancellationException();
        }
    }
}
