package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.fit.Sight;
import io.meander.fit.Spec;
import io.meander.testing.Scenes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ForesightTest {
    private static final Spec SPEC = Spec.defaults();
    private static final Optional<Sight> SIGHT = Optional.of(new Sight(SPEC, Scenes.flat(4, 4, 0)));

    private final Queue<Runnable> begun = new ArrayDeque<>();
    private final Foresight foresight = new Foresight(begun::add);
    private final Arrival first = arrival(1);
    private final Arrival second = arrival(2);

    private static Arrival arrival(long offset) {
        return new Arrival(new ConsumerRecord<>("updates", 0, offset, "s", Scenes.frame(0)));
    }

    @Test
    void aFrameIsClaimedOnceAndByItsOwnTurnAlone() {
        foresight.begin(first, SPEC, () -> SIGHT);
        begun.remove().run();

        assertThat(foresight.claim(second, SPEC)).isEmpty();
        assertThat(foresight.claim(first, SPEC)).isEqualTo(SIGHT);
        assertThat(foresight.claim(first, SPEC)).isEmpty();
    }

    @Test
    void itWorksOnOneFrameAtATimeAndDropsOneThatNobodyClaims() {
        foresight.begin(first, SPEC, () -> SIGHT);
        foresight.begin(second, SPEC, () -> SIGHT);
        assertThat(begun).hasSize(1);
        begun.remove().run();

        foresight.begin(second, SPEC, () -> SIGHT);
        begun.remove().run();

        assertThat(foresight.claim(first, SPEC)).isEmpty();
        assertThat(foresight.claim(second, Spec.builder().gamma(2).build())).isEmpty();
    }

    @Test
    void aBacklogWithBadFramesAndNewSpecsGivesWhatItsUpdatesDoOneByOne() {
        byte[] cutOff = Arrays.copyOf(Scenes.frame(2), 500);
        Object[] updates = {
            "{'type': 'spec', 'points': 100, 'backlog': 'all'}",
            Scenes.frame(0),
            Scenes.frame(10),
            cutOff,
            Scenes.frame(20),
            "{'type': 'spec', 'points': 100, 'backlog': 'all', 'density': 'edges'}",
            Scenes.frame(30),
            Scenes.frame(40),
            "{'type': 'spec', 'points': 100, 'backlog': 'all', 'density': 'motion'}",
            Scenes.frame(80),
            Scenes.frame(120),
            Scenes.frame(160)
        };
        Bench singly = new Bench();
        Arrays.stream(updates).forEach(singly::send);

        Bench together = new Bench().send(updates);

        assertThat(together.verdicts()).isEqualTo(singly.verdicts()).hasSize(1);
        assertThat(together.fields("/w2")).isEqualTo(singly.fields("/w2")).hasSize(10);
        assertThat(together.stored).isEqualTo(singly.stored);
    }
}
