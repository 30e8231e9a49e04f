package io.meander.stream.executor;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One piece of work on a solver thread, with the processor time and the memory that it has taken. */
final class SolverCall<T> {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private static final int TICKS_PER_WINDOW = 50;

    final FutureTask<T> result;

    /** Whether other work has run at any time beside it. */
    volatile boolean hasOverlapped;

    private @Nullable Thread thread;
    private long cpuMark;
    private long cpuSpent;
    private int ticks;

    /** The bytes that its thread had allocated when the last two windows began. */
    private long olderMark;

    private long newerMark;

    SolverCall(Supplier<T> work) {
        result = new FutureTask<>(() -> {
            begin();
            try {
                return work.get();
            } finally {
                end();
            }
        });
    }

    private synchronized void begin() {
        thread = Thread.currentThread();
        cpuMark = THREADS.getCurrentThreadCpuTime();
        olderMark = THREADS.getCurrentThreadAllocatedBytes();
        newerMark = olderMark;
    }

    private synchronized void end() {
        cpuSpent = takeCpuTime();
        thread = null;
    }

    /** The nanoseconds that its thread has run since the last call. */
    synchronized long takeCpuTime() {
        long now = thread == null ? cpuMark : THREADS.getThreadCpuTime(thread.getId());
        long spent = cpuSpent + now - cpuMark;
        cpuMark = now;
        cpuSpent = 0;
        return spent;
    }

    /** Called at a steady rate by the thread that waits for it. */
    synchronized void tick() {
        if (++ticks % TICKS_PER_WINDOW == 0 && thread != null) {
            olderMark = newerMark;
            newerMark = THREADS.getThreadAllocatedBytes(thread.getId());
        }
    }

    /** What it has allocated in the last one or two windows. Over a long fit's whole life, garbage would outweigh all else. */
    synchronized long recentlyAllocatedBytes() {
        return thread == null ? 0 : THREADS.getThreadAllocatedBytes(thread.getId()) - olderMark;
    }

    boolean isDoneWithin(long millis) throws InterruptedException {
        try {
            result.get(millis, TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException failed) {
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    /** Asks it to stop. Unlike after a cancellation, the {@link #result} is done only once it has. */
    synchronized void interrupt() {
        if (thread != null) {
            thread.interrupt();
        }
    }
}
