package io.meander.stream.kafka;

import io.meander.UserSetting;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The address and security settings of every Kafka client, and the user's error messages for connection failures. It is
 * not a record, whose {@code toString} would print the secrets.
 */
public final class BrokerConnection {
    private final String bootstrap;
    private final Map<String, String> settings;

    /** @param settings client properties that suit producers, consumers and admins alike */
    public BrokerConnection(String bootstrap, Map<String, String> settings) {
        this.bootstrap = bootstrap;
        this.settings = Map.copyOf(settings);
    }

    /** Without TLS or a login. */
    public static BrokerConnection plaintext(String bootstrap) {
        return new BrokerConnection(bootstrap, Map.of());
    }

    public String bootstrap() {
        return bootstrap;
    }

    /** The connection's properties, overridden by the client's {@code own}. */
    public Map<String, Object> clientProperties(Map<String, ?> own) {
        Map<String, Object> all = new HashMap<>(settings);
        all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        all.putAll(own);
        return all;
    }

    /**
     * A consumer in no group, which reads only committed records unless {@code overrides} say otherwise. A fetch waits
     * up to {@code fetchWait} for records, and may delay the consumer's next request by as much.
     */
    Consumer<String, byte[]> newConsumer(
            Duration fetchWait, Map<String, Object> overrides, Deserializer<byte[]> values) {
        Map<String, Object> config = clientProperties(Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed"));
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) fetchWait.toMillis());
        config.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        config.putAll(overrides);
        return new KafkaConsumer<>(config, new StringDeserializer(), values);
    }

    /** A producer that keeps the order of its records, and by default sends them at once. */
    public Producer<String, byte[]> newProducer(Map<String, Object> overrides) {
        Map<String, Object> config =
                clientProperties(Map.of(ProducerConfig.LINGER_MS_CONFIG, 0, ProducerConfig.SEND_BUFFER_CONFIG, -1));
        config.putAll(overrides);
        return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /** Fails early, as Kafka's client would read the TLS alert as a response's length, allocate 350 MB, and retry. */
    void checkNotPlaintextToTlsPort() throws IOException {
        if (!usesTls() && BrokerProbe.probe(bootstrap) == BrokerProbe.TLS) {
            throw new IOException("Kafka at " + bootstrap + " expects TLS, and security.protocol is " + protocol()
                    + "; set it to SSL or SASL_SSL, in " + UserSetting.KAFKA_CONFIG + " or KAFKA_SECURITY_PROTOCOL");
        }
    }

    /** The error to show the user, if {@code failure} concerns connectivity, authentication or authorization. */
    Optional<IOException> explain(Throwable failure) {
        Stream<String> reasons = causes(failure).flatMap(cause -> reason(cause).stream());
        return reasons.findFirst().map(why -> new IOException(why, failure));
    }

    private Optional<String> reason(Throwable cause) {
        if (cause instanceof SslAuthenticationException) {
            return Optional.of(explainHandshakeFailure(cause));
        } else if (cause instanceof AuthenticationException) {
            return Optional.of("Kafka at " + bootstrap + " refused the login (" + cause.getMessage()
                    + "); check sasl.mechanism, and the name and password in sasl.jaas.config");
        } else if (cause instanceof AuthorizationException) {
            return Optional.of("Kafka at " + bootstrap + " denies this user a right (" + cause.getMessage()
                    + "); grant the ACLs in docs/security.md");
        }
        return cause instanceof TimeoutException ? Optional.of(explainTimeout()) : Optional.empty();
    }

    private String explainHandshakeFailure(Throwable failure) {
        String detail = String.valueOf(
                causes(failure).reduce(failure, (outer, inner) -> inner).getMessage());
        if (causes(failure).anyMatch(cause -> String.valueOf(cause.getMessage()).startsWith("PKIX path"))) {
            return "the certificate of Kafka at " + bootstrap + " is not trusted (" + detail
                    + "); check that it is valid, and name its authority's in ssl.truststore.location";
        }
        return "TLS with Kafka at " + bootstrap + " failed (" + detail
                + "); use a name that its certificate has, and check ssl.keystore.location if it asks for one of yours";
    }

    /** A broker silently disconnects a client that uses the wrong protocol, so the client sees only a timeout. */
    private String explainTimeout() {
        BrokerProbe answer = BrokerProbe.probe(bootstrap);
        if (answer == BrokerProbe.NO_ANSWER) {
            return "no Kafka broker answers at " + bootstrap + "; start \"meander serve\", or check "
                    + UserSetting.BOOTSTRAP;
        }
        if (answer == BrokerProbe.PLAINTEXT && usesTls()) {
            return "Kafka at " + bootstrap + " has no TLS, and security.protocol is " + protocol()
                    + "; use its port for TLS, or another protocol";
        }
        return "Kafka at " + bootstrap + " takes connections but does not serve this one; check that it needs no other"
                + " security.protocol than " + protocol() + ", and that its advertised listeners can be reached";
    }

    private String protocol() {
        return settings.getOrDefault(
                CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, CommonClientConfigs.DEFAULT_SECURITY_PROTOCOL);
    }

    private boolean usesTls() {
        return protocol().matches("(?i).*SSL");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
