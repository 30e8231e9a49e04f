package io.meander.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the service listens, and which broker it uses. A null leaves the choice to the command. */
final class ServerOptions {
    static final int DEFAULT_PORT = 8080;
    static final int DEFAULT_KAFKA_PORT = 9092;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            order = 0,
            defaultValue = "${env:MEANDER_BOOTSTRAP}",
            description = "A Kafka broker to use, in place of the built-in one.")
    @Nullable
    String bootstrap;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            order = 1,
            description = "For HTTP, on loopback; 0 is any free one (default: 8080).")
    @Nullable
    Integer port;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            order = 2,
            description = "For the built-in broker, likewise (default: 9092).")
    @Nullable
    Integer kafkaPort;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            order = 3,
            description = "The built-in broker's data (default: meander-data; for demo, a temporary folder).")
    @Nullable
    Path dataDir;
}
