package io.meander.concurrent;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Runs a loop in batches on the calling thread and the common fork-join pool. Batch boundaries do not depend on the
 * number of cores, so if each batch writes only its own results, neither does the output.
 */
public final class ParallelLoop {
    private static final int MAX_HELPER_THREADS = Math.min(
            ForkJoinPool.getCommonPoolParallelism(), Runtime.getRuntime().availableProcessors() - 1);

    /** The loop's body, for the indices [from, to). */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    private ParallelLoop() {}

    /** Runs [0, count) in batches of {@code size}, and waits for all. With the pool busy, the caller runs them. */
    public static void forEachBatch(int count, int size, RangeTask task) {
        int batches = (count + size - 1) / size;
        AtomicInteger taken = new AtomicInteger();
        runWithHelpers(Math.min(MAX_HELPER_THREADS, batches - 1), () -> {
            for (int k = taken.getAndIncrement(); k < batches; k = taken.getAndIncrement()) {
                task.run(k * size, Math.min(count, (k + 1) * size));
            }
        });
    }

    /** Runs two independent tasks, in parallel if a core is free, and waits for both. */
    public static void runBoth(Runnable one, Runnable other) {
        forEachBatch(2, 1, (task, end) -> (task == 0 ? one : other).run());
    }

    /** Starts {@code work} in the pool. If it has not begun when its result is asked for, the asker runs it. */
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
