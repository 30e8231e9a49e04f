package io.meander.stream.executor;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call on a solver thread, with the CPU time that it has used and the memory that it has allocated. */
final class SolverCall<T> {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private static final int TICKS_PER_WINDOW = 50;

    final FutureTask<T> result;

    /** Whether another call has run at the same time, and so may be to blame if the heap runs out. */
    volatile boolean hasOverlapped;

    private @Nullable Thread thread;
    private long cpuMark;
    private long cpuSpent;
    private int ticks;

    /** The thread's allocation counter at the start of the previous window and of the current one. */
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

    /** The nanoseconds of CPU time that it has used since this was last asked. */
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

    /** The bytes allocated in the last one or two windows. Over a whole long fit, garbage would outweigh all else. */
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

    /** Interrupts the call. Unlike after a cancellation, the {@link #result} is done only once the call has stopped. */
    synchronized void interrupt() {
        if (thread != null) {
            thread.interrupt();
        }
    }
}
