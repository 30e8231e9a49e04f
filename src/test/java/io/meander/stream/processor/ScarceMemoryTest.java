package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.stream.TestConfig;
import io.meander.testing.TestScenes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Updates and states that do not fit in memory are read back from Kafka, and give the same results. */
class ScarceMemoryTest {
    /** Its input buffer holds a backlog of about eight frames. */
    private final TestConfig scarce =
            new TestConfig().with("solve-memory", 2_500_000).with("stream-memory", 0);

    private static Object[] frames(int count) {
        return IntStream.range(0, count).mapToObj(TestScenes::frame).toArray();
    }

    @Test
    void aBacklogOfStubsAndAStateThatIsDroppedEachTimeChangeNothing() {
        String events = "{'type': 'events', 'events': [" + "{'x': 5, 'y': 6},".repeat(2000 - 1) + "{'x': 9, 'y': 9}]}";
        List<PartitionHarness> harnesses = List.of(new PartitionHarness(), new PartitionHarness(scarce.build()));

        for (PartitionHarness harness : harnesses) {
            harness.send("{'type': 'spec', 'points': 100, 'backlog': 'all'}");
            harness.queue(frames(20)).send(events);
        }

        assertThat(harnesses.get(0).refetched).isEmpty();
        assertThat(harnesses.get(0).restores).isZero();
        assertThat(harnesses.get(1).refetched).contains(20L, 21L);
        assertThat(harnesses.get(1).restores).isEqualTo(21);
        assertThat(harnesses.get(1).published).hasSize(21);
        assertThat(harnesses.get(1).stored).isEqualTo(harnesses.get(0).stored);
    }

    @Test
    void aFitThatFindsThePoolFullDoesNotWaitForItsOwnStream() {
        PartitionHarness harness = new PartitionHarness().send("{'type': 'spec', 'points': 100}", TestScenes.frame(0));
        Share others = harness.budget.share(MemoryUse.DOWNLOADS);
        long stateBytes = harness.budget.share(MemoryUse.STATES).used();
        long fitBytes = harness.budget.share(MemoryUse.SCRATCH).used();
        assertThat(stateBytes).isPositive();
        Share fits = harness.budget.share(MemoryUse.FITS);
        await().until(() -> fits.used() == 0);
        others.add(4L << 30);
        others.release(-fits.room());

        // Without its scratch and its state, the pool has just the memory for this fit.
        others.add(stateBytes);
        harness.send(TestScenes.frame(1));

        assertThat(fitBytes).isPositive();
        assertThat(harness.fields("/start")).containsExactly("cold", "warm");
    }

    @Test
    void stubsThatANewerFrameSupersedesAreNotFetched() {
        PartitionHarness harness = new PartitionHarness(scarce.build())
                .send("{'type': 'spec', 'points': 100}")
                .send(frames(20));

        assertThat(harness.fields("/skipped")).containsExactly("19");
        assertThat(harness.refetched).containsExactly(20L);
    }

    @Test
    void aStubThatRetentionHasDeletedIsReported() {
        PartitionHarness harness =
                new PartitionHarness(scarce.build()).send("{'type': 'spec', 'points': 100, 'backlog': 'all'}");

        harness.queue(frames(20)).log.remove(19L);

        assertThat(harness.work().verdicts()).containsExactly("19 expired");
        assertThat(harness.published).hasSize(19);
    }

    @Test
    void moreUpdatesThanACommitCanNameWaitTheirTurn() {
        Object[] events = IntStream.range(0, 5000)
                .mapToObj(k -> "{'type': 'events', 'events': [{'x': 5, 'y': 6}]}")
                .toArray();

        PartitionHarness harness = new PartitionHarness()
                .send("{'type': 'spec', 'points': 20, 'width': 20, 'height': 20}")
                .send(events);

        assertThat(harness.fields("/source/offset")).containsExactly("2000", "4000", "5000");
        assertThat(harness.pauses).containsExactly(true, false);
    }

    @Test
    void noStreamIsOpenedPastTheirLimit() {
        PartitionHarness harness =
                new PartitionHarness(new TestConfig().with("max-streams", 0).build()).send(TestScenes.frame(0));

        assertThat(harness.rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains("--max-streams");
        assertThat(harness.stored).isNull();
    }
}
