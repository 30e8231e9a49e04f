package io.meander.web.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import io.meander.concurrent.TestBudgets;
import io.meander.web.ProblemException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RenderLimiterTest {
    private static final long MIB = 1 << 20;

    private final RenderLimiter renders =
            new RenderLimiter(TestBudgets.ofHeap(360).share(MemoryUse.RENDERS), Duration.ZERO);

    @Test
    void twoAreRenderedAtOnceAndQuickWorkStillFits() {
        assertThat(renders.<String>run(
                        1, true, () -> renders.run(1, true, () -> renders.run(20 * MIB, false, () -> "done"))))
                .isEqualTo("done");
        assertThatThrownBy(() ->
                        renders.run(1, true, () -> renders.run(1, true, () -> renders.run(1, true, () -> "done"))))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        error -> assertThat(error.status.getStatusCode()).isEqualTo(503));
        assertThat(renders.run(90 * MIB, true, () -> "all is free again")).isNotEmpty();
    }

    @Test
    void aRequestThatFailsWhileItEvictsKeepsNoSlot() {
        MemoryBudget budget = TestBudgets.ofHeap(512);
        RenderLimiter limiter = new RenderLimiter(budget.share(MemoryUse.RENDERS), Duration.ZERO);
        budget.share(MemoryUse.STATES).add(200 * MIB);
        budget.share(MemoryUse.STATES).onShortage(() -> {
            throw new OutOfMemoryError();
        });

        for (int request = 0; request < 3; request++) {
            assertThatThrownBy(() -> limiter.run(128 * MIB, true, () -> "done")).isInstanceOf(OutOfMemoryError.class);
        }
    }

    @Test
    void rendersShareTheLimitAndOneThatExceedsItIsRefused() {
        assertThatThrownBy(() -> renders.run(70 * MIB, true, () -> renders.run(21 * MIB, true, () -> "done")))
                .isInstanceOf(ProblemException.class);
        assertThatThrownBy(() -> renders.run(91 * MIB, true, () -> "done"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("91 MiB");
    }
}
