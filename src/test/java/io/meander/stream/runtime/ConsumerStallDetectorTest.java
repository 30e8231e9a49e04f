package io.meander.stream.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class ConsumerStallDetectorTest {
    private static final TopicPartition ONE = new TopicPartition("updates", 0);
    private static final TopicPartition OTHER = new TopicPartition("updates", 1);

    private final ConsumerStallDetector stallDetector = new ConsumerStallDetector();

    @Test
    void aPartitionThatIsNotReadCountsUpThoughAnotherIs() {
        assertThat(LongStream.range(0, 4)
                        .mapToObj(time ->
                                stallDetector.sample(Map.of(ONE, 5L, OTHER, time), Map.of(ONE, 6L, OTHER, time))))
                .containsExactly(0, 1, 2, 3);
        assertThat(stallDetector.sample(Map.of(ONE, 6L), Map.of(ONE, 9L))).isZero();
    }

    /** Positions are sampled one check earlier than end offsets, so one of the two partitions always seems to lag. */
    @Test
    void rareAlternatingUpdatesAreNoStall() {
        assertThat(LongStream.range(0, 10)
                        .mapToObj(time -> stallDetector.sample(
                                Map.of(ONE, time / 2, OTHER, (time + 1) / 2),
                                Map.of(ONE, (time + 1) / 2, OTHER, (time + 2) / 2))))
                .containsOnly(0);
    }
}
