package io.meander.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WorkshopTest {
    private static final long MIB = 1 << 20;

    private final Workshop workshop = new Workshop(90 * MIB, Duration.ZERO);

    @Test
    void twoAreRenderedAtOnceAndQuickWorkStillFits() {
        assertThat(workshop.<String>render(1, () -> workshop.render(1, () -> workshop.handle(20 * MIB, () -> "done"))))
                .isEqualTo("done");
        assertThatThrownBy(() -> workshop.render(1, () -> workshop.render(1, () -> workshop.render(1, () -> "done"))))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status().getStatusCode())
                                .isEqualTo(503));
        assertThat(workshop.render(90 * MIB, () -> "all is free again")).isNotEmpty();
    }

    @Test
    void aLargeOneIsRenderedAloneAndALargerOneNever() {
        assertThatThrownBy(() -> workshop.render(70 * MIB, () -> workshop.render(1, () -> "done")))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> workshop.render(91 * MIB, () -> "done"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("91 MiB");
    }
}
