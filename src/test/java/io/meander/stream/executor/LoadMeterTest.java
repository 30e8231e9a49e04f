package io.meander.stream.executor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadMeterTest {
    private long nanos;
    private final LoadMeter load = new LoadMeter(4, () -> nanos);

    private void busy(int streams, double seconds) {
        List<Runnable> runs =
                Stream.generate(() -> load.track(() -> {})).limit(streams).toList();
        nanos += (long) (1e9 * seconds);
        runs.forEach(Runnable::run);
    }

    @Test
    void itIsTheShareOfTheCoresInTheLastTenSeconds() {
        busy(1, 30);
        assertThat(load.ratio()).isCloseTo(0.25, within(0.001));

        busy(100, 5);
        assertThat(load.ratio()).isCloseTo(0.625, within(0.001));

        busy(0, 7);
        assertThat(load.ratio()).isCloseTo(0.3, within(0.001));

        busy(0, 1000);
        assertThat(load.ratio()).isZero();
    }

    @Test
    void shortRunsAddUp() {
        for (int run = 0; run < 1000; run++) {
            busy(2, 0.01);
            busy(0, 0.03);
        }

        assertThat(load.ratio()).isCloseTo(0.125, within(0.002));
    }
}
