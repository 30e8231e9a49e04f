package io.meander.stream.processor;

import static io.meander.testing.ImageBytes.blackPng;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.meander.density.Density;
import io.meander.density.DensityAccumulator;
import io.meander.density.Heatmap;
import io.meander.density.ToneFilters;
import io.meander.stream.TestConfig;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A strip takes memory by its length, several times as much as a square of its pixels. */
class ThinStripsTest {
    private static final String EVENT = "{'type': 'events', 'events': [{'x': 0.5, 'y': 0.5}]}";

    private final PartitionHarness harness = new PartitionHarness(new TestConfig()
            .with("max-pixels", 1 << 20)
            .with("solve-memory", 16 << 20)
            .build());

    @ParameterizedTest
    @CsvSource({"250000, 1, false", "1, 250000, false", "500, 500, true", "8000, 1, true", "1, 8000, true"})
    void aFrameOrADomainIsEstimatedByItsSidesToo(int width, int height, boolean fits) throws IOException {
        harness.send("{'type': 'spec', 'points': 64}").send(blackPng(width, height));
        harness.send("{'type': 'spec', 'points': 64, 'width': " + width + ", 'height': " + height + "}")
                .send(EVENT);

        assertThat(harness.published).hasSize(fits ? 3 : 0);
        assertThat(harness.rejected)
                .hasSize(fits ? 0 : 2)
                .allSatisfy(rejection -> assertThat(rejection.reason()).contains("it needs about"));
    }

    @Test
    void stretchingOrSpreadingAStripTakesAFewRowsOfMemory() {
        int length = 200_000;
        Density strip = ToneFilters.uniform(length, 1);
        Heatmap event = new Heatmap(length, 1);
        event.add(5, 0.5, length);

        assertThat(allocatedBy(() -> new DensityAccumulator(10, 10).add(strip)) / length)
                .isLessThan(12);
        assertThat(allocatedBy(() -> event.blur(1e9)) / length).isLessThan(80);
    }

    private static long allocatedBy(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
