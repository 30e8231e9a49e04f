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
 * Hands the command line's {@link BrokerConnection} to the service's clients. It goes round Quarkus's configuration, which would
 * expand a {@code $} in a password, and take any variable that begins with KAFKA for a client's setting.
 */
@Singleton
public final class KafkaClientCustomizer implements ClientCustomizer<Map<String, Object>> {
    private static volatile @Nullable BrokerConnection connection;

    private final PollThrottle throttle;
    private final ServiceConfig service;

    KafkaClientCustomizer(PollThrottle throttle, ServiceConfig service) {
        this.throttle = throttle;
        this.service = service;
    }

    /** Before Quarkus starts. */
    public static void use(BrokerConnection connection) {
        KafkaClientCustomizer.connection = connection;
    }

    @Produces
    @Singleton
    @Identifier("default-kafka-broker")
    Map<String, Object> clientProperties() {
        return Objects.requireNonNull(connection).clientProperties(Map.of());
    }

    /** The channels have the settings already, but have turned each that looks like a number into one: 0123 into 123. */
    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> client) {
        client.putAll(clientProperties());
        client.put(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int)
                service.transferTimeout().toMillis());
        client.put(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG, List.of(PollThrottle.ThrottlingInterceptor.class));
        client.put(PollThrottle.PROPERTY, throttle);
        return client;
    }
}
