package io.meander.cli.config;

import io.meander.cli.console.UsageException;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that select a broker and authenticate with it. */
@Configurable
public final class ConnectionOptions {
    private static final String LOCAL = EmbeddedBroker.HOST + ":" + EmbeddedBroker.DEFAULT_PORT;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            order = 80,
            description = "The Kafka broker (default: the built-in one, which serve starts at " + LOCAL + ").")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            order = 81,
            description = "Kafka's client properties for TLS and SASL. The variables KAFKA_SECURITY_PROTOCOL,"
                    + " KAFKA_SASL_* and KAFKA_SSL_* win over them.")
    private @Nullable String file;

    /** The connection of a command that starts no broker. The default is that of a local {@code serve}. */
    public BrokerConnection resolve(CommandSpec command) throws IOException {
        KafkaClientProperties settings = settings(command);
        return connect(Optional.ofNullable(bootstrap).or(settings::bootstrap).orElse(LOCAL), settings);
    }

    /** Empty if no broker is named, so that the built-in one is meant. */
    public Optional<BrokerConnection> resolveIfNamed(CommandSpec command) throws IOException {
        KafkaClientProperties settings = settings(command);
        Optional<String> named = Optional.ofNullable(bootstrap).or(settings::bootstrap);
        UsageException.require(
                named.isPresent() || !settings.isSecured(),
                "the built-in broker has no TLS or SASL; name yours with --bootstrap, or remove security.protocol");
        return named.map(address -> connect(address, settings));
    }

    private KafkaClientProperties settings(CommandSpec command) throws IOException {
        Path path = file == null || file.isEmpty() ? null : Path.of(file);
        return KafkaClientProperties.read(
                path, SettingSources.of(command), command.commandLine().getErr());
    }

    private static BrokerConnection connect(String addresses, KafkaClientProperties settings) {
        for (String address : addresses.split(",", -1)) {
            UsageException.require(
                    address.strip().matches("[^\\s$]+:\\d{1,5}"),
                    "--bootstrap is " + addresses + "; it must be HOST:PORT, such as localhost:9092");
        }
        KafkaClientValidator.validate(settings.values());
        return new BrokerConnection(addresses, settings.values());
    }
}
