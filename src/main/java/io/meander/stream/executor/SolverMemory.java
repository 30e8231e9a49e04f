package io.meander.stream.executor;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The memory for work in progress. Foreground work may hold the capacity, and so may background work, but together they hold
 * only a reserve more. So the reserve is always there for the foreground, however long the background takes. Within each,
 * work is admitted in order, except that small foreground work passes large.
 */
final class SolverMemory {
    private static final long RECHECK_MILLIS = 100;
    private static final long MEBIBYTE = 1 << 20;

    /** Work is small if the capacity holds this many. */
    private static final int SMALL_DIVISOR = 8;

    final long capacity;
    private final long total;
    private final LeaseQueue foreground = new LeaseQueue();
    private final LeaseQueue background = new LeaseQueue();
    private int foregroundWaiters;

    private static final class LeaseQueue {
        final Queue<Lease> waiting = new ArrayDeque<>();
        long used;
    }

    /** The memory of one piece of work. */
    final class Lease {
        private final long bytes;
        private LeaseQueue pool;
        private boolean isReleased;

        private Lease(long bytes, LeaseQueue pool) {
            this.bytes = bytes;
            this.pool = pool;
        }

        /** Moves it to the background, unless that is full or work waits there. Tells whether it did. */
        boolean tryDemote() {
            synchronized (SolverMemory.this) {
                if (isReleased
                        || isBackground()
                        || !background.waiting.isEmpty()
                        || background.used + bytes > capacity) {
                    return false;
                }
                pool.used -= bytes;
                pool = background;
                pool.used += bytes;
                SolverMemory.this.notifyAll();
                return true;
            }
        }

        boolean isBackground() {
            synchronized (SolverMemory.this) {
                return pool.equals(background);
            }
        }

        void release() {
            synchronized (SolverMemory.this) {
                isReleased = true;
                pool.used -= bytes;
                SolverMemory.this.notifyAll();
            }
        }
    }

    SolverMemory(long capacity, long reserve) {
        this.capacity = capacity;
        total = capacity + reserve;
    }

    /** Throws an {@link InputException} if that many bytes can never be had. */
    void requireWithinCapacity(long bytes) {
        if (bytes > capacity) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "it needs about " + (bytes + MEBIBYTE - 1) / MEBIBYTE + " MiB of memory, and the limit is "
                            + capacity / MEBIBYTE
                            + "; send less, use fewer points or pixels, or give Java more with -Xmx");
        }
    }

    /** Waits for other foreground work to make room. Empty if background work would have to. */
    synchronized Optional<Lease> acquireForeground(long bytes, BooleanSupplier isCancelled)
            throws InterruptedException {
        Lease lease = new Lease(bytes, foreground);
        boolean isSmall = bytes <= capacity / SMALL_DIVISOR;
        if (!isSmall) {
            foreground.waiting.add(lease);
        }
        foregroundWaiters++;
        try {
            while (claimedByBackground() + bytes <= total) {
                boolean isDue =
                        isSmall || (lease.equals(foreground.waiting.peek()) && foreground.used + bytes <= capacity);
                if (isDue && claimedByBackground() + foreground.used + bytes <= total) {
                    foreground.used += bytes;
                    return Optional.of(lease);
                }
                awaitChange(isCancelled);
            }
            return Optional.empty();
        } finally {
            foregroundWaiters--;
            leaveQueue(lease);
        }
    }

    synchronized Lease acquireBackground(long bytes, BooleanSupplier isCancelled) throws InterruptedException {
        Lease lease = new Lease(bytes, background);
        background.waiting.add(lease);
        try {
            while (!lease.equals(background.waiting.peek())
                    || background.used + bytes > capacity
                    || background.used + foreground.used + bytes > total) {
                awaitChange(isCancelled);
            }
            background.used += bytes;
            return lease;
        } finally {
            leaveQueue(lease);
        }
    }

    /** Whether work waits for memory that foreground work holds. */
    synchronized boolean isContended() {
        return foregroundWaiters > 0 || claimedByBackground() > background.used;
    }

    /** Whether more than the capacity is in use. */
    synchronized boolean usesReserve() {
        return foreground.used + background.used > capacity;
    }

    /** Includes the next background work once it waits for the foreground alone, or a busy foreground would starve it. */
    private long claimedByBackground() {
        Lease next = background.waiting.peek();
        return background.used + (next != null && background.used + next.bytes <= capacity ? next.bytes : 0);
    }

    @SuppressWarnings("WaitNotInLoop") // both callers loop
    private void awaitChange(BooleanSupplier isCancelled) throws InterruptedException {
        if (isCancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        wait(RECHECK_MILLIS);
    }

    private void leaveQueue(Lease lease) {
        if (lease.pool.waiting.remove(lease)) {
            notifyAll();
        }
    }
}
