package io.meander.web.resource;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.stream.Deadline;
import io.meander.web.ProblemException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Limits the heap and the cores that HTTP downloads use while they are rendered. A request waits until its estimate fits. */
@Singleton
final class RenderLimiter {
    /** Each waiting request holds a worker thread, and uploads need some of those too. */
    private static final int MAX_WAITING = 64;

    /** Slow renders at a time. More would take the cores from the solver. */
    private final Semaphore slowRenders = new Semaphore(2, true);

    private final Semaphore waiters = new Semaphore(MAX_WAITING);
    private final Share memory;
    private final Duration maxWait;

    @Inject
    RenderLimiter(MemoryBudget budget) {
        this(budget.share(MemoryUse.RENDERS), Duration.ofSeconds(30));
    }

    RenderLimiter(Share memory, Duration maxWait) {
        this.memory = memory;
        this.maxWait = maxWait;
    }

    /**
     * Runs {@code work} within {@code bytes} of memory, or ends the request with 413 or 503. Unless it {@code isSlow},
     * it passes the waiting requests when there is room for it.
     */
    <T> T run(long bytes, boolean isSlow, Supplier<T> work) {
        if (bytes > memory.limit()) {
            String problem =
                    "that takes about " + (bytes >> 20) + " MiB of memory, and requests have " + (memory.limit() >> 20);
            throw new InputException(Code.TOO_LARGE, problem + "; use something smaller, or give Java more with -Xmx");
        }
        int slots = isSlow ? 1 : 0;
        if ((isSlow || !memory.tryAcquire(bytes)) && !await(bytes, slots)) {
            throw ProblemException.unavailable("too many files are being made at once; try again");
        }
        try {
            return work.get();
        } finally {
            memory.release(bytes);
            slowRenders.release(slots);
        }
    }

    /** Takes both the memory and that many permits of {@link #slowRenders}, or neither. */
    private boolean await(long bytes, int slots) {
        if (!waiters.tryAcquire()) {
            return false;
        }
        Deadline deadline = Deadline.after(maxWait);
        int permitsToReturn = 0;
        try {
            if (slots == 0 || slowRenders.tryAcquire(maxWait.toNanos(), TimeUnit.NANOSECONDS)) {
                permitsToReturn = slots;
                if (memory.acquire(bytes, deadline::hasPassed)) {
                    permitsToReturn = 0;
                    return true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            slowRenders.release(permitsToReturn);
            waiters.release();
        }
        return false;
    }
}
