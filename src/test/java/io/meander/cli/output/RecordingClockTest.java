package io.meander.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.format.message.ResultMessage;
import io.meander.video.FrameRate;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RecordingClockTest {
    private static double[] times(Optional<FrameRate> rate, int skipped, long... millis) {
        RecordingClock clock = new RecordingClock(rate);
        return LongStream.of(millis)
                .mapToDouble(sent -> clock.advance(new ResultMessage.StreamEnvelope("s", 1, 0, 0, sent, skipped)))
                .toArray();
    }

    @Test
    void aBurstIsSpreadAndThePaceThenRecovers() {
        assertThat(times(Optional.empty(), 0, 5000, 5100, 5101, 5102, 5300))
                .containsExactly(new double[] {0, 0.1, 0.1 + 1 / 60.0, 0.1 + 2 / 60.0, 0.3}, within(1e-9));
    }

    @Test
    void aPauseIsCutAndTimeNeverRunsBackwards() {
        assertThat(times(Optional.empty(), 0, 0, 86_400_000, 1000, 1500))
                .containsExactly(new double[] {0, 1, 1 + 1 / 60.0, 1.5}, within(1e-9));
    }

    @Test
    void atASteadyRateSkippedFramesKeepTheirTime() {
        assertThat(times(Optional.of(FrameRate.of(10)), 2, 7, 7, 99_999))
                .containsExactly(new double[] {0, 0.3, 0.6}, within(1e-9));
    }
}
