package io.meander.stream.executor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Decides which solver calls get the share {@link MemoryUse#FITS}. Foreground calls may hold up to the capacity, and so may
 * background calls, but together they hold only a reserve more. So the foreground always has the reserve, however long the
 * background takes. Each queue is served in order, except that small foreground calls pass large ones.
 */
final class SolverMemory {
    private static final long RECHECK_MILLIS = 100;
    private static final long MEBIBYTE = 1 << 20;

    /** A call is small if this many of its size fit in the capacity. */
    private static final int SMALL_DIVISOR = 8;

    /** The most for one call. */
    final long capacity;

    private final Share share;
    private final LeaseQueue foreground = new LeaseQueue();
    private final LeaseQueue background = new LeaseQueue();
    private int foregroundWaiters;

    private static final class LeaseQueue {
        final Queue<Lease> waiting = new ArrayDeque<>();
        long used;
    }

    /** The memory of one call. */
    final class Lease {
        private final long bytes;
        private LeaseQueue queue;
        private boolean isReleased;

        private Lease(long bytes, LeaseQueue queue) {
            this.bytes = bytes;
            this.queue = queue;
        }

        /** Moves it to the background, unless that is full or a call waits there. Returns whether it moved. */
        boolean tryDemote() {
            synchronized (SolverMemory.this) {
                boolean hasRoom = background.waiting.isEmpty() && background.used + bytes <= capacity;
                if (isReleased || isBackground() || !hasRoom) {
                    return false;
                }
                queue.used -= bytes;
                queue = background;
                queue.used += bytes;
                SolverMemory.this.notifyAll();
                return true;
            }
        }

        boolean isBackground() {
            synchronized (SolverMemory.this) {
                return queue.equals(background);
            }
        }

        /** Takes the granted bytes from the heap's budget, which may have to evict caches or wait for renders to end. */
        private Lease charge(BooleanSupplier isCancelled) {
            try {
                if (share.tryAcquire(bytes) || share.acquire(bytes, isCancelled)) {
                    return this;
                }
                throw new CancellationException();
            } catch (RuntimeException | Error e) { // evicting can also run out of memory, which the service survives
                revoke();
                throw e;
            }
        }

        void release() {
            share.release(bytes);
            revoke();
        }

        private void revoke() {
            synchronized (SolverMemory.this) {
                isReleased = true;
                queue.used -= bytes;
                SolverMemory.this.notifyAll();
            }
        }
    }

    SolverMemory(MemoryBudget budget) {
        capacity = budget.maxFitBytes();
        share = budget.share(MemoryUse.FITS);
    }

    /** Throws an {@link InputException} if a call of that size can never run. */
    void requireWithinCapacity(long bytes) {
        if (bytes > capacity) {
            String problem = "it needs about " + (bytes + MEBIBYTE - 1) / MEBIBYTE + " MiB of memory, and the limit is "
                    + capacity / MEBIBYTE + "; send less, use fewer points or pixels, or give Java more with -Xmx";
            throw new InputException(Code.TOO_LARGE, problem);
        }
    }

    /** Waits for other foreground calls to make room. Empty if background calls would have to. */
    Optional<Lease> acquireForeground(long bytes, BooleanSupplier isCancelled) throws InterruptedException {
        return grantForeground(bytes, isCancelled).map(lease -> lease.charge(isCancelled));
    }

    Lease acquireBackground(long bytes, BooleanSupplier isCancelled) throws InterruptedException {
        return grantBackground(bytes, isCancelled).charge(isCancelled);
    }

    private synchronized Optional<Lease> grantForeground(long bytes, BooleanSupplier isCancelled)
            throws InterruptedException {
        Lease lease = new Lease(bytes, foreground);
        boolean isSmall = bytes <= capacity / SMALL_DIVISOR;
        if (!isSmall) {
            foreground.waiting.add(lease);
        }
        foregroundWaiters++;
        try {
            while (claimedByBackground() + bytes <= share.limit()) {
                boolean isDue =
                        isSmall || (lease.equals(foreground.waiting.peek()) && foreground.used + bytes <= capacity);
                if (isDue && claimedByBackground() + foreground.used + bytes <= share.limit()) {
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

    private synchronized Lease grantBackground(long bytes, BooleanSupplier isCancelled) throws InterruptedException {
        Lease lease = new Lease(bytes, background);
        background.waiting.add(lease);
        try {
            while (!lease.equals(background.waiting.peek())
                    || background.used + bytes > capacity
                    || background.used + foreground.used + bytes > share.limit()) {
                awaitChange(isCancelled);
            }
            background.used += bytes;
            return lease;
        } finally {
            leaveQueue(lease);
        }
    }

    /** Whether a call waits for memory that foreground calls hold. */
    synchronized boolean isContended() {
        return foregroundWaiters > 0 || claimedByBackground() > background.used;
    }

    /** Includes the next background call once it waits for the foreground alone, or a busy foreground would starve it. */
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
        if (lease.queue.waiting.remove(lease)) {
            notifyAll();
        }
    }
}
