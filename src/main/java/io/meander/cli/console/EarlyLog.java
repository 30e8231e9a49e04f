package io.meander.cli.console;

import java.util.logging.Level;
import java.util.logging.Logger;

/** The log before Quarkus has set it up. */
public final class EarlyLog {
    private EarlyLog() {}

    /** Until Quarkus starts, if it does, records of every level are queued for it, and Kafka writes thousands. */
    public static void disable() {
        Logger.getLogger("").setLevel(Level.OFF);
    }
}
