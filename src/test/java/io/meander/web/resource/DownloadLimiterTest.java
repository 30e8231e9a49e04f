package io.meander.web.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.web.problem.ProblemException;
import io.meander.web.request.UploadLimiter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DownloadLimiterTest {
    private long now;
    private final DownloadLimiter downloads = new DownloadLimiter(1000, () -> now);
    private final List<String> cutOff = new ArrayList<>();

    private Runnable send(String name, int bytes) {
        return downloads.admit(bytes, () -> cutOff.add(name));
    }

    @Test
    void aReaderIsCutOffOnlyWhenItHasHadItsTimeAndAnotherNeedsItsMemory() {
        send("huge", 5000).run();
        send("slow", 600);
        send("also slow", 600);
        assertThatThrownBy(() -> send("early", 1)).isInstanceOf(ProblemException.class);
        assertThat(cutOff).isEmpty();

        now += UploadLimiter.SLOW_TRANSFER.toNanos() + 1;
        send("late", 1);
        send("later", 1);
        assertThat(cutOff).containsExactly("slow");
    }
}
