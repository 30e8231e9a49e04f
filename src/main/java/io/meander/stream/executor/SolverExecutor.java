package io.meander.stream.executor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.concurrent.CancellableThread;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverMemory.Lease;
import io.meander.stream.executor.TaskScheduler.RunPriority;
import io.meander.stream.executor.TaskScheduler.WorkerSlot;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Runs work whose cost depends on an update, such as parsing or fitting, within the limits on memory and time. Each
 * call has its own thread, so one that overruns can be abandoned. It must therefore change no state that others see.
 */
@Singleton
public final class SolverExecutor {
    /** Time is counted in waits of this length, so that a pause of the whole process does not time out an update. */
    private static final long TICK_MILLIS = 100;

    /** The ticks that a call has to stop once the heap is full. Later, its rejection might not be committed. */
    private static final int STOP_TICKS = 10;

    public final HeapMonitor heap;

    private final FitterPool fitterPool;
    private final int maxSeconds;
    private final long maxPrefetchBytes;
    private final SolverMemory memory;
    private final Set<SolverCall<?>> running = ConcurrentHashMap.newKeySet();
    private final AtomicInteger threadCount = new AtomicInteger();
    private final Executor threads = Executors.newCachedThreadPool(call -> {
        Thread thread = new CancellableThread(call, "meander-solver-" + threadCount.incrementAndGet());
        thread.setDaemon(true);
        return thread;
    });
    private final FramePrefetcher prefetcher = new FramePrefetcher(threads);
    private final AtomicInteger activeCalls = new AtomicInteger();

    /** The executor for one stream's calls. It knows the stream's current run, and when to cancel. */
    public final class StreamExecutor {
        private final BooleanSupplier isCancelled;
        private final Supplier<Optional<WorkerSlot>> currentSlot;

        private StreamExecutor(BooleanSupplier isCancelled, Supplier<Optional<WorkerSlot>> currentSlot) {
            this.isCancelled = isCancelled;
            this.currentSlot = currentSlot;
        }

        /**
         * Waits until {@code bytes} of memory are free, and returns the result of {@code work} or throws its exception.
         *
         * @throws InputException at once if there can never be that much memory, or when the time limit is reached
         * @throws PreemptedException if the stream's run has to yield to quicker ones
         */
        public <T> T run(long bytes, Supplier<T> work) {
            memory.requireWithinCapacity(bytes);
            WorkerSlot slot = currentSlot.get().orElse(null);
            SolverCall<T> call = new SolverCall<>(work);
            activeCalls.incrementAndGet();
            try {
                Lease lease = acquireMemory(bytes, slot, isCancelled);
                if (slot != null && mustYield(slot, lease)) {
                    lease.release();
                    throw new PreemptedException(RunPriority.BACKGROUND);
                }
                start(call, lease);
                return await(call, slot, lease, isCancelled);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            } finally {
                call.result.cancel(true);
                activeCalls.decrementAndGet();
                if (slot != null) {
                    slot.addCpuTime(call.takeCpuTime());
                }
            }
        }

        /** Preempts a foreground run at once. Before work that is known to be slow, this saves a time slice. */
        public void requireBackground() {
            WorkerSlot slot = currentSlot.get().orElse(null);
            if (slot != null && slot.priority == RunPriority.FOREGROUND) {
                throw new PreemptedException(RunPriority.BACKGROUND);
            }
        }

        /** The rejection for a run whose own thread ran out of memory. A run that may retry is preempted instead. */
        public InputException outOfMemory() {
            return SolverExecutor.this.outOfMemory(currentSlot.get().orElse(null));
        }

        public FitterPool fitterPool() {
            return fitterPool;
        }

        public FramePrefetcher prefetcher() {
            return prefetcher;
        }

        /** The most that a frame may take while it waits, decoded, for its fit. */
        public long maxPrefetchBytes() {
            return maxPrefetchBytes;
        }

        /** Whether a second core would be idle during the next call. */
        public boolean hasSpareCore() {
            return activeCalls.get() == 0 && Runtime.getRuntime().availableProcessors() > 1;
        }
    }

    @Inject
    public SolverExecutor(ServiceConfig config, MemoryBudget budget) {
        this(config, budget, new HeapMonitor());
    }

    SolverExecutor(ServiceConfig config, MemoryBudget budget, HeapMonitor heap) {
        this.heap = heap;
        maxSeconds = config.maxSolveSeconds();
        memory = new SolverMemory(budget);
        fitterPool = new FitterPool(budget.share(MemoryUse.SCRATCH));
        maxPrefetchBytes = budget.share(MemoryUse.PREFETCH).limit();
    }

    /** For calls outside any run, which are never preempted. Cancelling ends them with an exception. */
    public StreamExecutor forStream(BooleanSupplier isCancelled) {
        return forStream(isCancelled, Optional::empty);
    }

    /** For the calls of a stream's runs. {@code currentSlot} gives the slot of the run in progress. */
    public StreamExecutor forStream(BooleanSupplier isCancelled, Supplier<Optional<WorkerSlot>> currentSlot) {
        return new StreamExecutor(isCancelled, currentSlot);
    }

    /** Whether a call that was cancelled is still running. */
    public boolean hasRunaway() {
        return running.stream().anyMatch(call -> call.result.isCancelled());
    }

    private Lease acquireMemory(long bytes, @Nullable WorkerSlot slot, BooleanSupplier isCancelled)
            throws InterruptedException {
        RunPriority priority = slot == null ? RunPriority.FOREGROUND : slot.priority;
        if (priority == RunPriority.FOREGROUND) {
            Optional<Lease> lease = memory.acquireForeground(bytes, isCancelled);
            if (lease.isPresent()) {
                return lease.get();
            }
            if (slot != null) {
                throw new PreemptedException(RunPriority.BACKGROUND);
            }
        }
        return memory.acquireBackground(priority == RunPriority.EXCLUSIVE ? memory.capacity : bytes, isCancelled);
    }

    private void start(SolverCall<?> call, Lease lease) {
        running.add(call);
        if (running.size() > 1) {
            running.forEach(each -> each.hasOverlapped = true);
        }
        threads.execute(() -> {
            call.result.run();
            running.remove(call);
            lease.release();
        });
    }

    /** Demotes a slow run. Returns true if the background is full and the run holds up another. */
    private boolean mustYield(WorkerSlot slot, Lease lease) {
        if (slot.isDueForDemotion()) {
            slot.tryDemote(lease::tryDemote);
        }
        return slot.hasUsedTimeSlice() && !lease.isBackground() && (slot.isContended() || memory.isContended());
    }

    /** A call is preempted only once it has stopped. One that cannot stop times out, and is not run again. */
    private <T> T await(SolverCall<T> call, @Nullable WorkerSlot slot, Lease lease, BooleanSupplier isCancelled)
            throws InterruptedException {
        boolean isPreempted = false;
        for (long left = 1000L * maxSeconds; left > 0; left -= TICK_MILLIS) {
            if (call.isDoneWithin(TICK_MILLIS)) {
                if (isPreempted) {
                    throw new PreemptedException(RunPriority.BACKGROUND);
                }
                return resultOf(call, slot);
            }
            if (isCancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            call.tick();
            if (heap.needsAbort() && isTopAllocator(call)) {
                call.interrupt();
                boolean mayRetry = call.hasOverlapped && call.isDoneWithin(STOP_TICKS * TICK_MILLIS);
                throw outOfMemory(mayRetry ? slot : null);
            }
            if (slot != null) {
                slot.addCpuTime(call.takeCpuTime());
                isPreempted |= mustYield(slot, lease);
            }
            if (isPreempted) {
                call.interrupt();
            }
        }
        String remedy = "use fewer points or smaller frames, or raise " + UserSetting.MAX_SOLVE_SECONDS;
        throw new InputException(Code.TIMEOUT, "it takes longer than the limit of " + maxSeconds + " s; " + remedy);
    }

    private <T> T resultOf(SolverCall<T> call, @Nullable WorkerSlot slot) throws InterruptedException {
        try {
            return call.result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw outOfMemory(call.hasOverlapped ? slot : null);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    /** @param retry the run's slot, if another call may be to blame: it is retried once, with all the memory */
    private InputException outOfMemory(@Nullable WorkerSlot retry) {
        fitterPool.clear();
        heap.recordAbort();
        if (retry != null && retry.priority != RunPriority.EXCLUSIVE) {
            throw new PreemptedException(RunPriority.EXCLUSIVE);
        }
        String remedy = "use smaller frames or a smaller domain, or give Java more with -Xmx";
        return new InputException(Code.TOO_LARGE, "there is not enough memory for it; " + remedy);
    }

    /** Whether that call has recently allocated most. If an abandoned one has, no other is blamed. */
    private boolean isTopAllocator(SolverCall<?> call) {
        var top = running.stream().max(Comparator.comparingLong(SolverCall::recentlyAllocatedBytes));
        return top.equals(Optional.of(call));
    }
}
