package io.meander.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.concurrent.MemoryUse;
import io.meander.concurrent.TestBudgets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UploadLimiterTest {
    private static final int BUDGET = 1000;

    private long now;
    private final UploadLimiter uploads = new UploadLimiter(TestBudgets.withRoom(MemoryUse.UPLOADS, BUDGET), () -> now);

    private final class FakeUploader implements UploadLimiter.FlowControl {
        final UploadLimiter.Upload upload = uploads.open(this);
        boolean isPaused;
        int status;
        long sent;

        FakeUploader send(int bytes) {
            sent += bytes;
            isPaused = !upload.recordProgress(sent);
            return this;
        }

        @Override
        public void resume() {
            isPaused = false;
        }

        @Override
        public void abort(ProblemException why) {
            status = why.status.getStatusCode();
        }
    }

    private void pass(Duration time) {
        now += time.toNanos() + 1;
        uploads.abortOverdue();
    }

    @Test
    void allFinishInAnyOrderWithinTheBudgetOneUpdateAndAChunkEach() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            List<FakeUploader> senders = new ArrayList<>();
            while (senders.size() < 40) {
                senders.add(new FakeUploader());
            }
            while (!senders.isEmpty()) {
                List<FakeUploader> free =
                        senders.stream().filter(sender -> !sender.isPaused).toList();
                assertThat(free).isNotEmpty();
                FakeUploader next = free.get(random.nextInt(free.size())).send(10);
                assertThat(senders.stream().mapToLong(sender -> sender.sent).sum())
                        .isLessThanOrEqualTo(BUDGET + 900 + 40 * 10);
                if (next.sent == 900) {
                    senders.remove(next);
                    next.upload.close();
                }
            }
        }
    }

    @Test
    void aSlowSenderIsDroppedOnlyWhenAnotherWaits() {
        FakeUploader slow = new FakeUploader().send(BUDGET);
        pass(Duration.ofHours(1));
        assertThat(slow.status).isZero();

        FakeUploader next = new FakeUploader().send(1);
        assertThat(next.isPaused).isTrue();
        pass(Duration.ZERO);
        assertThat(slow.status).isEqualTo(408);
        slow.upload.close();
        assertThat(next.isPaused).isFalse();
        assertThat(next.status).isZero();
    }

    @Test
    void oneThatKafkaHoldsUpIsKeptAndThoseBehindItAreRejectedInTime() {
        FakeUploader whole = new FakeUploader().send(BUDGET);
        whole.upload.complete(BUDGET);
        List<FakeUploader> queue = new ArrayList<>();
        while (queue.size() < UploadLimiter.MAX_WAITING) {
            queue.add(new FakeUploader().send(1));
        }
        assertThat(new FakeUploader().send(1).status).isEqualTo(503);

        pass(UploadLimiter.SLOW_TRANSFER);
        assertThat(queue).allMatch(sender -> sender.status == 0);
        pass(UploadLimiter.MAX_WAIT);
        assertThat(queue).allMatch(sender -> sender.status == 503);
        assertThat(whole.status).isZero();
    }
}
