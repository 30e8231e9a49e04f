package io.meander.stream.publisher;

import static io.meander.stream.kafka.KafkaClientFactory.causeOf;

import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TopicRequirements;
import io.meander.stream.kafka.TopicSetup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@link TransactionBatch} in one Kafka transaction. A producer that the broker has fenced, as after a pause
 * longer than the transaction timeout, is recreated. What stops a zombie instance is therefore not the producer epoch
 * but its outdated consumer group generation. docs/architecture.md says why SmallRye's emitter cannot do this.
 */
@Singleton
final class TransactionalProducer {
    private static final Logger LOG = Logger.getLogger(TransactionalProducer.class);

    private final BrokerConnection connection;
    private final Duration timeout;
    private final Map<String, Object> properties = new HashMap<>();
    private @Nullable Producer<String, byte[]> producer;

    /** Unless the status is {@code COMMITTED}, nothing of the transaction has taken effect, or ever will. */
    enum CommitStatus {
        COMMITTED,
        TIMED_OUT,
        FAILED
    }

    TransactionalProducer(ServiceConfig config, BrokerConnection connection) {
        this.connection = connection;
        timeout = config.transactionTimeout();
        int smallest = Math.min(config.maxStateBytes(), config.maxTrajectoryBytes());
        int largest = TopicSetup.RECORD_OVERHEAD
                + Math.max(config.maxStateBytes(), Math.max(config.maxUpdateBytes(), config.maxTrajectoryBytes()));
        int transferMillis = (int) config.transferTimeout().toMillis();
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, config.prefix() + "-" + config.instance());
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) timeout.toMillis());
        properties.put(
                ProducerConfig.MAX_BLOCK_MS_CONFIG, config.recordTimeout().toMillis());
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, transferMillis);
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 4 * transferMillis);
        // The broker refuses the first request while the previous transaction completes; a second would overtake it.
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 5);
        // A topic's size limit applies to batches, so small records must not be batched beyond it.
        int batchBytes = Math.max(0, Math.min(smallest, TopicRequirements.MIN_RECORD_BYTES));
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, batchBytes);
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, largest);
        properties.put(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) largest);
    }

    /** Returns whether a transaction can begin. Also aborts one that an earlier producer with this id left open. */
    boolean connect() {
        if (producer == null) {
            try {
                producer = connection.newProducer(properties);
                producer.initTransactions();
            } catch (KafkaException e) {
                LOG.warnf("Cannot begin transactions: %s", causeOf(e));
                discard();
            }
        }
        return producer != null;
    }

    CommitStatus commit(TransactionBatch transaction, ConsumerGroupMetadata membership) {
        Producer<String, byte[]> current = producer;
        if (current == null) {
            return CommitStatus.FAILED;
        }
        Deadline deadline = Deadline.after(timeout);
        try {
            current.beginTransaction();
            List<Future<?>> sent = transaction.send(current);
            current.sendOffsetsToTransaction(transaction.offsets(), membership);
            await(sent, deadline);
            commitUntilAnswered(current);
            return CommitStatus.COMMITTED;
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException | IllegalStateException e) {
            if (deadline.hasPassed()) {
                LOG.warnf("A transaction has outlasted its %d s, and is given up", timeout.toSeconds());
                discard(); // an abort would wait for the records in flight
                return CommitStatus.TIMED_OUT;
            }
            Logger.Level level = causeOf(e) instanceof CommitFailedException ? Logger.Level.INFO : Logger.Level.WARN;
            LOG.logf(level, "A transaction failed: %s", causeOf(e));
            abort(current);
            return CommitStatus.FAILED;
        }
    }

    /**
     * Sends the transaction with empty values, and aborts it. If that succeeds within a quarter of the timeout, the
     * real one timed out because of its size and not because of an outage.
     */
    boolean probe(TransactionBatch transaction, ConsumerGroupMetadata membership) {
        Producer<String, byte[]> current = connect() ? producer : null;
        if (current == null) {
            return false;
        }
        try {
            current.beginTransaction();
            Deadline deadline = Deadline.after(timeout.dividedBy(4));
            List<Future<?>> sent = transaction.sendEmpty(current);
            current.sendOffsetsToTransaction(transaction.offsets(), membership);
            await(sent, deadline);
            boolean isInTime = !deadline.hasPassed();
            current.abortTransaction();
            return isInTime;
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException | IllegalStateException e) {
            discard();
            return false;
        }
    }

    private static void await(List<Future<?>> sent, Deadline deadline) {
        try {
            for (Future<?> record : sent) {
                record.get(deadline.remainingNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (ExecutionException | java.util.concurrent.TimeoutException e) {
            throw new KafkaException(causeOf(e));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private void abort(Producer<String, byte[]> current) {
        try {
            current.abortTransaction();
        } catch (KafkaException | IllegalStateException fenced) {
            discard();
        }
    }

    private void discard() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }

    /** A commit that has timed out may still succeed, so Kafka allows only a retry, not an abort. */
    private static void commitUntilAnswered(Producer<String, byte[]> current) {
        while (true) {
            try {
                current.commitTransaction();
                return;
            } catch (TimeoutException e) {
                LOG.warnf("Kafka does not answer: %s", e.getMessage());
            }
        }
    }
}
