package io.meander.stream;

import java.time.Duration;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/** A value of {@link System#nanoTime} at which a wait is given up. */
public record Deadline(long nanos) {
    public static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime() + timeout.toNanos());
    }

    /** Sleeps, and reports an interrupt as Kafka's clients do. */
    public static void sleep(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    public boolean hasPassed() {
        return System.nanoTime() - nanos >= 0;
    }

    /** The remaining time for a timed wait, or 0. */
    public long remainingNanos() {
        return Math.max(0, nanos - System.nanoTime());
    }

    /** The remaining time. Throws Kafka's {@link TimeoutException} if there is none. */
    public Duration remaining() {
        if (hasPassed()) {
            throw new TimeoutException("the broker has not answered in time");
        }
        return Duration.ofNanos(remainingNanos());
    }
}
