package io.meander.stream.kafka;

import io.meander.stream.ServiceConfig;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Creates the service's Kafka clients, other than the consumer of the updates channel, which SmallRye creates. */
@Singleton
public final class KafkaClientFactory {

    private final Map<String, Object> connection;
    private final int transferMillis;
    private @Nullable Admin admin;

    KafkaClientFactory(@Identifier("default-kafka-broker") Map<String, Object> connection, ServiceConfig config) {
        transferMillis = (int) config.transferTimeout().toMillis();
        this.connection = connection;
    }

    /**
     * A consumer in no group, which unless {@code overrides} say otherwise reads only what is committed.
     *
     * @param wait how long a fetch waits for records. The consumer's next request may have to wait as long
     */
    public Consumer<String, byte[]> newConsumer(Duration wait, Map<String, Object> overrides) {
        return newConsumer(wait, overrides, new ByteArrayDeserializer());
    }

    public Consumer<String, byte[]> newConsumer(
            Duration wait, Map<String, Object> overrides, Deserializer<byte[]> values) {
        Map<String, Object> config = new HashMap<>(connection);
        config.put(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG, transferMillis);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) wait.toMillis());
        config.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        config.putAll(overrides);
        return new KafkaConsumer<>(config, new StringDeserializer(), values);
    }

    /** A producer without transactions, which keeps the order of its records and sends them at once. */
    public Producer<String, byte[]> newProducer(Map<String, Object> overrides) {
        Map<String, Object> config = new HashMap<>(connection);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.SEND_BUFFER_CONFIG, -1);
        config.putAll(overrides);
        return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /** The shared admin client. */
    public synchronized Admin admin() {
        if (admin == null) {
            admin = Admin.create(connection);
        }
        return admin;
    }

    /** The end offsets: the last stable offsets if {@code committedOnly}, else the high watermarks. */
    public Map<TopicPartition, Long> endOffsets(
            Collection<TopicPartition> partitions, boolean committedOnly, Duration timeout) {
        return listOffsets(partitions, OffsetSpec.latest(), committedOnly, timeout);
    }

    /** The offsets that {@code spec} selects, with -1 for a partition that has no such offset. */
    public Map<TopicPartition, Long> listOffsets(
            Collection<TopicPartition> partitions, OffsetSpec spec, boolean committedOnly, Duration timeout) {
        ListOffsetsOptions options =
                new ListOffsetsOptions(committedOnly ? IsolationLevel.READ_COMMITTED : IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin().listOffsets(
                                partitions.stream().collect(Collectors.toMap(name -> name, name -> spec)),
                                options.timeoutMs((int) timeout.toMillis()))
                        .all())
                .forEach((name, found) -> offsets.put(name, found.offset()));
        return offsets;
    }

    /** The cause of a client's exception, or the exception itself if it has none. */
    public static Throwable causeOf(Exception failure) {
        return failure.getCause() == null ? failure : failure.getCause();
    }

    /** Waits for the result. Throws a {@link KafkaException} on failure. */
    public static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new KafkaException(causeOf(e).getMessage(), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
