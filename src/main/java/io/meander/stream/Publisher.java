package io.meander.stream;

import io.meander.format.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/**
 * Commits outcomes on one thread, all that are ready in one short transaction, while the workers go on solving. A
 * transaction that fails is sent again, so memory never has to go back: it is only ever ahead of Kafka.
 */
final class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    /** Outcomes that may wait. Fewer stall the workers during a commit; more only hold memory while the broker is away. */
    private static final int WAITING = 16;

    /** More would not get through a slow network before the transaction's time is up. */
    private static final int MOST_BYTES = 64 << 20;

    /** Each rebalance fails a transaction, and the streams that stay should hardly notice. */
    private static final long FIRST_RETRY_MILLIS = 25;

    private static final long LONGEST_RETRY_MILLIS = 1000;

    /** How long outcomes that can wait do. A commit for each would take a third of the cores; longer makes them bursts. */
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long FAREWELL_MILLIS = 2000;

    private final BlockingQueue<Outcome> ready = new ArrayBlockingQueue<>(WAITING);
    private final int capacity;
    private final Semaphore room;
    private final Topics topics;
    private final Courier courier;
    private final LiveStreams live;
    private final Residents residents;
    private final Meters meters;
    private final Lock committing = new ReentrantLock(true);
    private final AtomicLong steps = new AtomicLong();
    private volatile ConsumerGroupMetadata membership = new ConsumerGroupMetadata("");

    Publisher(Settings settings, Courier courier, LiveStreams live, Meters meters) {
        capacity = (int) Math.min(MOST_BYTES, settings.queueMemory());
        room = new Semaphore(capacity, true);
        topics = new Topics(settings.prefix());
        this.courier = courier;
        this.live = live;
        this.meters = meters;
        residents = new Residents(settings.streamMemory(), lane -> live.putAway(lane.stream));
        meters.watch(residents, live);
    }

    /** Queues an outcome, and waits while the queue is full. */
    void submit(Outcome outcome) {
        try {
            room.acquire(weightOf(outcome));
            ready.put(outcome);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private int weightOf(Outcome outcome) {
        return (int) Math.min(capacity, outcome.bytes());
    }

    /** The broker refuses commits under an outdated membership, which is what stops an instance that was replaced. */
    void setMembership(ConsumerGroupMetadata newMembership) {
        membership = newMembership;
    }

    /** Returns once no transaction for the partition is under way. None will follow. */
    void revoke(Partition partition) {
        committing.lock();
        try {
            partition.revoke();
            residents.release(partition);
            live.release(partition.number);
        } finally {
            committing.unlock();
        }
    }

    /** Likewise for all, as the process ends. A transaction that Kafka does not answer is left to time out. */
    void abandon(Collection<Partition> partitions) throws InterruptedException {
        partitions.forEach(Partition::revoke);
        if (committing.tryLock(FAREWELL_MILLIS, TimeUnit.MILLISECONDS)) {
            committing.unlock();
        }
    }

    /** A count that is odd while it waits for Kafka to take something, and moves on when Kafka has. */
    long steps() {
        return steps.get();
    }

    /** Runs until it is interrupted. */
    void run() throws InterruptedException {
        publish(List.of()); // which only connects
        while (true) {
            publish(gather());
        }
    }

    private void publish(List<Outcome> outcomes) throws InterruptedException {
        steps.incrementAndGet();
        for (long pause = FIRST_RETRY_MILLIS;
                !(courier.connect() && tryCommit(outcomes));
                pause = Math.min(2 * pause, LONGEST_RETRY_MILLIS)) {
            meters.countFailedTransaction();
            Thread.sleep(pause);
        }
        steps.incrementAndGet();
        room.release(outcomes.stream().mapToInt(this::weightOf).sum());
    }

    private List<Outcome> gather() throws InterruptedException {
        List<Outcome> outcomes = new ArrayList<>();
        Outcome next = ready.take();
        long deadline = System.nanoTime() + LINGER_NANOS;
        while (next != null) {
            outcomes.add(next);
            boolean lingers = next.canWait() && outcomes.size() < WAITING && room.availablePermits() > capacity / 2;
            next = lingers ? ready.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS) : null;
        }
        ready.drainTo(outcomes);
        return outcomes;
    }

    private boolean tryCommit(List<Outcome> outcomes) {
        committing.lock();
        try {
            return tryCommitOwned(outcomes);
        } finally {
            committing.unlock();
        }
    }

    private boolean tryCommitOwned(List<Outcome> outcomes) {
        List<Outcome> owned = outcomes.stream()
                .filter(outcome -> !outcome.partition().isRevoked())
                .toList();
        if (owned.isEmpty()) {
            return true;
        }
        Transaction transaction = new Transaction(topics, owned);
        if (!courier.commit(transaction, membership)) {
            return false;
        }
        for (Outcome outcome : owned) {
            live.apply(outcome, transaction);
            outcome.partition().noteCommit(outcome);
            residents.touch(outcome.lane());
            meters.count(outcome);
            logRejections(outcome);
        }
        residents.trim();
        return true;
    }

    private void logRejections(Outcome outcome) {
        for (Effect effect : outcome.effects()) {
            if (effect instanceof Effect.Reject reject) {
                Source source = reject.rejection().source();
                LOG.warnf(
                        "%s %s-%d@%d: %s",
                        reject.rejection().isKept() ? "No trajectory for" : "Rejected",
                        topics.updates(),
                        source.partition(),
                        source.offset(),
                        Words.oneLine(reject.rejection().reason()));
            }
        }
    }
}
