package io.meander.cli.console;

import java.util.logging.Level;
import java.util.logging.Logger;

/** Controls logging before Quarkus has configured it. */
public final class EarlyLog {
    private EarlyLog() {}

    /** Turns logging off, or records of every level are queued until Quarkus starts. Kafka writes thousands. */
    public static void disable() {
        Logger.getLogger("").setLevel(Level.OFF);
    }
}
