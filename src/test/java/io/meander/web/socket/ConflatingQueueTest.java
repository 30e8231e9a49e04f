package io.meander.web.socket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.stream.subscription.SharedMessage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConflatingQueueTest {
    private final ConflatingQueue queue = new ConflatingQueue();

    private List<String> notices() {
        return Stream.generate(queue::takeNotice)
                .takeWhile(Optional::isPresent)
                .map(notice -> new String(notice.orElseThrow(), UTF_8))
                .toList();
    }

    @Test
    void itKeepsOnlyTheNewestOfWhatIsNeverTaken() {
        SharedMessage newest = null;
        for (int k = 1; k <= 1000; k++) {
            newest = new SharedMessage(new byte[0]);
            queue.putTrajectory(newest);
            queue.putSpec(("spec " + k).getBytes(UTF_8));
            queue.putRejection(("{\"n\":" + k + "}").getBytes(UTF_8));
        }

        assertThat(notices())
                .hasSize(1 + ConflatingQueue.MAX_REJECTIONS)
                .startsWith("spec 1000")
                .endsWith("{\"type\":\"rejected\",\"n\":1000}");
        assertThat(queue.takeTrajectory()).containsSame(newest);
        assertThat(queue.takeTrajectory()).isEmpty();
    }

    @Test
    void anAbsenceComesBeforeTheSpecOfTheStreamThatEndsIt() {
        queue.putAbsence();
        queue.putSpec("new".getBytes(UTF_8));

        assertThat(notices()).containsExactly("{\"type\":\"absent\"}", "new");
    }

    @Test
    void aCloseDropsWhatWaitsAndComesBeforeTheNextStream() {
        queue.putSpec("old".getBytes(UTF_8));
        queue.putTrajectory(new SharedMessage(new byte[0]));
        queue.putClose(true);
        queue.putSpec("new".getBytes(UTF_8));

        assertThat(notices()).containsExactly("{\"type\":\"closed\"}", "new");
        assertThat(queue.takeTrajectory()).isEmpty();
    }
}
