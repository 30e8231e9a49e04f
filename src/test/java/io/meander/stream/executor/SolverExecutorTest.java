package io.meander.stream.executor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.concurrent.TestBudgets;
import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.stream.ServiceConfig;
import io.meander.stream.TestConfig;
import io.meander.testing.TestScenes;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class SolverExecutorTest {
    private static final GreyImage SCENE = TestScenes.spot(64, 48, 0);

    private final ServiceConfig config = new TestConfig()
            .with("max-solve-seconds", 1)
            .with("solve-memory", 1000)
            .build();
    private final SolverExecutor executor = new SolverExecutor(config, TestConfig.budgetOf(config));

    private static Object fitForEver() {
        while (true) {
            new Fitter(Spec.builder().points(200).build()).update(SCENE);
        }
    }

    @Test
    void aFitThatOverrunsIsStoppedAndGivesItsMemoryBack() {
        assertThatThrownBy(() -> executor.forStream(() -> false).run(1000, SolverExecutorTest::fitForEver))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(Code.TIMEOUT));

        await().until(() -> !executor.hasRunaway());
        assertThat(executor.forStream(() -> false).run(1000, () -> "done")).isEqualTo("done");
    }

    @Test
    void aFitIsCancelledWithItsPartition() {
        assertThatThrownBy(() -> executor.forStream(new Countdown()::isOver).run(1, SolverExecutorTest::fitForEver))
                .isInstanceOf(CancellationException.class);

        await().until(() -> !executor.hasRunaway());
    }

    @Test
    void aProgramsOwnThreadFitsThoughItIsInterrupted() {
        Thread.currentThread().interrupt();
        try {
            assertThat(new Fitter(Spec.builder().points(50).build())
                            .update(SCENE)
                            .size())
                    .isEqualTo(50);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void largeWorkWaitsItsTurnWhileSmallWorkPasses() throws Exception {
        // The state cache takes the whole spare heap, which leaves the smallest reserve: 250 bytes.
        SolverMemory memory =
                new SolverMemory(new MemoryBudget(1L << 30, OptionalLong.of(1L << 30), OptionalLong.of(1000), 0));
        SolverMemory.Lease first = memory.acquireForeground(900, () -> false).orElseThrow();
        FutureTask<Optional<SolverMemory.Lease>> second =
                new FutureTask<>(() -> memory.acquireForeground(1000, () -> false));
        Thread waiter = new Thread(second);
        waiter.start();
        await().until(() -> waiter.getState() == Thread.State.TIMED_WAITING);

        List<SolverMemory.Lease> small = List.of(
                memory.acquireForeground(125, () -> false).orElseThrow(),
                memory.acquireForeground(125, () -> false).orElseThrow());
        assertThatThrownBy(() -> memory.acquireForeground(101, new Countdown()::isOver))
                .isInstanceOf(CancellationException.class);
        assertThat(second).isNotDone();

        first.release();
        small.forEach(SolverMemory.Lease::release);
        await().until(second::isDone);
        assertThatThrownBy(() -> memory.requireWithinCapacity(1001)).hasMessageContaining("-Xmx");
    }

    @Test
    void theReserveIsLeftToTheForegroundHoweverMuchWaitsInTheBackground() throws Exception {
        SolverMemory memory = new SolverMemory(TestConfig.budgetOf(config));
        SolverMemory.Lease slow = memory.acquireForeground(1000, () -> false).orElseThrow();
        assertThat(slow.tryDemote()).isTrue();

        SolverMemory.Lease quick = memory.acquireForeground(500, () -> false).orElseThrow();

        assertThat(quick.tryDemote()).isFalse();
        assertThat(memory.acquireForeground(501, () -> false)).isEmpty();
        assertThatThrownBy(() -> memory.acquireBackground(1, new Countdown()::isOver))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aCallThatFailsWhileItEvictsLeavesNoMemoryTaken() throws Exception {
        MemoryBudget budget = TestBudgets.ofHeap(512);
        SolverMemory memory = new SolverMemory(budget);
        Share states = budget.share(MemoryUse.STATES);
        states.add(200 << 20);
        states.onShortage(() -> {
            throw new OutOfMemoryError();
        });
        assertThatThrownBy(() -> memory.acquireBackground(memory.capacity, () -> true))
                .isInstanceOf(OutOfMemoryError.class);

        states.release(states.used());
        assertThat(memory.acquireBackground(memory.capacity, () -> true).isBackground())
                .isTrue();
    }

    private static final class Countdown {
        private int left = 2;

        boolean isOver() {
            return left-- == 0;
        }
    }
}
