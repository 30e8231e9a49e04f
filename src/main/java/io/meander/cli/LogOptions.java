package io.meander.cli;

import io.meander.format.Words;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How much the service logs, and in what form. */
final class LogOptions {
    private static final List<String> LEVELS = List.of("error", "warn", "info", "debug", "trace");

    /** For each of those, the level of all but Kafka. Quarkus is built without what lies below DEBUG. */
    private static final List<String> OWN = List.of("ERROR", "WARN", "INFO", "DEBUG", "DEBUG");

    /** Kafka warns of much that it goes on to mend, and tells of every request at DEBUG. */
    private static final List<String> KAFKA = List.of("ERROR", "ERROR", "WARN", "INFO", "DEBUG");

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            order = 82,
            defaultValue = "${env:MEANDER_LOG_FORMAT:-text}",
            description = "text, or json for one object a line (default: ${DEFAULT-VALUE}).")
    private String format;

    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            order = 83,
            defaultValue = "${env:MEANDER_LOG_LEVEL:-warn}",
            description = "error, warn, info, debug or trace (default: ${DEFAULT-VALUE}).")
    private String level;

    /** Sets up the log, and gives the same form to all that {@code command} prints from here on, its error included. */
    void apply(CommandLine command) {
        UsageException.require(
                format.matches("(?i)text|json"),
                "--log-format is " + Words.quote(format) + "; it must be text or json");
        boolean isJson = format.equalsIgnoreCase("json");
        if (isJson) {
            JsonLines err = new JsonLines(command.getErr());
            command.setErr(err).setOut(new JsonLines(command.getOut()));
            Thread.setDefaultUncaughtExceptionHandler(
                    (thread, failure) -> err.error(thread.getName() + " failed: " + failure));
        }
        int rank = LEVELS.indexOf(level.toLowerCase(Locale.ROOT));
        UsageException.require(
                rank >= 0, "--log-level is " + Words.quote(level) + "; it must be one of " + String.join(", ", LEVELS));
        System.setProperty("quarkus.log.console.json.enabled", Boolean.toString(isJson));
        System.setProperty("meander.log.level", OWN.get(rank));
        System.setProperty("meander.log.kafka-level", KAFKA.get(rank));
    }
}
