package io.meander.stream.executor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.meander.InputException;
import io.meander.concurrent.CancellableThread;
import io.meander.stream.ServiceConfig;
import io.meander.stream.TestConfig;
import io.meander.stream.executor.TaskScheduler.RunPriority;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The scheduler with a solver executor. Slow work ends only when the test lets it, so nothing depends on the machine's
 * speed.
 */
class TaskSchedulerTest {
    private final AtomicBoolean isHeapFull = new AtomicBoolean();
    private final HeapMonitor heap = new HeapMonitor(isHeapFull::get, () -> {});
    private final ServiceConfig config =
            new TestConfig().with("solve-memory", 1000).build();
    private final SolverExecutor executor = new SolverExecutor(config, TestConfig.budgetOf(config), heap);
    private final TaskScheduler scheduler =
            new TaskScheduler(4, Executors.newCachedThreadPool(), new LoadMeter(1, System::nanoTime));
    private final List<RunPriority> preemptions = new CopyOnWriteArrayList<>();
    private final CountDownLatch end = new CountDownLatch(1);
    private byte[] garbage;

    @AfterEach
    void letAllEnd() {
        end.countDown();
    }

    /** Submits a run as a stream task does. A slow run is charged its whole time slice at once. */
    private CompletableFuture<String> submit(long bytes, boolean isSlow, Supplier<String> work) {
        CompletableFuture<String> result = new CompletableFuture<>();
        submit(RunPriority.FOREGROUND, bytes, isSlow, work, result);
        return result;
    }

    private void submit(
            RunPriority priority, long bytes, boolean isSlow, Supplier<String> work, CompletableFuture<String> result) {
        scheduler.submit(priority, false, slot -> {
            try {
                result.complete(executor.forStream(() -> false, () -> Optional.of(slot))
                        .run(bytes, () -> {
                            slot.addCpuTime(isSlow ? TimeUnit.MINUTES.toNanos(1) : 0);
                            return work.get();
                        }));
            } catch (PreemptedException e) {
                preemptions.add(e.nextPriority);
                submit(e.nextPriority, bytes, isSlow, work, result);
            } catch (InputException e) {
                result.complete(e.code().label());
            }
        });
    }

    private String untilTheEnd() {
        while (end.getCount() > 0) {
            CancellableThread.checkCancelled();
            LockSupport.parkNanos(1_000_000);
        }
        return "slow";
    }

    @ParameterizedTest(name = "{0} of {1} bytes beside one of {2}")
    @CsvSource({"1, 1000, 500", "4, 10, 1", "12, 10, 1", "12, 450, 400"})
    void quickWorkPassesSlowWorkAndAllComesToAnEnd(int count, int slowBytes, int quickBytes) {
        List<CompletableFuture<String>> slow = Stream.generate(() -> submit(slowBytes, true, this::untilTheEnd))
                .limit(count)
                .toList();

        for (int frame = 0; frame < 3; frame++) {
            assertThat(submit(quickBytes, false, () -> "quick")).succeedsWithin(Duration.ofMinutes(1));
        }

        assertThat(slow).noneMatch(CompletableFuture::isDone);
        assertThat(preemptions.size()).as("each at most once").isLessThanOrEqualTo(count);
        end.countDown();
        assertThat(slow).allMatch(run -> run.join().equals("slow"));
    }

    @Test
    void aStreamThatIsKnownToBeQuickDoesNotWaitForTimeSlicesToEnd() {
        for (int k = 0; k < 12; k++) {
            submit(10, false, this::untilTheEnd);
        }
        CompletableFuture<String> unknown = submit(1, false, () -> "quick");
        CompletableFuture<String> known = new CompletableFuture<>();

        scheduler.submit(RunPriority.FOREGROUND, true, slot -> known.complete("quick"));

        assertThat(known).succeedsWithin(Duration.ofMinutes(1));
        assertThat(unknown).isNotDone();
    }

    @Test
    void aRunThatWasDemotedForASmallStepStillGetsTheReserveForItsFit() {
        submit(900, true, this::untilTheEnd);
        CompletableFuture<String> light = new CompletableFuture<>();

        scheduler.submit(RunPriority.FOREGROUND, false, slot -> {
            SolverExecutor.StreamExecutor streamExecutor = executor.forStream(() -> false, () -> Optional.of(slot));
            await().until(slot::isDueForDemotion);
            streamExecutor.run(1, () -> "parsed");
            light.complete(streamExecutor.run(400, () -> "fitted"));
        });

        assertThat(light).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void workThatFillsTheHeapAndCannotStopIsRejectedAndItsNeighbourIsNot() throws Exception {
        Semaphore started = new Semaphore(0);
        Semaphore never = new Semaphore(0);
        CompletableFuture<String> neighbour = submit(10, false, () -> {
            started.release();
            return untilTheEnd();
        });
        CompletableFuture<String> hog = submit(10, false, () -> {
            garbage = new byte[8 << 20];
            started.release();
            never.acquireUninterruptibly();
            return "hog";
        });
        started.acquire(2);

        isHeapFull.set(true);
        await().pollInterval(Duration.ofMillis(10)).until(() -> {
            heap.sample();
            return hog.isDone() && heap.needsAbort();
        });

        assertThat(hog).isCompletedWithValue("too-large");
        assertThat(executor.hasRunaway()).isTrue();
        assertThatThrownBy(() -> neighbour.get(500, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        assertThat(preemptions).isEmpty();
        heap.recordAbort();
        assertThat(heap.isExhausted()).as("for the liveness probe").isTrue();
        never.release();
    }

    @ParameterizedTest
    @CsvSource({"1, done", "2, too-large"})
    void workThatRunsOutOfMemoryBesideOtherWorkGetsOneMoreTry(int failures, String expected) throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        submit(10, false, () -> {
            started.countDown();
            return untilTheEnd();
        });
        started.await();
        AtomicInteger tries = new AtomicInteger();

        CompletableFuture<String> victim = submit(10, false, () -> {
            end.countDown();
            if (tries.incrementAndGet() <= failures) {
                throw new OutOfMemoryError();
            }
            return "done";
        });

        assertThat(victim.join()).isEqualTo(expected);
        assertThat(preemptions).containsExactly(RunPriority.EXCLUSIVE);
    }

    @Test
    void aHeapThatIsFullOfGarbageIsNotExhausted() {
        HeapMonitor monitor = new HeapMonitor(isHeapFull::get, () -> isHeapFull.set(false));
        for (int sample = 0; sample < 10; sample++) {
            isHeapFull.set(true);
            monitor.sample();
            assertThat(monitor.isExhausted()).isFalse();
        }
    }
}
