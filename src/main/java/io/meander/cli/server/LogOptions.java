package io.meander.cli.server;

import io.meander.cli.config.Configurable;
import io.meander.cli.config.LaunchConfig;
import io.meander.cli.console.JsonLogWriter;
import io.meander.cli.console.UsageException;
import io.meander.text.Wording;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options for the level and the format of the log. */
@Configurable
public final class LogOptions {
    private static final String LEVELS = "error, warn, info, debug or trace";

    /**
     * The levels of the three groups of loggers. Quarkus is built without TRACE, and the broker warns of harmless
     * things.
     */
    private enum Verbosity {
        ERROR("ERROR", "ERROR", "ERROR"),
        WARN("WARN", "WARN", "ERROR"),
        INFO("INFO", "WARN", "WARN"),
        DEBUG("DEBUG", "INFO", "INFO"),
        TRACE("DEBUG", "DEBUG", "DEBUG");

        final String own;
        final String clients;
        final String broker;

        Verbosity(String own, String clients, String broker) {
            this.own = own;
            this.clients = clients;
            this.broker = broker;
        }
    }

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            order = 82,
            defaultValue = "text",
            description = "text, or json for one object a line (default: ${DEFAULT-VALUE}).")
    private String format;

    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            order = 83,
            defaultValue = "warn",
            description = LEVELS + " (default: ${DEFAULT-VALUE}).")
    private String level;

    /** Validates the options, and applies the format to all that {@code command} prints, errors included. */
    public void apply(CommandLine command) {
        UsageException.require(
                format.matches("(?i)text|json"),
                "--log-format is " + Wording.quote(format) + "; it must be text or json");
        boolean isJson = format.equalsIgnoreCase("json");
        if (isJson) {
            JsonLogWriter err = new JsonLogWriter(command.getErr());
            command.setErr(err).setOut(new JsonLogWriter(command.getOut()));
            Thread.setDefaultUncaughtExceptionHandler(
                    (thread, failure) -> err.error(thread.getName() + " failed: " + failure));
        }
        Verbosity chosen = Arrays.stream(Verbosity.values())
                .filter(known -> known.name().equalsIgnoreCase(level))
                .findFirst()
                .orElseThrow(
                        () -> new UsageException("--log-level is " + Wording.quote(level) + "; it must be " + LEVELS));
        LaunchConfig.set("quarkus.log.console.json.enabled", isJson);
        LaunchConfig.set("meander.log.level", chosen.own);
        LaunchConfig.set("meander.log.client-level", chosen.clients);
        LaunchConfig.set("meander.log.kafka-level", chosen.broker);
    }
}
