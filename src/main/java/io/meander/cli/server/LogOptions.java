package io.meander.cli.server;

import io.meander.cli.config.Configurable;
import io.meander.cli.config.LaunchConfig;
import io.meander.cli.console.JsonLogWriter;
import io.meander.cli.console.UsageException;
import io.meander.text.Wording;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options for the level and the format of the log. */
@Configurable
public final class LogOptions {
    private static final String LEVELS = "error, warn, info, debug or trace";

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            order = 82,
            description = "text, or json for one object a line (default: ${DEFAULT-VALUE}).")
    private String format = "text";

    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            order = 83,
            description = LEVELS + " (default: ${DEFAULT-VALUE}).")
    private String level = "warn";

    /** Validates the options, and applies the format to all that {@code command} prints, errors included. */
    public void apply(CommandLine command) {
        boolean isKnown = format.matches("(?i)text|json");
        UsageException.require(isKnown, "--log-format is " + Wording.quote(format) + "; it must be text or json");
        boolean isJson = format.equalsIgnoreCase("json");
        if (isJson) {
            JsonLogWriter err = new JsonLogWriter(command.getErr());
            command.setErr(err).setOut(new JsonLogWriter(command.getOut()));
            Thread.setDefaultUncaughtExceptionHandler(
                    (thread, failure) -> err.error(thread.getName() + " failed: " + failure));
        }
        switch (level.toLowerCase(Locale.ROOT)) {
            case "error" -> setLevels("ERROR", "ERROR", "ERROR");
            case "warn" -> setLevels("WARN", "WARN", "ERROR"); // the broker warns of harmless things
            case "info" -> setLevels("INFO", "WARN", "WARN");
            case "debug" -> setLevels("DEBUG", "INFO", "INFO");
            case "trace" -> setLevels("DEBUG", "DEBUG", "DEBUG"); // Quarkus is built without TRACE
            default -> throw new UsageException("--log-level is " + Wording.quote(level) + "; it must be " + LEVELS);
        }
        LaunchConfig.set("quarkus.log.console.json.enabled", isJson);
    }

    private static void setLevels(String own, String kafkaClients, String broker) {
        LaunchConfig.set("meander.log.level", own);
        LaunchConfig.set("meander.log.client-level", kafkaClients);
        LaunchConfig.set("meander.log.kafka-level", broker);
    }
}
