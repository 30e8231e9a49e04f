package io.meander.stream.kafka;

import io.meander.stream.ServiceConfig;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Creates the service's consumers outside the group, and holds its admin client. */
@Singleton
public final class KafkaClientFactory {

    private final BrokerConnection connection;
    private final int transferMillis;
    private @Nullable Admin admin;

    KafkaClientFactory(BrokerConnection connection, ServiceConfig config) {
        transferMillis = (int) config.transferTimeout().toMillis();
        this.connection = connection;
    }

    public Consumer<String, byte[]> newConsumer(Duration wait, Map<String, Object> overrides) {
        return newConsumer(wait, overrides, new ByteArrayDeserializer());
    }

    public Consumer<String, byte[]> newConsumer(
            Duration wait, Map<String, Object> overrides, Deserializer<byte[]> values) {
        Map<String, Object> config = new HashMap<>(overrides);
        config.putIfAbsent(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG, transferMillis);
        return connection.newConsumer(wait, config, values);
    }

    public synchronized Admin admin() {
        if (admin == null) {
            admin = Admin.create(connection.clientProperties(Map.of()));
        }
        return admin;
    }

    public static List<TopicPartition> partitionsOf(String topic, Collection<Integer> numbers) {
        return numbers.stream().map(number -> new TopicPartition(topic, number)).toList();
    }

    /** The end offsets: the last stable offsets if {@code committedOnly}, else the high watermarks. */
    public Map<TopicPartition, Long> endOffsets(
            Collection<TopicPartition> partitions, boolean committedOnly, Duration timeout) {
        return listOffsets(partitions, OffsetSpec.latest(), committedOnly, timeout);
    }

    /** The offsets that {@code spec} selects, with -1 for a partition that has no such offset. */
    public Map<TopicPartition, Long> listOffsets(
            Collection<TopicPartition> partitions, OffsetSpec spec, boolean committedOnly, Duration timeout) {
        IsolationLevel isolation = committedOnly ? IsolationLevel.READ_COMMITTED : IsolationLevel.READ_UNCOMMITTED;
        var options = new ListOffsetsOptions(isolation).timeoutMs((int) timeout.toMillis());
        var specs = partitions.stream().collect(Collectors.toMap(name -> name, name -> spec));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin().listOffsets(specs, options).all()).forEach((name, found) -> offsets.put(name, found.offset()));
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
