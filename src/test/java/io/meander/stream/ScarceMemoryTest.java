package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.Scenes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is left to Kafka for want of memory comes back, and gives the same results. */
class ScarceMemoryTest {
    /** Its inbox holds a backlog of about eight frames. */
    private final Tuning scarce = new Tuning().with("solve-memory", 2_500_000).with("stream-memory", 0);

    private static Object[] frames(int count) {
        return IntStream.range(0, count).mapToObj(Scenes::frame).toArray();
    }

    @Test
    void aBacklogOfStubsAndAStateThatIsDroppedEachTimeChangeNothing() {
        String events = "{'type': 'events', 'events': [" + "{'x': 5, 'y': 6},".repeat(2000 - 1) + "{'x': 9, 'y': 9}]}";
        List<Bench> benches = List.of(new Bench(), new Bench(scarce.done()));

        for (Bench bench : benches) {
            bench.send("{'type': 'spec', 'points': 100, 'backlog': 'all'}");
            bench.queue(frames(20)).send(events);
        }

        assertThat(benches.get(0).refetched).isEmpty();
        assertThat(benches.get(0).restores).isZero();
        assertThat(benches.get(1).refetched).contains(20L, 21L);
        assertThat(benches.get(1).restores).isEqualTo(21);
        assertThat(benches.get(1).published).hasSize(21);
        assertThat(benches.get(1).stored).isEqualTo(benches.get(0).stored);
    }

    @Test
    void stubsThatANewerFrameSupersedesAreNotFetched() {
        Bench bench =
                new Bench(scarce.done()).send("{'type': 'spec', 'points': 100}").send(frames(20));

        assertThat(bench.fields("/skipped")).containsExactly("19");
        assertThat(bench.refetched).containsExactly(20L);
    }

    @Test
    void aStubThatRetentionHasDeletedIsReported() {
        Bench bench = new Bench(scarce.done()).send("{'type': 'spec', 'points': 100, 'backlog': 'all'}");

        bench.queue(frames(20)).log.remove(19L);

        assertThat(bench.work().verdicts()).containsExactly("19 expired");
        assertThat(bench.published).hasSize(19);
    }

    @Test
    void moreUpdatesThanACommitCanNameWaitTheirTurn() {
        Object[] events = IntStream.range(0, 5000)
                .mapToObj(k -> "{'type': 'events', 'events': [{'x': 5, 'y': 6}]}")
                .toArray();

        Bench bench = new Bench()
                .send("{'type': 'spec', 'points': 20, 'width': 20, 'height': 20}")
                .send(events);

        assertThat(bench.fields("/source/offset")).containsExactly("2000", "4000", "5000");
        assertThat(bench.pauses).containsExactly(true, false);
    }

    @Test
    void noStreamIsOpenedPastTheirLimit() {
        Bench bench = new Bench(new Tuning().with("max-streams", 0).done()).send(Scenes.frame(0));

        assertThat(bench.rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains("--max-streams");
        assertThat(bench.stored).isNull();
    }
}
