package io.meander.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DarkroomTest {
    private static final long MIB = 1 << 20;

    private final Darkroom darkroom = new Darkroom(90 * MIB, Duration.ZERO);

    @Test
    void twoAreRenderedAtOnceAndQuickWorkStillFits() {
        assertThat(darkroom.<String>render(1, () -> darkroom.render(1, () -> darkroom.handle(20 * MIB, () -> "done"))))
                .isEqualTo("done");
        assertThatThrownBy(() -> darkroom.render(1, () -> darkroom.render(1, () -> darkroom.render(1, () -> "done"))))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status().getStatusCode())
                                .isEqualTo(503));
        assertThat(darkroom.render(90 * MIB, () -> "all is free again")).isNotEmpty();
    }

    @Test
    void aLargeOneIsRenderedAloneAndALargerOneNever() {
        assertThatThrownBy(() -> darkroom.render(70 * MIB, () -> darkroom.render(1, () -> "done")))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> darkroom.render(91 * MIB, () -> "done"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("91 MiB");
    }
}
