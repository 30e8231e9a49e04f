package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.image.PnmCodec;
import io.meander.stream.publisher.TransactionSizer;
import io.meander.testing.TestScenes;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A record that Kafka cannot take causes its own update's rejection, and does not affect later updates. */
class RollbackTest {
    private static final String SPEC = "{'type': 'spec', 'points': 100, 'backlog': 'all'}";
    private static final byte[] LARGE = PnmCodec.writePgm(TestScenes.spot(300, 300, 0));

    @Test
    void theStreamGoesOnAsIfThatUpdateHadNeverCome() {
        PartitionHarness harness = new PartitionHarness().send(SPEC, TestScenes.frame(0));
        harness.hold().send(TestScenes.frame(5), LARGE, TestScenes.frame(10), TestScenes.frame(15));

        harness.sizeLimits.onTimedOut("s", RecordSizeLimits.RecordKind.STATE, LARGE.length);
        harness.held.get(1).task().rollBack();
        harness.release();

        PartitionHarness without = new PartitionHarness()
                .send(SPEC, TestScenes.frame(0), TestScenes.frame(5), TestScenes.frame(10), TestScenes.frame(15));
        assertThat(harness.verdicts()).containsExactly("3 too-large");
        assertThat(harness.rejected.get(0).reason()).contains("--transaction-seconds");
        assertThat(harness.fields("/revision")).containsExactly("1", "2", "3", "4");
        assertThat(harness.refetched).as("the large frame is not read again").containsExactly(2L, 4L, 5L);
        assertThat(harness.stored).isEqualTo(without.stored);
    }

    @Test
    void eventsWhoseTrajectoryCannotBeWrittenAreKept() {
        PartitionHarness harness =
                new PartitionHarness().send("{'type': 'spec', 'points': 100, 'width': 20, 'height': 20}");
        harness.hold().send("{'type': 'events', 'events': [{'x': 5, 'y': 6}]}");

        harness.sizeLimits.onRefused("s", RecordSizeLimits.RecordKind.TRAJECTORY, 500);
        harness.held.get(0).task().rollBack();

        assertThat(harness.release().verdicts()).containsExactly("1 too-large kept");
        assertThat(harness.published).isEmpty();
    }

    @Test
    void aLoweredLimitAffectsOnlyItsStream() {
        PartitionHarness harness = new PartitionHarness();
        harness.sizeLimits.onRefused("other", RecordSizeLimits.RecordKind.STATE, 100);

        assertThat(harness.send(SPEC, TestScenes.frame(0)).published).hasSize(1);
    }

    @Test
    void aTimedOutTransactionIsSplitAndTheBatchesGrowBackOnAFastLink() {
        List<RunOutcome> ready = new PartitionHarness()
                .send(SPEC)
                .hold()
                .send(LARGE, LARGE, LARGE, LARGE, LARGE, LARGE, LARGE, LARGE)
                .held;
        TransactionSizer sizer = new TransactionSizer(1 << 24, Duration.ofSeconds(6));
        assertThat(sizer.select(ready)).hasSize(8);

        sizer.onTimedOut(ready);
        assertThat(sizer.select(ready).size()).isBetween(1, 2);

        sizer.onCommitted(ready.subList(0, 2), Duration.ofSeconds(5));
        assertThat(sizer.select(ready)).hasSize(1);

        sizer.onCommitted(ready.subList(0, 1), Duration.ofMillis(20));
        assertThat(sizer.select(ready)).hasSize(8);
    }
}
