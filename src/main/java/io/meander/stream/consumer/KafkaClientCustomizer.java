package io.meander.stream.consumer;

import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.BrokerConnection;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * Gives the {@link BrokerConnection} that start-up has validated to SmallRye's Kafka connector and to the other beans.
 * It bypasses Quarkus's {@code kafka.*} configuration, which would expand a {@code $} in a password variable, and take
 * any variable that begins with KAFKA for a client property.
 */
@Singleton
public record KafkaClientCustomizer(PollThrottle throttle, ServiceConfig config)
        implements ClientCustomizer<Map<String, Object>> {
    private static volatile @Nullable BrokerConnection connection;

    /** Must be called before Quarkus starts. */
    public static void use(BrokerConnection connection) {
        KafkaClientCustomizer.connection = connection;
    }

    @Produces
    @Singleton
    BrokerConnection connection() {
        return Objects.requireNonNull(connection);
    }

    @Produces
    @Singleton
    @Identifier("default-kafka-broker")
    Map<String, Object> clientProperties() {
        return connection().clientProperties(Map.of());
    }

    /** Sets the properties again, as the connector turns each that looks like a number into one: 0123 into 123. */
    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> client) {
        client.putAll(clientProperties());
        client.put(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int)
                config.transferTimeout().toMillis());
        client.put(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG, List.of(PollThrottle.ThrottlingInterceptor.class));
        client.put(PollThrottle.PROPERTY, throttle);
        return client;
    }
}
