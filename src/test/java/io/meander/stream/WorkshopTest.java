package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.testing.Scenes;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class WorkshopTest {
    private static final GreyImage SCENE = Scenes.spot(64, 48, 0);

    private final Workshop workshop = new Workshop(
            new Tuning().with("max-solve-seconds", 1).with("solve-memory", 1000).done());

    private static Object fitForEver() {
        while (true) {
            new Fitter(Spec.builder().points(200).build()).update(SCENE);
        }
    }

    @Test
    void aFitThatOverrunsIsStoppedAndGivesItsMemoryBack() {
        assertThatThrownBy(() -> workshop.until(() -> false).run(1000, WorkshopTest::fitForEver))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(Code.TIMEOUT));

        await().until(() -> !workshop.hasRunaway());
        assertThat(workshop.until(() -> false).run(1000, () -> "done")).isEqualTo("done");
    }

    @Test
    void aFitIsCalledOffWithItsPartition() {
        assertThatThrownBy(() -> workshop.until(new Countdown()::isOver).run(1, WorkshopTest::fitForEver))
                .isInstanceOf(CancellationException.class);

        await().until(() -> !workshop.hasRunaway());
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
        Allowance memory = new Allowance(1000, 250);
        Allowance.Lease first = memory.takeForeground(900, () -> false).orElseThrow();
        FutureTask<Optional<Allowance.Lease>> second = new FutureTask<>(() -> memory.takeForeground(1000, () -> false));
        Thread waiter = new Thread(second);
        waiter.start();
        await().until(() -> waiter.getState() == Thread.State.TIMED_WAITING);

        List<Allowance.Lease> small = List.of(
                memory.takeForeground(125, () -> false).orElseThrow(),
                memory.takeForeground(125, () -> false).orElseThrow());
        assertThatThrownBy(() -> memory.takeForeground(101, new Countdown()::isOver))
                .isInstanceOf(CancellationException.class);
        assertThat(second).isNotDone();

        first.release();
        small.forEach(Allowance.Lease::release);
        await().until(second::isDone);
        assertThatThrownBy(() -> memory.check(1001)).hasMessageContaining("-Xmx");
    }

    @Test
    void theReserveIsLeftToTheForegroundHoweverMuchWaitsInTheBackground() throws Exception {
        Allowance memory = new Allowance(1000, 500);
        Allowance.Lease slow = memory.takeForeground(1000, () -> false).orElseThrow();
        assertThat(slow.tryDemote()).isTrue();

        Allowance.Lease quick = memory.takeForeground(500, () -> false).orElseThrow();

        assertThat(quick.tryDemote()).isFalse();
        assertThat(memory.takeForeground(501, () -> false)).isEmpty();
        assertThatThrownBy(() -> memory.takeBackground(1, new Countdown()::isOver))
                .isInstanceOf(CancellationException.class);
    }

    private static final class Countdown {
        private int left = 2;

        boolean isOver() {
            return left-- == 0;
        }
    }
}
