package io.meander.stream;

import io.meander.format.Words;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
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
 * transaction that fails is sent again, and one that is late in smaller parts. Memory goes back only for a record that can
 * never be written: its stream's {@link WriteLimits} are lowered, and its turn is done again.
 */
final class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    /** Outcomes that may wait. Fewer stall the workers during a commit; more only hold memory while the broker is away. */
    private static final int WAITING = 16;

    /** Of the outcomes that wait or are being committed. More gains nothing on a fast link. */
    private static final int MOST_BYTES = 64 << 20;

    /** Each rebalance fails a transaction, and the streams that stay should hardly notice. */
    private static final long FIRST_RETRY_MILLIS = 25;

    private static final long LONGEST_RETRY_MILLIS = 1000;

    /** How long outcomes that can wait do. A commit for each would take a third of the cores; longer makes them bursts. */
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** A lone outcome that is late this often, while empty records are not, is too large for the link. Once may be a pause. */
    private static final int MAX_LATE = 2;

    private static final long FAREWELL_MILLIS = 2000;

    private final BlockingQueue<Outcome> ready = new ArrayBlockingQueue<>(WAITING);
    private final int capacity;
    private final Semaphore room;
    private final Topics topics;
    private final Courier courier;
    private final WriteLimits writeLimits;
    private final Duration timeout;
    private final TransactionSizer sizer;
    private final LiveStreams live;
    private final Residents residents;
    private final Meters meters;
    private final Lock committing = new ReentrantLock(true);
    private final AtomicLong steps = new AtomicLong();
    private volatile ConsumerGroupMetadata membership = new ConsumerGroupMetadata("");

    /** Both since the last transaction that was committed. */
    private long pause = FIRST_RETRY_MILLIS;

    private int timesLate;

    Publisher(Settings settings, Courier courier, WriteLimits writeLimits, LiveStreams live, Meters meters) {
        capacity = (int) Math.min(MOST_BYTES, settings.queueMemory());
        room = new Semaphore(capacity, true);
        topics = new Topics(settings.prefix());
        this.courier = courier;
        this.writeLimits = writeLimits;
        timeout = Duration.ofSeconds(settings.transactionSeconds());
        sizer = new TransactionSizer(capacity, timeout);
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
        steps.incrementAndGet();
        while (!courier.connect()) {
            backOff();
        }
        while (true) {
            steps.incrementAndGet();
            Deque<Outcome> outcomes = new ArrayDeque<>(gather());
            steps.incrementAndGet();
            while (!outcomes.isEmpty()) {
                List<Outcome> batch = sizer.select(outcomes);
                if (courier.connect() && tryCommit(batch)) {
                    batch.forEach(done -> room.release(weightOf(outcomes.remove())));
                    steps.addAndGet(2);
                    pause = FIRST_RETRY_MILLIS;
                    timesLate = 0;
                } else {
                    backOff();
                }
            }
        }
    }

    private void backOff() throws InterruptedException {
        meters.countFailedTransaction();
        Thread.sleep(pause);
        pause = Math.min(2 * pause, LONGEST_RETRY_MILLIS);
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

    /** Tells whether all are committed or obsolete. */
    private boolean tryCommit(List<Outcome> batch) throws InterruptedException {
        List<Outcome> owned;
        Transaction transaction;
        Courier.Result result;
        committing.lock();
        try {
            owned = batch.stream().filter(outcome -> !outcome.isObsolete()).toList();
            if (owned.isEmpty()) {
                return true;
            }
            transaction = new Transaction(topics, owned);
            long began = System.nanoTime();
            result = courier.commit(transaction, membership);
            if (result == Courier.Result.COMMITTED) {
                sizer.noteCommitted(owned, Duration.ofNanos(System.nanoTime() - began));
                apply(owned, transaction);
                return true;
            }
        } finally {
            committing.unlock();
        }
        transaction.refused().ifPresent(record -> {
            writeLimits.noteRefused(record.lane().stream, record.kind(), record.bytes());
            record.lane().rollBack();
        });
        if (result == Courier.Result.LATE) {
            sizer.noteLate(owned);
            if (owned.size() == 1) {
                noteLateAlone(owned.get(0), transaction);
            } else {
                steps.addAndGet(2); // the next batch is smaller
            }
        }
        return false;
    }

    /** It counts against the update only if a probe gets through, for which the link has a while to drain. */
    private void noteLateAlone(Outcome outcome, Transaction transaction) throws InterruptedException {
        Transaction.LargeRecord largest = transaction.largest().orElse(null);
        if (largest == null) {
            return;
        }
        Deadline drained = Deadline.after(timeout.multipliedBy(2));
        while (!courier.probe(transaction, membership)) {
            if (drained.hasPassed() || outcome.isObsolete()) {
                timesLate = 0;
                return;
            }
            backOff();
        }
        steps.addAndGet(2);
        if (++timesLate >= MAX_LATE && !outcome.isObsolete()) {
            writeLimits.noteLate(largest.lane().stream, largest.kind(), largest.bytes());
            largest.lane().rollBack();
        }
    }

    private void apply(List<Outcome> owned, Transaction transaction) {
        for (Outcome outcome : owned) {
            live.apply(outcome, transaction);
            outcome.partition().noteCommit(outcome);
            residents.touch(outcome.lane());
            meters.count(outcome);
            noteRejections(outcome);
        }
        residents.trim();
    }

    private void noteRejections(Outcome outcome) {
        for (Effect effect : outcome.effects()) {
            if (effect instanceof Effect.Reject reject) {
                writeLimits.noteRejected(outcome.lane().stream);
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
