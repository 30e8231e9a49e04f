package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.Leash;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Runs work whose cost an update decides, within the limits on memory and time. Each piece has a thread of its own, so one
 * that overruns can be left behind even if it does not stop. It must therefore change nothing that others see.
 */
@Singleton
final class Workshop {
    /** Time is counted in waits of this length, so that a process that was frozen does not blame the update. */
    private static final long TICK_MILLIS = 100;

    private final Fitters fitters;
    private final int maxSeconds;
    private final Allowance memory;
    private final Set<FutureTask<?>> running = ConcurrentHashMap.newKeySet();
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

        private Bay(BooleanSupplier isCalledOff) {
            this.isCalledOff = isCalledOff;
        }

        /**
         * Waits until {@code bytes} of memory are free, and returns what {@code work} does, or throws it.
         *
         * @throws InputException at once if there can never be that many, or when the time is up
         */
        <T> T run(long bytes, Supplier<T> work) {
            return Workshop.this.run(bytes, work, isCalledOff);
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

    Workshop(Settings settings) {
        maxSeconds = settings.maxSolveSeconds();
        memory = new Allowance(settings.solveMemory());
        fitters = new Fitters(settings.solveMemory() / 4);
    }

    /** Its work ends in a {@link CancellationException} once it {@code isCalledOff}. */
    Bay until(BooleanSupplier isCalledOff) {
        return new Bay(isCalledOff);
    }

    /** Whether work that was called off is still running. */
    boolean hasRunaway() {
        return running.stream().anyMatch(FutureTask::isCancelled);
    }

    private <T> T run(long bytes, Supplier<T> work, BooleanSupplier isCalledOff) {
        FutureTask<T> task = new FutureTask<>(work::get);
        underWay.incrementAndGet();
        try {
            Runnable giveBack = memory.take(bytes, isCalledOff);
            running.add(task);
            threads.execute(() -> {
                task.run();
                running.remove(task);
                giveBack.run();
            });
            return await(task, isCalledOff);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            task.cancel(true);
            underWay.decrementAndGet();
        }
    }

    private <T> T await(FutureTask<T> task, BooleanSupplier isCalledOff)
            throws InterruptedException, ExecutionException {
        for (long left = 1000L * maxSeconds; left > 0; left -= TICK_MILLIS) {
            try {
                return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (isCalledOff.getAsBoolean()) {
                    throw new CancellationException();
                }
            }
        }
        throw new InputException(
                Code.TIMEOUT,
                "it takes longer than the limit of " + maxSeconds
                        + " s; use fewer points or smaller frames, or raise --max-solve-seconds");
    }
}
