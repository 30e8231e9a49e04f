package io.meander.web.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import io.meander.web.problem.ProblemException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RenderLimiterTest {
    private static final long MIB = 1 << 20;

    private final RenderLimiter renders = new RenderLimiter(90 * MIB, Duration.ZERO);

    @Test
    void twoAreRenderedAtOnceAndQuickWorkStillFits() {
        assertThat(renders.<String>runSlow(1, () -> renders.runSlow(1, () -> renders.runQuick(20 * MIB, () -> "done"))))
                .isEqualTo("done");
        assertThatThrownBy(() -> renders.runSlow(1, () -> renders.runSlow(1, () -> renders.runSlow(1, () -> "done"))))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        refusal -> assertThat(refusal.problem().status().getStatusCode())
                                .isEqualTo(503));
        assertThat(renders.runSlow(90 * MIB, () -> "all is free again")).isNotEmpty();
    }

    @Test
    void aLargeOneIsRenderedAloneAndALargerOneNever() {
        assertThatThrownBy(() -> renders.runSlow(70 * MIB, () -> renders.runSlow(1, () -> "done")))
                .isInstanceOf(ProblemException.class);
        assertThatThrownBy(() -> renders.runSlow(91 * MIB, () -> "done"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("91 MiB");
    }
}
