package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The largest records that may be written. They are the topics' limits, but for a stream of which Kafka has just failed to
 * take a record. That stream gets a lower limit for a while, so its update is rejected when its turn is done again.
 */
public final class RecordSizeLimits {
    /** How long a lowered limit holds once a rejection is committed. Each new try may hold up all streams for two time-outs. */
    private static final Duration LOWERED_AFTER_REJECTION = Duration.ofMinutes(1);

    /** Until that commit, which may wait for a long fit, or never come because the stream has moved. */
    private static final Duration LOWERED_BEFORE_REJECTION = Duration.ofDays(1);

    private final ServiceConfig config;
    private final Map<LimitKey, LoweredLimit> lowered = new ConcurrentHashMap<>();

    public enum RecordKind {
        UPDATE("the update", "send less, or raise --max-record-bytes and, to 16 times that, -Xmx"),
        TRAJECTORY("the trajectory", "use fewer points, or raise max.message.bytes on its topic"),
        STATE("the stream's state", "send less, or raise max.message.bytes and segment.bytes on the state topic");

        final String noun;
        final String remedy;

        RecordKind(String noun, String remedy) {
            this.noun = noun;
            this.remedy = remedy;
        }
    }

    private record LimitKey(String stream, RecordKind kind) {}

    private record LoweredLimit(int bytes, String reason, Deadline expiry, boolean isHeld) {}

    public RecordSizeLimits(ServiceConfig config) {
        this.config = config;
    }

    /** Throws an {@link InputException} if the record is too large. */
    void check(String stream, RecordKind kind, int bytes) {
        int limit = switch (kind) {
            case UPDATE -> config.maxUpdateBytes();
            case TRAJECTORY -> config.maxTrajectoryBytes();
            case STATE -> config.maxStateBytes();
        };
        if (bytes > limit) {
            String size = bytes == UpdateRecord.UNREADABLE_BYTES
                    ? ", or one before it in its batch, unpacks to more than memory holds"
                    : " has " + bytes + " bytes";
            throw new InputException(
                    Code.TOO_LARGE, kind.noun + size + ", and the limit is " + limit + "; " + kind.remedy);
        }
        checkLowered(stream, kind, bytes);
    }

    /** Likewise, against a lowered limit alone. */
    void checkLowered(String stream, RecordKind kind, int bytes) {
        LoweredLimit lower = lowered.get(new LimitKey(stream, kind));
        if (lower != null && bytes > lower.bytes && !lower.expiry.hasPassed()) {
            throw new InputException(Code.TOO_LARGE, kind.noun + " has " + bytes + " bytes, and " + lower.reason);
        }
    }

    /** Notes that a rejection has been committed. A limit that ended sooner could have one turn rolled back for ever. */
    public void onRejectionCommitted(String stream) {
        for (RecordKind kind : RecordKind.values()) {
            lowered.computeIfPresent(
                    new LimitKey(stream, kind),
                    (key, old) -> old.isHeld
                            ? old
                            : new LoweredLimit(old.bytes, old.reason, Deadline.after(LOWERED_AFTER_REJECTION), true));
        }
    }

    /** Notes that the broker has refused a record for its size. */
    public void onRefused(String stream, RecordKind kind, int bytes) {
        lower(stream, kind, bytes - 1, "the broker has refused one of " + bytes + "; " + kind.remedy);
    }

    /** Notes that a record does not reach the broker in time. Those that are nearly as large will not either. */
    public void onTimedOut(String stream, RecordKind kind, int bytes) {
        lower(
                stream,
                kind,
                bytes - bytes / 4,
                "one of " + bytes + " has not reached the broker within " + config.transactionSeconds()
                        + " s; send less, or raise --transaction-seconds");
    }

    private void lower(String stream, RecordKind kind, int bytes, String reason) {
        lowered.values().removeIf(old -> old.expiry.hasPassed());
        lowered.put(
                new LimitKey(stream, kind),
                new LoweredLimit(bytes, reason, Deadline.after(LOWERED_BEFORE_REJECTION), false));
    }
}
