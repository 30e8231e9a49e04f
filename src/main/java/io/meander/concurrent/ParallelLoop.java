package io.meander.concurrent;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Shares a loop among the calling thread and the common pool. The batches are the same whoever takes them, so a loop
 * whose batches write only their own results gives the same on any number of cores. Internal.
 */
public final class ParallelLoop {
    private static final int MAX_HELPER_THREADS = Math.min(
            ForkJoinPool.getCommonPoolParallelism(), Runtime.getRuntime().availableProcessors() - 1);

    /** The part of a loop in which the index runs over [from, to). */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    private ParallelLoop() {}

    /** Runs [0, count) in batches of {@code size}. The caller does them all if no other core comes free in time. */
    public static void forEachBatch(int count, int size, RangeTask task) {
        int batches = (count + size - 1) / size;
        AtomicInteger taken = new AtomicInteger();
        runWithHelpers(Math.min(MAX_HELPER_THREADS, batches - 1), () -> {
            for (int k = taken.getAndIncrement(); k < batches; k = taken.getAndIncrement()) {
                task.run(k * size, Math.min(count, (k + 1) * size));
            }
        });
    }

    /** Runs two tasks that do not depend on each other. */
    public static void runBoth(Runnable one, Runnable other) {
        forEachBatch(2, 1, (task, end) -> (task == 0 ? one : other).run());
    }

    /** Begins {@code work} on another core. If none has come free by then, whoever asks for the result does it. */
    public static <T> Supplier<T> startAsync(Supplier<T> work) {
        if (MAX_HELPER_THREADS <= 0) {
            return work;
        }
        Callable<T> task = work::get;
        return ForkJoinTask.adapt(task).fork()::join;
    }

    private static void runWithHelpers(int helpers, Runnable work) {
        if (helpers <= 0) {
            work.run();
            return;
        }
        ForkJoinTask<?> helper = ForkJoinTask.adapt(work).fork();
        try {
            runWithHelpers(helpers - 1, work);
        } finally {
            helper.join();
        }
    }
}
