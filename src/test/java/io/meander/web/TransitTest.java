package io.meander.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TransitTest {
    private static final int BUDGET = 1000;

    private long now;
    private final Transit transit = new Transit(BUDGET, () -> now);

    private final class Sender implements Transit.Receiver {
        final Transit.Parcel parcel = transit.open(this);
        boolean isPaused;
        int status;
        long sent;

        Sender send(int bytes) {
            sent += bytes;
            isPaused = !parcel.mayGrowFrom(sent);
            return this;
        }

        @Override
        public void resume() {
            isPaused = false;
        }

        @Override
        public void drop(Problem why) {
            status = why.status().getStatusCode();
        }
    }

    private void pass(Duration time) {
        now += time.toNanos() + 1;
        transit.dropOverdue();
    }

    @Test
    void allFinishInAnyOrderWithinTheBudgetOneUpdateAndAPieceEach() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            List<Sender> senders = new ArrayList<>();
            while (senders.size() < 40) {
                senders.add(new Sender());
            }
            while (!senders.isEmpty()) {
                List<Sender> free =
                        senders.stream().filter(sender -> !sender.isPaused).toList();
                assertThat(free).isNotEmpty();
                Sender next = free.get(random.nextInt(free.size())).send(10);
                assertThat(senders.stream().mapToLong(sender -> sender.sent).sum())
                        .isLessThanOrEqualTo(BUDGET + 900 + 40 * 10);
                if (next.sent == 900) {
                    senders.remove(next);
                    next.parcel.close();
                }
            }
        }
    }

    @Test
    void aSlowSenderIsDroppedOnlyWhenAnotherWaits() {
        Sender slow = new Sender().send(BUDGET);
        pass(Duration.ofHours(1));
        assertThat(slow.status).isZero();

        Sender next = new Sender().send(1);
        assertThat(next.isPaused).isTrue();
        pass(Duration.ZERO);
        assertThat(slow.status).isEqualTo(408);
        slow.parcel.close();
        assertThat(next.isPaused).isFalse();
        assertThat(next.status).isZero();
    }

    @Test
    void oneThatKafkaHoldsUpIsKeptAndThoseBehindItAreTurnedAwayInTime() {
        Sender whole = new Sender().send(BUDGET);
        whole.parcel.seal(BUDGET);
        List<Sender> queue = new ArrayList<>();
        while (queue.size() < Transit.MOST_WAITING) {
            queue.add(new Sender().send(1));
        }
        assertThat(new Sender().send(1).status).isEqualTo(503);

        pass(Transit.SLOW);
        assertThat(queue).allMatch(sender -> sender.status == 0);
        pass(Transit.PATIENCE);
        assertThat(queue).allMatch(sender -> sender.status == 503);
        assertThat(whole.status).isZero();
    }
}
