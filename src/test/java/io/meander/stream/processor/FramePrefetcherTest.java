package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;
import io.meander.format.image.EncodedFrame;
import io.meander.stream.executor.FramePrefetcher;
import io.meander.testing.TestScenes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class FramePrefetcherTest {
    private static final Spec SPEC = Spec.defaults();
    private static final Optional<PreparedPicture> PREPARED =
            Optional.of(new PreparedPicture(SPEC, TestScenes.flat(4, 4, 0)));

    private final Queue<Runnable> begun = new ArrayDeque<>();
    private final FramePrefetcher prefetcher = new FramePrefetcher(begun::add);
    private final EncodedFrame first = new EncodedFrame(TestScenes.frame(1));
    private final EncodedFrame second = new EncodedFrame(TestScenes.frame(2));

    @Test
    void aFrameIsClaimedOnceAndOnlyByItsOwnFit() {
        prefetcher.prefetch(first, SPEC, () -> PREPARED);
        begun.remove().run();

        assertThat(prefetcher.claim(second, SPEC)).isEmpty();
        assertThat(prefetcher.claim(first, SPEC)).isEqualTo(PREPARED);
        assertThat(prefetcher.claim(first, SPEC)).isEmpty();
    }

    @Test
    void itWorksOnOneFrameAtATimeAndDropsOneThatNobodyClaims() {
        prefetcher.prefetch(first, SPEC, () -> PREPARED);
        prefetcher.prefetch(second, SPEC, () -> PREPARED);
        assertThat(begun).hasSize(1);
        begun.remove().run();

        prefetcher.prefetch(second, SPEC, () -> PREPARED);
        begun.remove().run();

        assertThat(prefetcher.claim(first, SPEC)).isEmpty();
        assertThat(prefetcher.claim(second, Spec.builder().gamma(2).build())).isEmpty();
    }

    @Test
    void aBacklogWithBadFramesAndNewSpecsGivesWhatItsUpdatesDoOneByOne() {
        byte[] cutOff = Arrays.copyOf(TestScenes.frame(2), 500);
        Object[] updates = {
            "{'type': 'spec', 'points': 100, 'backlog': 'all'}",
            TestScenes.frame(0),
            TestScenes.frame(10),
            cutOff,
            TestScenes.frame(20),
            "{'type': 'spec', 'points': 100, 'backlog': 'all', 'density': 'edges'}",
            TestScenes.frame(30),
            TestScenes.frame(40),
            "{'type': 'spec', 'points': 100, 'backlog': 'all', 'density': 'motion'}",
            TestScenes.frame(80),
            TestScenes.frame(120),
            TestScenes.frame(160)
        };
        PartitionHarness singly = new PartitionHarness();
        Arrays.stream(updates).forEach(singly::send);

        PartitionHarness together = new PartitionHarness().send(updates);

        assertThat(together.verdicts()).isEqualTo(singly.verdicts()).hasSize(1);
        assertThat(together.fields("/w2")).isEqualTo(singly.fields("/w2")).hasSize(10);
        assertThat(together.stored).isEqualTo(singly.stored);
    }
}
