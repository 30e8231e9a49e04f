package io.meander.web.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import io.meander.concurrent.TestBudgets;
import io.meander.web.ProblemException;
import io.meander.web.UploadLimiter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DownloadLimiterTest {
    private long now;
    private final DownloadLimiter downloads =
            new DownloadLimiter(TestBudgets.withRoom(MemoryUse.DOWNLOADS, 1000), () -> now);
    private final List<String> disconnected = new ArrayList<>();

    private Runnable send(String name, int bytes) {
        return downloads.admit(bytes, () -> disconnected.add(name));
    }

    @Test
    void aReaderIsDisconnectedOnlyWhenItIsSlowAndAnotherNeedsItsMemory() {
        send("huge", 5000).run();
        send("slow", 600);
        send("also slow", 600);
        assertThatThrownBy(() -> send("early", 1)).isInstanceOf(ProblemException.class);
        assertThat(disconnected).isEmpty();

        now += UploadLimiter.SLOW_TRANSFER.toNanos() + 1;
        send("late", 1);
        send("later", 1);
        assertThat(disconnected).containsExactly("slow");
    }

    @Test
    void aSlowReaderIsDisconnectedForAFitThatNeedsItsMemory() {
        MemoryBudget budget = TestBudgets.ofHeap(512);
        new DownloadLimiter(budget.share(MemoryUse.DOWNLOADS), () -> now)
                .admit(120 << 20, () -> disconnected.add("slow"));
        assertThat(budget.share(MemoryUse.FITS).acquire(192 << 20, () -> true)).isFalse();
        assertThat(disconnected).isEmpty();

        now += UploadLimiter.SLOW_TRANSFER.toNanos() + 1;
        assertThat(budget.share(MemoryUse.FITS).acquire(192 << 20, () -> true)).isTrue();
        assertThat(disconnected).containsExactly("slow");
    }
}
