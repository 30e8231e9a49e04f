package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

class OffsetTrackerTest {
    /** Records take effect in any order, offsets have gaps, and the owner may die after any step. */
    @Property(seed = "1", tries = 300)
    void everyRecordTakesEffectOnceWhateverTheCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        List<Long> log = LongStream.range(0, 60)
                .filter(offset -> random.nextInt(4) > 0)
                .boxed()
                .toList();
        List<Long> done = new ArrayList<>();
        OffsetAndMetadata committed = null;
        for (int owner = 0; owner < 10; owner++) {
            long from = committed == null ? 0 : committed.offset();
            var unread = log.stream().filter(offset -> offset >= from).iterator();
            OffsetTracker offsetTracker = new OffsetTracker(committed);
            List<Long> waiting = new ArrayList<>();
            while ((unread.hasNext() || !waiting.isEmpty()) && (owner == 9 || random.nextInt(20) > 0)) {
                if (unread.hasNext() && random.nextInt(3) > 0) {
                    long offset = unread.next();
                    if (offsetTracker.track(offset)) {
                        waiting.add(offset);
                    }
                } else if (!waiting.isEmpty()) {
                    List<Long> one = List.of(waiting.remove(random.nextInt(waiting.size())));
                    committed = offsetTracker.commitFor(one);
                    offsetTracker.markCommitted(one);
                    done.addAll(one);
                }
            }
        }
        assertThat(done).containsExactlyInAnyOrderElementsOf(log);
    }

    @Property(seed = "2", tries = 20)
    void aCommitsMetadataIsNeverMoreThanABrokerTakes(@ForAll long seed) {
        Random random = new Random(seed);
        int digits = 1 + random.nextInt(12);
        OffsetTracker offsetTracker = new OffsetTracker(null);
        for (long offset = 0; offsetTracker.hasRoomFor(offset); offset += (long) Math.pow(10, random.nextInt(digits))) {
            offsetTracker.track(offset);
        }
        OffsetAndMetadata full = offsetTracker.commitFor(List.of());

        assertThat(full.metadata().length()).isBetween(1500, 4096);
        assertThat(new OffsetTracker(full).hasRoomFor(0)).isTrue();
    }

    @Example
    void aStoredCommitOfFormat1IsUnderstood() {
        OffsetTracker offsetTracker = OffsetTracker.resume(new OffsetAndMetadata(10, "open1 2 3"));

        assertThat(LongStream.rangeClosed(10, 16).filter(offsetTracker::track)).containsExactly(10L, 12L, 15L, 16L);
    }

    @Example
    void aCommitOfALaterFormatIsRefused() {
        assertThatThrownBy(() -> OffsetTracker.resume(new OffsetAndMetadata(10, "open2 2 3")))
                .hasMessageContaining("run the release that wrote them");
    }

    @Example
    void anOffsetThatAnOperatorSetIsTakenAsItIs() {
        OffsetTracker offsetTracker = new OffsetTracker(new OffsetAndMetadata(4));

        assertThat(LongStream.of(4, 5).filter(offsetTracker::track)).containsExactly(4L, 5L);
        assertThat(offsetTracker.commitFor(List.of(4L, 5L)).offset()).isEqualTo(6);
    }
}
