package io.meander.stream;

import io.meander.format.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/**
 * Commits outcomes on one thread, all that are ready in one short transaction, while the workers go on solving. A
 * transaction that fails is aborted and sent again, so memory never has to go back: it is only ever ahead of Kafka.
 *
 * <p>This drives the producer itself. SmallRye's {@code withTransaction} commits only the offsets of one incoming
 * message, and reports a commit that failed as a success.
 */
final class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    /** Outcomes that may wait. Fewer stall the workers during a commit; more only hold memory while the broker is away. */
    private static final int WAITING = 16;

    private static final long RETRY_MILLIS = 250;

    /** How long outcomes that can wait do. A commit for each would take a third of the cores; longer makes them bursts. */
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final BlockingQueue<Outcome> ready = new ArrayBlockingQueue<>(WAITING);
    private final Topics topics;
    private final Inbox inbox;
    private final LiveStreams live;
    private volatile ConsumerGroupMetadata membership = new ConsumerGroupMetadata("");

    Publisher(Topics topics, Inbox inbox, LiveStreams live) {
        this.topics = topics;
        this.inbox = inbox;
        this.live = live;
    }

    /** Queues an outcome, and waits while the queue is full. */
    void submit(Outcome outcome) {
        try {
            ready.put(outcome);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** The broker refuses commits under an outdated membership, which is what stops an instance that was replaced. */
    void setMembership(ConsumerGroupMetadata newMembership) {
        membership = newMembership;
    }

    /** Returns once no transaction for the partition is under way. None will follow. */
    synchronized void revoke(Partition partition) {
        partition.revoke();
        live.release(partition.number);
    }

    /** Runs until it is interrupted, or throws when the producer cannot go on. */
    void run(Producer<String, byte[]> producer) throws InterruptedException {
        while (true) {
            List<Outcome> outcomes = gather();
            while (!tryCommit(producer, outcomes)) {
                Thread.sleep(RETRY_MILLIS);
            }
            outcomes.forEach(outcome -> outcome.arrivals().forEach(inbox::leave));
        }
    }

    private List<Outcome> gather() throws InterruptedException {
        List<Outcome> outcomes = new ArrayList<>();
        Outcome next = ready.take();
        long deadline = System.nanoTime() + LINGER_NANOS;
        while (next != null) {
            outcomes.add(next);
            boolean lingers = next.canWait() && outcomes.size() < WAITING;
            next = lingers ? ready.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS) : null;
        }
        ready.drainTo(outcomes);
        return outcomes;
    }

    private synchronized boolean tryCommit(Producer<String, byte[]> producer, List<Outcome> outcomes) {
        List<Outcome> owned = outcomes.stream()
                .filter(outcome -> !outcome.partition().isRevoked())
                .toList();
        if (owned.isEmpty()) {
            return true;
        }
        Transaction transaction = new Transaction(topics, owned);
        producer.beginTransaction();
        try {
            transaction.send(producer);
            untilAnswered(() -> producer.sendOffsetsToTransaction(transaction.offsets(), membership));
            untilAnswered(producer::commitTransaction);
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            LOG.warnf("A transaction failed and will be sent again: %s", e.getCause() == null ? e : e.getCause());
            untilAnswered(producer::abortTransaction);
            return false;
        }
        transaction.markCommitted();
        owned.forEach(outcome -> live.apply(outcome, transaction));
        owned.forEach(this::logRejections);
        return true;
    }

    /** After a time-out the request may still succeed, and the producer allows nothing but asking again. */
    private static void untilAnswered(Runnable request) {
        while (true) {
            try {
                request.run();
                return;
            } catch (TimeoutException e) {
                LOG.warnf("Kafka does not answer: %s", e.getMessage());
            }
        }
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
