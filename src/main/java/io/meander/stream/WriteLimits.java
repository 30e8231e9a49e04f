package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The largest records that may be written. They are the topics' limits, but for a stream of which Kafka has just failed to
 * take a record. That stream gets a lower limit for a while, so its update is rejected when its turn is done again.
 */
final class WriteLimits {
    /** How long a lowered limit holds once a rejection is committed. Each new try may hold up all streams for two time-outs. */
    private static final Duration HOLD = Duration.ofMinutes(1);

    /** Until that commit, which may wait for a long fit, or never come because the stream has moved. */
    private static final Duration MAX_WAIT = Duration.ofDays(1);

    private final Settings settings;
    private final Map<Key, Lowered> lowered = new ConcurrentHashMap<>();

    enum Kind {
        UPDATE("the update", "send less, or raise --max-record-bytes and, to 16 times that, -Xmx"),
        TRAJECTORY("the trajectory", "use fewer points, or raise max.message.bytes on its topic"),
        STATE("the stream's state", "send less, or raise max.message.bytes and segment.bytes on the state topic");

        final String noun;
        final String cure;

        Kind(String noun, String cure) {
            this.noun = noun;
            this.cure = cure;
        }
    }

    private record Key(String stream, Kind kind) {}

    private record Lowered(int bytes, String reason, Deadline expiry, boolean isHeld) {}

    WriteLimits(Settings settings) {
        this.settings = settings;
    }

    /** Throws an {@link InputException} if the record is too large. */
    void check(String stream, Kind kind, int bytes) {
        int limit = switch (kind) {
            case UPDATE -> settings.maxUpdateBytes();
            case TRAJECTORY -> settings.maxTrajectoryBytes();
            case STATE -> settings.maxStateBytes();
        };
        if (bytes > limit) {
            String size = bytes == Arrival.UNREADABLE_BYTES
                    ? ", or one before it in its batch, unpacks to more than memory holds"
                    : " has " + bytes + " bytes";
            throw new InputException(
                    Code.TOO_LARGE, kind.noun + size + ", and the limit is " + limit + "; " + kind.cure);
        }
        checkLowered(stream, kind, bytes);
    }

    /** Likewise, against a lowered limit alone. */
    void checkLowered(String stream, Kind kind, int bytes) {
        Lowered lower = lowered.get(new Key(stream, kind));
        if (lower != null && bytes > lower.bytes && !lower.expiry.hasPassed()) {
            throw new InputException(Code.TOO_LARGE, kind.noun + " has " + bytes + " bytes, and " + lower.reason);
        }
    }

    /** Notes that a rejection has been committed. A limit that ended sooner could have one turn rolled back for ever. */
    void noteRejected(String stream) {
        for (Kind kind : Kind.values()) {
            lowered.computeIfPresent(
                    new Key(stream, kind),
                    (key, old) -> old.isHeld ? old : new Lowered(old.bytes, old.reason, Deadline.after(HOLD), true));
        }
    }

    /** Notes that the broker has refused a record for its size. */
    void noteRefused(String stream, Kind kind, int bytes) {
        lower(stream, kind, bytes - 1, "the broker has refused one of " + bytes + "; " + kind.cure);
    }

    /** Notes that a record does not reach the broker in time. Those that are nearly as large will not either. */
    void noteLate(String stream, Kind kind, int bytes) {
        lower(
                stream,
                kind,
                bytes - bytes / 4,
                "one of " + bytes + " has not reached the broker within " + settings.transactionSeconds()
                        + " s; send less, or raise --transaction-seconds");
    }

    private void lower(String stream, Kind kind, int bytes, String reason) {
        lowered.values().removeIf(old -> old.expiry.hasPassed());
        lowered.put(new Key(stream, kind), new Lowered(bytes, reason, Deadline.after(MAX_WAIT), false));
    }
}
