package io.meander;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Shares a loop among the calling thread and the common pool. The batches are the same whoever takes them, so a loop
 * whose batches write only their own results gives the same on any number of cores. Internal.
 */
public final class Cores {
    private static final int HELPERS =
            Math.min(ForkJoinPool.getCommonPoolParallelism(), Runtime.getRuntime().availableProcessors() - 1);

    /** The part of a loop in which the index runs over [from, to). */
    @FunctionalInterface
    public interface Batch {
        void run(int from, int to);
    }

    private Cores() {}

    /** Runs [0, count) in batches of {@code size}. The caller does them all if no other core comes free in time. */
    public static void share(int count, int size, Batch batch) {
        int batches = (count + size - 1) / size;
        AtomicInteger taken = new AtomicInteger();
        withHelpers(Math.min(HELPERS, batches - 1), () -> {
            for (int k = taken.getAndIncrement(); k < batches; k = taken.getAndIncrement()) {
                batch.run(k * size, Math.min(count, (k + 1) * size));
            }
        });
    }

    private static void withHelpers(int helpers, Runnable shift) {
        if (helpers <= 0) {
            shift.run();
            return;
        }
        ForkJoinTask<?> helper = ForkJoinTask.adapt(shift).fork();
        try {
            withHelpers(helpers - 1, shift);
        } finally {
            helper.join();
        }
    }
}
