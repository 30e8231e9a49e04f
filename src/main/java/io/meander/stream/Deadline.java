package io.meander.stream;

import java.time.Duration;
import org.apache.kafka.common.errors.TimeoutException;

/** A moment after which a wait is given up. */
record Deadline(long nanos) {
    static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime() + timeout.toNanos());
    }

    boolean hasPassed() {
        return System.nanoTime() - nanos >= 0;
    }

    /** The time that is left. Throws what Kafka's clients do if there is none. */
    Duration remaining() {
        if (hasPassed()) {
            throw new TimeoutException("the broker has not answered in time");
        }
        return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
    }
}
