package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.Pnm;
import io.meander.testing.Scenes;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A record that Kafka cannot take costs its own update, and leaves no trace in those that were handled after it. */
class RollbackTest {
    private static final String SPEC = "{'type': 'spec', 'points': 100, 'backlog': 'all'}";
    private static final byte[] LARGE = Pnm.write(Scenes.spot(300, 300, 0));

    @Test
    void theStreamGoesOnAsIfThatUpdateHadNeverCome() {
        Bench bench = new Bench().send(SPEC, Scenes.frame(0));
        bench.hold().send(Scenes.frame(5), LARGE, Scenes.frame(10), Scenes.frame(15));

        bench.writeLimits.noteLate("s", WriteLimits.Kind.STATE, LARGE.length);
        bench.held.get(1).lane().rollBack();
        bench.release();

        Bench without = new Bench().send(SPEC, Scenes.frame(0), Scenes.frame(5), Scenes.frame(10), Scenes.frame(15));
        assertThat(bench.verdicts()).containsExactly("3 too-large");
        assertThat(bench.rejected.get(0).reason()).contains("--transaction-seconds");
        assertThat(bench.fields("/revision")).containsExactly("1", "2", "3", "4");
        assertThat(bench.refetched).as("the large frame is not read again").containsExactly(2L, 4L, 5L);
        assertThat(bench.stored).isEqualTo(without.stored);
    }

    @Test
    void eventsWhoseTrajectoryCannotBeWrittenAreKept() {
        Bench bench = new Bench().send("{'type': 'spec', 'points': 100, 'width': 20, 'height': 20}");
        bench.hold().send("{'type': 'events', 'events': [{'x': 5, 'y': 6}]}");

        bench.writeLimits.noteRefused("s", WriteLimits.Kind.TRAJECTORY, 500);
        bench.held.get(0).lane().rollBack();

        assertThat(bench.release().verdicts()).containsExactly("1 too-large kept");
        assertThat(bench.published).isEmpty();
    }

    @Test
    void aLowerLimitIsItsStreamsAlone() {
        Bench bench = new Bench();
        bench.writeLimits.noteRefused("other", WriteLimits.Kind.STATE, 100);

        assertThat(bench.send(SPEC, Scenes.frame(0)).published).hasSize(1);
    }

    @Test
    void aLateTransactionIsSplitAndTheBatchesGrowBackOnAFastLink() {
        List<Outcome> ready =
                new Bench().send(SPEC).hold().send(LARGE, LARGE, LARGE, LARGE, LARGE, LARGE, LARGE, LARGE).held;
        TransactionSizer sizer = new TransactionSizer(1 << 24, Duration.ofSeconds(6));
        assertThat(sizer.select(ready)).hasSize(8);

        sizer.noteLate(ready);
        assertThat(sizer.select(ready).size()).isBetween(1, 2);

        sizer.noteCommitted(ready.subList(0, 2), Duration.ofSeconds(5));
        assertThat(sizer.select(ready)).hasSize(1);

        sizer.noteCommitted(ready.subList(0, 1), Duration.ofMillis(20));
        assertThat(sizer.select(ready)).hasSize(8);
    }
}
