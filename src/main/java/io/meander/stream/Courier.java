package io.meander.stream;

import static io.meander.stream.Clients.causeOf;

import java.time.Duration;
import java.util.Map;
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
 * The transactional producer. One that the broker has fenced, as after a pause longer than a transaction may last, is
 * replaced. What keeps a replaced instance from writing is not that, but its outdated membership of the group.
 *
 * <p>SmallRye's {@code withTransaction} would not do: it commits only the offsets of one incoming message, and reports a
 * commit that failed as a success.
 */
final class Courier {
    private static final Logger LOG = Logger.getLogger(Courier.class);

    /**
     * A transaction that a dead instance left open holds up its successor and all readers for this long, and until the
     * broker next looks, which by default is every 10 s. Much less would abort large ones on slow networks.
     */
    private static final int TRANSACTION_MILLIS = 7000;

    private final Clients clients;
    private final Map<String, Object> config;
    private @Nullable Producer<String, byte[]> producer;

    Courier(Settings settings, Clients clients) {
        this.clients = clients;
        int largest = TopicSetup.RECORD_OVERHEAD
                + Math.max(
                        settings.maxStateBytes(), Math.max(settings.maxUpdateBytes(), settings.maxTrajectoryBytes()));
        config = Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                settings.prefix() + "-" + settings.instance(),
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                TRANSACTION_MILLIS,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                Clients.PATIENCE.toMillis(),
                // A broker turns a transaction's first request away while the last is closing. A second would overtake
                // it.
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
                5,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                largest,
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                (long) largest);
    }

    /** Tells whether a transaction can begin. The first call also ends any that an earlier run under this id left open. */
    boolean connect() {
        if (producer == null) {
            try {
                producer = clients.producer(config);
                producer.initTransactions();
            } catch (KafkaException e) {
                LOG.warnf("Cannot begin transactions: %s", causeOf(e));
                discard();
            }
        }
        return producer != null;
    }

    /** Tells whether it was committed. If not, nothing of it has taken effect, or ever will. */
    boolean commit(Transaction transaction, ConsumerGroupMetadata membership) {
        Producer<String, byte[]> open = producer;
        if (open == null) {
            return false;
        }
        try {
            open.beginTransaction();
            transaction.send(open);
            untilAnswered(() -> open.sendOffsetsToTransaction(transaction.offsets(), membership));
            untilAnswered(open::commitTransaction);
            return true;
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException | IllegalStateException e) {
            Logger.Level level = causeOf(e) instanceof CommitFailedException ? Logger.Level.INFO : Logger.Level.WARN;
            LOG.logf(level, "A transaction failed and will be sent again: %s", causeOf(e));
            abort(open);
            return false;
        }
    }

    private void abort(Producer<String, byte[]> open) {
        try {
            open.abortTransaction();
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
}
