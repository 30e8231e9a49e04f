package io.meander.concurrent;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/**
 * Divides the service's heap into one {@link Share} for each {@link MemoryUse}. The constructor is the table of who
 * gets what. All sizes are in bytes.
 *
 * <p>The buffers that an update passes through have dedicated memory. The rest is one pool. The limits of its shares add up to
 * more than it holds, so that the largest fit and the largest download are both possible, if not at the same time.
 *
 * <p>Shares cannot deadlock. Only fits and renders wait for the pool, and neither waits while it holds some of it. The
 * pool's other shares {@linkplain Share#onShortage give memory back} to them on demand. What a fit waits for is granted
 * to no other use, so renders cannot starve the solver.
 */
public final class MemoryBudget {
    public static final long HEAP = Runtime.getRuntime().maxMemory();

    /** A frame is copied about eight times between the consumer and a state, and half the heap is for fits. */
    public static final int HEAP_PER_UPDATE = 16;

    private static final long MIB = 1 << 20;

    /** How often a waiting thread checks whether to give up, and tries again to reclaim memory. */
    private static final long RECHECK_MILLIS = 100;

    /** What is cheapest to lose comes first. */
    private static final List<MemoryUse> RECLAIM_ORDER =
            List.of(MemoryUse.SCRATCH, MemoryUse.STATES, MemoryUse.DOWNLOADS);

    private final Map<MemoryUse, Share> shares = new EnumMap<>(MemoryUse.class);
    private final long maxFitBytes;
    private final long pool;
    private final long overcommit;

    /** An empty {@code streamMemory} or {@code solveMemory} takes its default for that heap. */
    public MemoryBudget(long heap, OptionalLong streamMemory, OptionalLong solveMemory, int maxUpdateBytes) {
        long spare = heap - Math.min(128 * MIB, heap / 2);
        long fit = solveMemory.orElse(spare / 2);
        long states = define(MemoryUse.STATES, streamMemory.orElse(spare / 4));
        long renders = define(MemoryUse.RENDERS, heap / 4); // enough to show any frame that can be fitted
        define(MemoryUse.DOWNLOADS, heap / 16);
        define(MemoryUse.SCRATCH, fit / 4);

        long polled = define(MemoryUse.POLLED, 4 * MIB); // less stalls the consumer at every frame
        long available = heap
                - Math.min(48 * MIB, heap / 4) // what the service needs with no stream
                - Math.max(polled, maxUpdateBytes) // a larger record passes alone
                - maxUpdateBytes // the one upload that may finish past the limit of UPLOADS
                - define(MemoryUse.UPLOAD_PRODUCER, Math.max(16 * MIB, maxUpdateBytes) + MIB)
                - define(MemoryUse.RESULTS, Math.min(64 * MIB, fit / 8)) // more gains nothing on a fast link
                - define(MemoryUse.RESULT_PRODUCER, maxUpdateBytes + 16 * MIB); // a state: frame and checkpoint

        // These four only save time, so they shrink in proportion if the largest fit or render leaves too little.
        long reserve = Math.max(fit / 4, Math.min(fit / 2, spare - fit - states));
        long input = fit / 8;
        long prefetch = fit / 8;
        long uploads = heap / 32;
        long largest = Math.max(fit, renders);
        double scale = Math.min(1, (double) Math.max(0, available - largest) / (reserve + input + prefetch + uploads));
        define(MemoryUse.FITS, fit + (long) (scale * reserve));
        long buffers = define(MemoryUse.INPUT, (long) (scale * input))
                + define(MemoryUse.PREFETCH, (long) (scale * prefetch))
                + define(MemoryUse.UPLOADS, (long) (scale * uploads));

        maxFitBytes = fit;
        pool = Math.max(largest, available - buffers);
        overcommit = Math.max(0, Math.max(fit + states, renders) - available);
    }

    /** The largest update that this JVM's heap admits, whatever the settings say. */
    public static long maxUpdateBytes() {
        return Math.max(16 * MIB, HEAP / HEAP_PER_UPDATE);
    }

    private long define(MemoryUse use, long limit) {
        shares.put(use, new Share(use, limit));
        return limit;
    }

    public Share share(MemoryUse use) {
        return Objects.requireNonNull(shares.get(use));
    }

    /** What one fit may take. The rest of {@link MemoryUse#FITS} is a reserve for quick fits beside slow ones. */
    public long maxFitBytes() {
        return maxFitBytes;
    }

    /** How much more heap the largest fit and a full state cache would need, beside the buffers. 0 if they have it. */
    public long overcommit() {
        return overcommit;
    }

    /** The account of one use. It calls no other code while it holds its lock. */
    public final class Share {
        private final MemoryUse use;
        private final long limit;
        private final Object lock;

        /** The bytes that each thread waits for, in order of arrival. */
        private final Map<Thread, Long> waiting = new LinkedHashMap<>();

        private volatile long used;
        private volatile Runnable reclaim = () -> {};

        private Share(MemoryUse use, long limit) {
            this.use = use;
            this.limit = limit;
            lock = use.isPooled() ? MemoryBudget.this : this;
        }

        public long limit() {
            return limit;
        }

        public long used() {
            return used;
        }

        /** What it could take now. Negative if the share is past its limit, or has to give memory back to the pool. */
        public long room() {
            synchronized (lock) {
                return use.isPooled() ? Math.min(limit - used, roomInPool()) : limit - used;
            }
        }

        /** What is free in the pool, less what shares of a higher priority wait for. */
        private long roomInPool() {
            synchronized (lock) {
                return pool
                        - shares.values().stream()
                                .filter(other -> other.use.isPooled())
                                .mapToLong(other -> other.used + (other.use.compareTo(use) < 0 ? other.demand() : 0))
                                .sum();
            }
        }

        /** The first waiting thread, passing over renders that cannot begin before a fit ends, which may take minutes. */
        private Optional<Thread> nextInLine() {
            return waiting.keySet().stream()
                    .filter(thread -> waiting.getOrDefault(thread, 0L) <= reachable())
                    .findFirst();
        }

        /** The most that it could hold once all caches are evicted and all its current holders are done. */
        private long reachable() {
            return use == MemoryUse.RENDERS ? Math.min(limit, pool - share(MemoryUse.FITS).used) : limit;
        }

        /** What the next thread in line asks for, unless evicting all caches would still not make room for that. */
        private long demand() {
            long bytes = nextInLine().map(waiting::get).orElse(0L);
            return bytes <= reachable() - used ? bytes : 0;
        }

        /** Counts memory that is already allocated, whether or not there is room for it. */
        public void add(long bytes) {
            synchronized (lock) {
                used += bytes;
                lock.notifyAll();
            }
        }

        public void release(long bytes) {
            add(-bytes);
        }

        /** Takes the memory if there is room now, even ahead of threads that wait for this share. */
        public boolean tryAcquire(long bytes) {
            synchronized (lock) {
                boolean fits = bytes <= room();
                used += fits ? bytes : 0;
                return fits;
            }
        }

        /**
         * Waits in line until it has taken {@code bytes}, which must not exceed the {@link #limit}. The caller must hold
         * no lock that an {@link #onShortage} action takes.
         *
         * @return false once {@code giveUp} is true, or the thread is interrupted
         */
        @SuppressWarnings("WaitNotInLoop") // the loop is outside the lock, because reclaiming takes other locks
        public boolean acquire(long bytes, BooleanSupplier giveUp) {
            Thread thread = Thread.currentThread();
            synchronized (lock) {
                waiting.put(thread, bytes);
            }
            try {
                do {
                    reclaimPool();
                    synchronized (lock) {
                        if (nextInLine().equals(Optional.of(thread)) && tryAcquire(bytes)) {
                            waiting.remove(thread);
                            return true;
                        }
                        lock.wait(RECHECK_MILLIS);
                    }
                } while (!giveUp.getAsBoolean());
            } catch (InterruptedException e) {
                thread.interrupt();
            } finally {
                synchronized (lock) {
                    waiting.remove(thread);
                    lock.notifyAll();
                }
            }
            return false;
        }

        private void reclaimPool() {
            for (MemoryUse other : RECLAIM_ORDER) {
                if (use.isPooled() && share(other).roomInPool() < 0) {
                    share(other).reclaim.run();
                }
            }
        }

        /** Sets how this share frees pooled memory that a fit or a render waits for. It runs on the waiting thread. */
        public void onShortage(Runnable action) {
            reclaim = action;
        }
    }
}
