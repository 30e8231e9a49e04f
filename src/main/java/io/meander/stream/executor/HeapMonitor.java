package io.meander.stream.executor;

import io.meander.concurrent.MemoryBudget;
import java.util.function.BooleanSupplier;

/**
 * Detects that the heap is nearly full of live objects, which happens when an estimate in the memory budget was too
 * low. The collector then takes all the CPU time, often for minutes before the first {@link OutOfMemoryError}, so the
 * call that is to blame must be aborted early.
 */
public final class HeapMonitor {
    private static final long SAMPLE_MILLIS = 100;

    /** The heap that must stay free for a commit to complete: 15% of a small one, and less of a large one. */
    private static final long MIN_FREE_BYTES =
            (long) Math.min(0.15 * MemoryBudget.HEAP, (64 << 20) + 0.025 * MemoryBudget.HEAP);

    /** High samples in a row that force a collection. Garbage fills the heap only briefly, or in an idle process. */
    private static final int SAMPLES_PER_COLLECTION = 3;

    private final BooleanSupplier isNearlyFull;
    private final Runnable collect;
    private int highSamples;
    private volatile boolean isExhausted;
    private volatile boolean needsAbort;

    HeapMonitor() {
        this(HeapMonitor::isNearlyFull, System::gc);
    }

    HeapMonitor(BooleanSupplier isNearlyFull, Runnable collect) {
        this.isNearlyFull = isNearlyFull;
        this.collect = collect;
    }

    private static boolean isNearlyFull() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() < MIN_FREE_BYTES;
    }

    /** Runs until it is interrupted. */
    public void run() throws InterruptedException {
        while (true) {
            sample();
            Thread.sleep(SAMPLE_MILLIS);
        }
    }

    synchronized void sample() {
        boolean isHigh = isNearlyFull.getAsBoolean();
        highSamples = isHigh ? highSamples + 1 : 0;
        if (highSamples % SAMPLES_PER_COLLECTION == 0) {
            if (isHigh) {
                collect.run();
            }
            isExhausted = isHigh && isNearlyFull.getAsBoolean();
            needsAbort = isExhausted;
        }
    }

    public boolean isExhausted() {
        return isExhausted;
    }

    /** Whether the heap is exhausted, and no call has been aborted since that was measured. */
    boolean needsAbort() {
        return needsAbort;
    }

    synchronized void recordAbort() {
        highSamples = 0;
        needsAbort = false;
    }
}
