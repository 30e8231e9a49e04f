package io.meander.stream.runtime;

import java.util.Objects;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * Detects that a library has run out of memory. Kafka's clients, the broker, Vert.x and SmallRye each catch the error,
 * log it and go on, perhaps having lost a thread. The log is the only place where they report it.
 */
final class OutOfMemoryLogHandler extends Handler {
    private static final Logger ROOT = Logger.getLogger("");
    private static final Logger CONNECTOR = Logger.getLogger("io.smallrye.reactive.messaging.kafka");

    /** SmallRye's id for a poll that has failed. It is a warning, and the next poll follows at least half a second later. */
    private static final String POLL_FAILED = "SRMSG18285";

    private static final int MAX_CAUSES = 10;

    private final Runnable whenPollFails;
    private final Runnable whenOtherFails;

    private OutOfMemoryLogHandler(Runnable whenPollFails, Runnable whenOtherFails) {
        this.whenPollFails = whenPollFails;
        this.whenOtherFails = whenOtherFails;
    }

    static void install(Runnable whenPollFails, Runnable whenOtherFails) {
        if (!CONNECTOR.isLoggable(Level.WARNING)) {
            CONNECTOR.setLevel(Level.WARNING);
        }
        ROOT.addHandler(new OutOfMemoryLogHandler(whenPollFails, whenOtherFails));
    }

    @Override
    public void publish(LogRecord record) {
        boolean isOutOfMemory = Stream.iterate(record.getThrown(), Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .anyMatch(OutOfMemoryError.class::isInstance);
        // Meander's own code logs only the errors that it has handled.
        if (isOutOfMemory && !String.valueOf(record.getLoggerName()).startsWith("io.meander.")) {
            (String.valueOf(record.getMessage()).startsWith(POLL_FAILED) ? whenPollFails : whenOtherFails).run();
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
