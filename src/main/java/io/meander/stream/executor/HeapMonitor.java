package io.meander.stream.executor;

import java.util.function.BooleanSupplier;

/**
 * Tells whether the heap is nearly full of live objects. The collector then takes all the time, often for minutes before the
 * first {@link OutOfMemoryError}, so this is when the work that is to blame must be given up.
 */
public final class HeapMonitor {
    private static final long SAMPLE_MILLIS = 100;

    /** The room that must be left: a share of a small heap, and less of a large one. Less is too little to commit in. */
    private static final long MIN_FREE_BYTES = (long) Math.min(
            0.15 * Runtime.getRuntime().maxMemory(),
            (64 << 20) + 0.025 * Runtime.getRuntime().maxMemory());

    /** Garbage alone fills the heap only for a moment, or in a process that is idle. */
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

    /** Whether it is exhausted, and no work has been given up since that was measured. */
    boolean needsAbort() {
        return needsAbort;
    }

    synchronized void recordAbort() {
        highSamples = 0;
        needsAbort = false;
    }
}
