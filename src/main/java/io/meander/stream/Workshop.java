package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.Leash;
import io.meander.stream.TurnScheduler.Priority;
import io.meander.stream.TurnScheduler.Slot;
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
 * Runs work whose cost an update decides, within the limits on memory and time. Each piece has a thread of its own, so one
 * that overruns can be left behind even if it does not stop. It must therefore change nothing that others see.
 */
@Singleton
final class Workshop {
    /** Time is counted in waits of this length, so that a process that was frozen does not blame the update. */
    private static final long TICK_MILLIS = 100;

    /** How many of them work may take to stop, once the heap is full. After that it is rejected, while that still can be. */
    private static final int STOP_TICKS = 10;

    final HeapMonitor heap;

    private final Fitters fitters;
    private final int maxSeconds;
    private final Allowance memory;
    private final Set<SolverTask<?>> running = ConcurrentHashMap.newKeySet();
    private final AtomicInteger count = new AtomicInteger();
    private final Executor threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Leash(task, "meander-solver-" + count.incrementAndGet());
        thread.setDaemon(true);
        return thread;
    });
    private final Foresight foresight = new Foresight(threads);
    private final AtomicInteger underWay = new AtomicInteger();

    /** The workshop as one stream sees it. */
    final class Bay {
        private final BooleanSupplier isCalledOff;
        private final Supplier<Optional<Slot>> turn;

        private Bay(BooleanSupplier isCalledOff, Supplier<Optional<Slot>> turn) {
            this.isCalledOff = isCalledOff;
            this.turn = turn;
        }

        /**
         * Waits until {@code bytes} of memory are free, and returns what {@code work} does, or throws it.
         *
         * @throws InputException at once if there can never be that many, or when the time is up
         * @throws PreemptedException if the stream's turn is to make way for quicker ones
         */
        <T> T run(long bytes, Supplier<T> work) {
            return Workshop.this.run(bytes, work, turn.get().orElse(null), isCalledOff);
        }

        /** Before work that is known to be slow, so that no time is spent on finding that out. */
        void requireBackground() {
            if (turn.get().filter(slot -> slot.priority == Priority.FOREGROUND).isPresent()) {
                throw new PreemptedException(Priority.BACKGROUND);
            }
        }

        /** After the turn's own thread has run out of memory. Throws a {@link PreemptedException} to try once more. */
        InputException outOfMemory() {
            return Workshop.this.outOfMemory(turn.get().orElse(null));
        }

        Fitters fitters() {
            return fitters;
        }

        Foresight foresight() {
            return foresight;
        }

        /** Whether a second core would stand idle beside the next piece of work. */
        boolean hasSpareCore() {
            return underWay.get() == 0 && Runtime.getRuntime().availableProcessors() > 1;
        }
    }

    @Inject
    Workshop(Settings settings) {
        this(settings, new HeapMonitor());
    }

    Workshop(Settings settings, HeapMonitor heap) {
        this.heap = heap;
        maxSeconds = settings.maxSolveSeconds();
        memory = new Allowance(settings.solveMemory(), settings.reserveMemory());
        fitters = new Fitters(settings.solveMemory() / 4);
    }

    /** Its work ends in a {@link CancellationException} once it {@code isCalledOff}. It is never preempted. */
    Bay until(BooleanSupplier isCalledOff) {
        return until(isCalledOff, Optional::empty);
    }

    /** Likewise, for work that belongs to a stream's current {@code turn}. */
    Bay until(BooleanSupplier isCalledOff, Supplier<Optional<Slot>> turn) {
        return new Bay(isCalledOff, turn);
    }

    /** Whether work that was called off is still running. */
    boolean hasRunaway() {
        return running.stream().anyMatch(task -> task.result.isCancelled());
    }

    private <T> T run(long bytes, Supplier<T> work, @Nullable Slot slot, BooleanSupplier isCalledOff) {
        memory.check(bytes);
        SolverTask<T> task = new SolverTask<>(work);
        underWay.incrementAndGet();
        try {
            Allowance.Lease lease = lease(bytes, slot, isCalledOff);
            if (slot != null && mustMakeWay(slot, lease)) {
                lease.release();
                throw new PreemptedException(Priority.BACKGROUND);
            }
            start(task, lease);
            return await(task, slot, lease, isCalledOff);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            task.result.cancel(true);
            underWay.decrementAndGet();
            if (slot != null) {
                slot.addCpuTime(task.takeCpuTime());
            }
        }
    }

    private Allowance.Lease lease(long bytes, @Nullable Slot slot, BooleanSupplier isCalledOff)
            throws InterruptedException {
        Priority priority = slot == null ? Priority.FOREGROUND : slot.priority;
        if (priority == Priority.FOREGROUND) {
            Optional<Allowance.Lease> lease = memory.takeForeground(bytes, isCalledOff);
            if (lease.isPresent()) {
                return lease.get();
            }
            if (slot != null) {
                throw new PreemptedException(Priority.BACKGROUND);
            }
        }
        return memory.takeBackground(priority == Priority.EXCLUSIVE ? memory.capacity : bytes, isCalledOff);
    }

    private void start(SolverTask<?> task, Allowance.Lease lease) {
        if (memory.usesReserve()) {
            fitters.clear(); // idle ones are outside the allowance
        }
        running.add(task);
        if (running.size() > 1) {
            running.forEach(each -> each.hasOverlapped = true);
        }
        threads.execute(() -> {
            task.result.run();
            running.remove(task);
            lease.release();
        });
    }

    /** Moves a slow turn to the background. Tells whether that is full, and the turn holds up another. */
    private boolean mustMakeWay(Slot slot, Allowance.Lease lease) {
        if (slot.isDueForDemotion()) {
            slot.tryDemote(lease::tryDemote);
        }
        return slot.hasUsedTimeSlice() && !lease.isBackground() && (slot.isContended() || memory.isContended());
    }

    /** Work is preempted only once it has stopped. If it cannot stop, it is rejected in time, and so is not begun twice. */
    private <T> T await(SolverTask<T> task, @Nullable Slot slot, Allowance.Lease lease, BooleanSupplier isCalledOff)
            throws InterruptedException {
        boolean isPreempted = false;
        for (long left = 1000L * maxSeconds; left > 0; left -= TICK_MILLIS) {
            if (task.isDoneWithin(TICK_MILLIS)) {
                if (isPreempted) {
                    throw new PreemptedException(Priority.BACKGROUND);
                }
                return resultOf(task, slot);
            }
            if (isCalledOff.getAsBoolean()) {
                throw new CancellationException();
            }
            task.tick();
            if (heap.needsRelief() && task.equals(largest())) {
                task.interrupt();
                boolean mayRetry = task.hasOverlapped && task.isDoneWithin(STOP_TICKS * TICK_MILLIS);
                throw outOfMemory(mayRetry ? slot : null);
            }
            if (slot != null) {
                slot.addCpuTime(task.takeCpuTime());
                isPreempted |= mustMakeWay(slot, lease);
            }
            if (isPreempted) {
                task.interrupt();
            }
        }
        throw new InputException(
                Code.TIMEOUT,
                "it takes longer than the limit of " + maxSeconds
                        + " s; use fewer points or smaller frames, or raise --max-solve-seconds");
    }

    private <T> T resultOf(SolverTask<T> task, @Nullable Slot slot) throws InterruptedException {
        try {
            return task.result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw outOfMemory(task.hasOverlapped ? slot : null);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    /** @param retry the turn, if other work may be to blame. It is then preempted for one more try, with all the memory */
    private InputException outOfMemory(@Nullable Slot retry) {
        fitters.clear();
        heap.noteRelief();
        if (retry != null && retry.priority != Priority.EXCLUSIVE) {
            throw new PreemptedException(Priority.EXCLUSIVE);
        }
        return new InputException(
                Code.TOO_LARGE,
                "there is not enough memory for it; use smaller frames or a smaller domain, or give Java more with -Xmx");
    }

    /** The work that has lately allocated most. It may be one that was given up and runs on, and then no other is to blame. */
    private @Nullable SolverTask<?> largest() {
        return running.stream()
                .max(Comparator.comparingLong(SolverTask::recentBytes))
                .orElse(null);
    }
}
