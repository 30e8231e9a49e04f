package io.meander.video;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameRateTest {
    @ParameterizedTest
    @CsvSource({"25, 25", "12.5, 25/2", "0.001, 1/1000", "29.97, 30000/1001", "23.98, 24000/1001", "59.94, 60000/1001"})
    void aNumberIsTheRateThatPeopleMeanByIt(double fps, String rate) {
        assertThat(FrameRate.of(fps)).hasToString(rate);
    }
}
