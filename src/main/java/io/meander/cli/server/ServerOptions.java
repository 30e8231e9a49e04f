package io.meander.cli.server;

import io.meander.cli.config.Configurable;
import io.meander.cli.config.ConnectionOptions;
import io.meander.cli.console.UsageException;
import io.meander.stream.kafka.EmbeddedBroker;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code serve} and {@code demo}. A null field means the command's own default. */
@Configurable
public final class ServerOptions {
    static final int DEFAULT_PORT = 8080;

    @Mixin
    ConnectionOptions broker;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            order = 1,
            description = "For HTTP; 0 is any free one (default: " + DEFAULT_PORT + ").")
    @Nullable
    Integer port;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            order = 2,
            description = "For the built-in broker, on loopback (default: " + EmbeddedBroker.DEFAULT_PORT + ").")
    @Nullable
    Integer kafkaPort;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            order = 3,
            description = "The built-in broker's data (default: meander-data; for demo, a temporary folder).")
    @Nullable
    Path dataDir;

    @Mixin
    AccessOptions access;

    @Mixin
    public LogOptions log;

    @Option(
            names = "--max-sources",
            paramLabel = "N",
            order = 96,
            description = "The most sources of grids in one stream (default: ${DEFAULT-VALUE}).")
    int maxSources;

    @Option(
            names = "--max-cells",
            paramLabel = "N",
            order = 97,
            description = "The most cells in all their layers (default: ${DEFAULT-VALUE}).")
    int maxCells;

    @Mixin
    BudgetOptions budget;

    void check() {
        budget.check();
        UsageException.require(maxSources > 0 && maxCells > 0, "--max-sources and --max-cells must be at least 1");
    }
}
