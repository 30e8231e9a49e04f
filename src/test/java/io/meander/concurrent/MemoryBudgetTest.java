package io.meander.concurrent;

import static io.meander.concurrent.MemoryUse.DOWNLOADS;
import static io.meander.concurrent.MemoryUse.FITS;
import static io.meander.concurrent.MemoryUse.RENDERS;
import static io.meander.concurrent.MemoryUse.SCRATCH;
import static io.meander.concurrent.MemoryUse.STATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meander.concurrent.MemoryBudget.Share;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryBudgetTest {
    private static final long MIB = 1 << 20;

    private final MemoryBudget budget = TestBudgets.ofHeap(512);
    private final Share fits = budget.share(FITS);
    private final Share renders = budget.share(RENDERS);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    /** Lets every share take all that it can get, in a random order, and adds the two records that may pass a limit. */
    private static long fill(MemoryBudget budget, int updateBytes, Random random) {
        List<MemoryUse> uses = Arrays.asList(MemoryUse.values());
        Collections.shuffle(uses, random);
        long total = updateBytes
                + Math.max(0, updateBytes - budget.share(MemoryUse.POLLED).limit());
        for (MemoryUse use : uses) {
            Share share = budget.share(use);
            assertThat(share.tryAcquire(share.room())).isTrue();
            assertThat(share.tryAcquire(1)).isFalse();
            total += share.used();
        }
        return total;
    }

    @Test
    void withTheDefaultsAllSharesFitInAnyHeap() {
        Random random = new Random(1);
        for (long heap = 128 * MIB; heap < 1L << 40; heap += heap / 16) {
            MemoryBudget budget = new MemoryBudget(heap, OptionalLong.empty(), OptionalLong.empty(), 16 << 20);
            assertThat(fill(budget, 16 << 20, random)).isLessThanOrEqualTo(heap - (heap < 256 * MIB ? 0 : 48 * MIB));
            assertThat(budget.overcommit() == 0 || heap < 240 * MIB)
                    .as("%d", heap)
                    .isTrue();
        }
    }

    /** The settings are all that the command line accepts: any two that add up to less than the heap. */
    @Test
    void withAnySettingsAllSharesFitInTheHeapOrTheExcessIsReported() {
        Random random = new Random(2);
        int overcommitted = 0;
        for (int round = 0; round < 20_000; round++) {
            long heap = (long) (32 * MIB * Math.pow(2, 12 * random.nextDouble()));
            long solve = random.nextLong(MIB, heap);
            long states = random.nextLong(heap - solve);
            int updateBytes = 1 + random.nextInt((int) Math.min(512 * MIB, Math.max(16 * MIB, heap / 16)));
            MemoryBudget budget = new MemoryBudget(heap, OptionalLong.of(states), OptionalLong.of(solve), updateBytes);

            assertThat(budget.maxFitBytes()).isEqualTo(solve);
            assertThat(budget.share(STATES).limit()).isEqualTo(states);
            assertThat(budget.share(FITS).room())
                    .isEqualTo(budget.share(FITS).limit())
                    .isGreaterThanOrEqualTo(solve);
            assertThat(budget.share(RENDERS).room()).isEqualTo(heap / 4);
            assertThat(fill(budget, updateBytes, random))
                    .isLessThanOrEqualTo(heap - Math.min(48 * MIB, heap / 4) + budget.overcommit());
            overcommitted += budget.overcommit() > 0 ? 1 : 0;
        }
        assertThat(overcommitted).isBetween(1000, 15_000);
    }

    /** The second heap is that of the chart's default: 60% of 1,536 MiB. */
    @ParameterizedTest
    @CsvSource({"512, 192, 96", "922, 397, 198", "1024, 448, 224", "5120, 2496, 1248"})
    void theDocumentedHeapsHaveTheDocumentedLimits(long heap, long fit, long quarterOfSpare) {
        MemoryBudget budget = TestBudgets.ofHeap(heap);

        assertThat(budget.maxFitBytes()).isEqualTo(fit * MIB);
        assertThat((budget.share(FITS).room() - budget.maxFitBytes()) / MIB).isEqualTo(quarterOfSpare);
        assertThat(budget.share(STATES).room() / MIB).isEqualTo(quarterOfSpare);
        assertThat(budget.share(MemoryUse.INPUT).room()).isEqualTo(fit * MIB / 8);
        assertThat(budget.share(MemoryUse.UPLOADS).room()).isEqualTo(heap * MIB / 32);
        assertThat(budget.share(DOWNLOADS).room()).isEqualTo(heap * MIB / 16);
    }

    @Test
    void aFitTakesMemoryFromTheCachesBeforeItDisconnectsAReader() {
        List<MemoryUse> reclaimed = new ArrayList<>();
        for (MemoryUse use : List.of(DOWNLOADS, STATES, SCRATCH)) {
            Share share = budget.share(use);
            assertThat(share.tryAcquire(share.limit())).isTrue();
            share.onShortage(() -> {
                reclaimed.add(use);
                share.release(share.used());
            });
        }

        assertThat(fits.acquire(192 * MIB, () -> true)).isTrue();
        assertThat(reclaimed).containsExactly(SCRATCH, STATES);
        reclaimed.clear();
        assertThat(fits.acquire(96 * MIB, () -> true)).isTrue();
        assertThat(reclaimed).containsExactly(SCRATCH, STATES, DOWNLOADS);
    }

    @Test
    void whatAFitWaitsForGoesToNoRender() {
        assertThat(renders.tryAcquire(110 * MIB)).isTrue();
        Future<Boolean> fit = threads.submit(() -> fits.acquire(192 * MIB, () -> false));
        await().until(() -> renders.room() < 0);

        assertThat(renders.tryAcquire(1)).isFalse();
        renders.release(110 * MIB);
        assertThat(renders.acquire(110 * MIB, () -> true)).isFalse();
        assertThat(fit).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(true);
    }

    @Test
    void aRenderThatWaitsForAFitHoldsUpNoOtherFitAndEvictsNothing() {
        assertThat(fits.tryAcquire(192 * MIB)).isTrue();
        CountDownLatch isWaiting = new CountDownLatch(1);
        Future<Boolean> render = threads.submit(() -> renders.acquire(128 * MIB, () -> {
            isWaiting.countDown();
            return false;
        }));
        await().until(() -> isWaiting.getCount() == 0);
        assertThat(budget.share(STATES).room()).isEqualTo(96 * MIB);

        assertThat(fits.tryAcquire(96 * MIB)).isTrue();
        assertThat(render).isNotDone();
        fits.release(fits.used());
        assertThat(render).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(true);
    }

    @Test
    void aSmallRenderPassesOneThatWaitsForAFitAndTakesFromTheCaches() {
        Share states = budget.share(STATES);
        states.onShortage(() -> states.release(states.used()));
        assertThat(fits.tryAcquire(192 * MIB) && states.tryAcquire(96 * MIB)).isTrue();
        CountDownLatch isWaiting = new CountDownLatch(1);
        Future<Boolean> large = threads.submit(() -> renders.acquire(128 * MIB, () -> {
            isWaiting.countDown();
            return false;
        }));
        await().until(() -> isWaiting.getCount() == 0);

        assertThat(renders.acquire(16 * MIB, () -> true)).isTrue();
        renders.release(16 * MIB);
        fits.release(fits.used());
        assertThat(large).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(true);
    }

    @Test
    void anInterruptedThreadGetsNothingAndLeavesNoClaim() {
        assertThat(renders.tryAcquire(128 * MIB)).isTrue();
        long room = budget.share(STATES).room();
        Thread.currentThread().interrupt();

        assertThat(fits.acquire(192 * MIB, () -> false)).isFalse();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(budget.share(STATES).room()).isEqualTo(room);
    }

    @Test
    void fitsAndRendersOfAllSizesGetThroughBesideAGreedyCache() throws Exception {
        Share states = budget.share(STATES);
        states.onShortage(() -> {
            synchronized (states) {
                states.release(states.used());
            }
        });
        List<Callable<Boolean>> workers = new ArrayList<>();
        for (int k = 0; k < 8; k++) {
            Random random = new Random(k);
            Share share = k % 2 == 0 ? fits : renders;
            workers.add(() -> {
                for (int round = 0; round < 300; round++) {
                    long bytes = random.nextLong(share.limit() + 1);
                    assertThat(share.acquire(bytes, () -> false)).isTrue();
                    states.tryAcquire(random.nextLong(32 * MIB));
                    assertThat(fits.room()).isNotNegative();
                    share.release(bytes);
                }
                return true;
            });
        }

        for (Future<Boolean> worker : threads.invokeAll(workers, 1, TimeUnit.MINUTES)) {
            assertThat(worker.get()).isTrue();
        }
        assertThat(fits.used() + renders.used()).isZero();
    }
}
