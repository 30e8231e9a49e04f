package io.meander.web.resource;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.web.problem.Problem;
import io.meander.web.problem.ProblemException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The memory for the files that requests have made. Work waits until its estimate fits. */
@Singleton
final class RenderLimiter {
    /** A fit takes twice what its picture does, and may have half the heap. So whatever could be fitted can be shown. */
    private static final int HEAP_SHARE = 4;

    /** Each holds a thread, of which uploads need some too. */
    private static final int MAX_WAITING = 64;

    private static final int KIB = 1024;

    private final int capacity;
    private final Semaphore free;
    private final Duration maxWait;

    @Inject
    RenderLimiter() {
        this(Runtime.getRuntime().maxMemory() / HEAP_SHARE, Duration.ofSeconds(30));
    }

    RenderLimiter(long bytes, Duration maxWait) {
        capacity = (int) Math.min(Integer.MAX_VALUE, bytes / KIB);
        free = new Semaphore(capacity, true);
        this.maxWait = maxWait;
    }

    /** For work that takes long. At most two are done at once, as the cores are for the solver. */
    <T> T runSlow(long bytes, Supplier<T> work) {
        return run(Math.max(permits(bytes), capacity / 3 + 1), false, work);
    }

    /** For quick work, which passes those who wait if there is room for it. */
    <T> T runQuick(long bytes, Supplier<T> work) {
        return run(permits(bytes), true, work);
    }

    private int permits(long bytes) {
        if (bytes / KIB > capacity) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "that takes about " + (bytes >> 20) + " MiB of memory, and requests have " + capacity / KIB
                            + "; use something smaller, or give Java more with -Xmx");
        }
        return (int) (bytes / KIB);
    }

    private <T> T run(int permits, boolean mayPass, Supplier<T> work) {
        if (!(mayPass && free.tryAcquire(permits)) && !await(permits)) {
            throw new ProblemException(new Problem(
                    Response.Status.SERVICE_UNAVAILABLE, "too many files are being made at once; try again"));
        }
        try {
            return work.get();
        } finally {
            free.release(permits);
        }
    }

    private boolean await(int permits) {
        try {
            return free.getQueueLength() < MAX_WAITING
                    && free.tryAcquire(permits, maxWait.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
