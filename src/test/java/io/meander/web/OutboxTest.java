package io.meander.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.stream.Broadcast;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final Outbox outbox = new Outbox();

    private List<String> notices() {
        return Stream.generate(outbox::takeNotice)
                .takeWhile(Optional::isPresent)
                .map(notice -> new String(notice.orElseThrow(), UTF_8))
                .toList();
    }

    @Test
    void itKeepsOnlyTheNewestOfWhatIsNeverTaken() {
        Broadcast newest = null;
        for (int k = 1; k <= 1000; k++) {
            newest = new Broadcast(new byte[0]);
            outbox.putTrajectory(newest);
            outbox.putSpec(("spec " + k).getBytes(UTF_8));
            outbox.putRejection(("{\"n\":" + k + "}").getBytes(UTF_8));
        }

        assertThat(notices())
                .hasSize(1 + Outbox.MOST_REJECTIONS)
                .startsWith("spec 1000")
                .endsWith("{\"type\":\"rejected\",\"n\":1000}");
        assertThat(outbox.takeTrajectory()).containsSame(newest);
        assertThat(outbox.takeTrajectory()).isEmpty();
    }

    @Test
    void anAbsenceComesBeforeTheSpecOfTheStreamThatEndsIt() {
        outbox.putAbsence();
        outbox.putSpec("new".getBytes(UTF_8));

        assertThat(notices()).containsExactly("{\"type\":\"absent\"}", "new");
    }

    @Test
    void aCloseDropsWhatWaitsAndComesBeforeTheNextStream() {
        outbox.putSpec("old".getBytes(UTF_8));
        outbox.putTrajectory(new Broadcast(new byte[0]));
        outbox.putClose(true);
        outbox.putSpec("new".getBytes(UTF_8));

        assertThat(notices()).containsExactly("{\"type\":\"closed\"}", "new");
        assertThat(outbox.takeTrajectory()).isEmpty();
    }
}
