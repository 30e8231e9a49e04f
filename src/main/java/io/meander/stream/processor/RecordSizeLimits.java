package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The size limits of the records that a stream may write. They are those of the topics, except after Kafka has failed
 * to take one of the stream's records. Its limit is then lowered for a while, so the repeated run rejects the update.
 */
@Singleton
public final class RecordSizeLimits {
    /** How long a limit stays lowered after the rejection. Each new attempt may block all streams for two timeouts. */
    private static final Duration LOWERED_AFTER_REJECTION = Duration.ofMinutes(1);

    /** How long it stays lowered before the rejection, which may wait for a long fit or never come. */
    private static final Duration LOWERED_BEFORE_REJECTION = Duration.ofDays(1);

    private final ServiceConfig config;
    private final Map<LimitKey, LoweredLimit> lowered = new ConcurrentHashMap<>();

    public enum RecordKind {
        UPDATE("the update", "send less, or raise " + UserSetting.MAX_RECORD_BYTES + " and, to 16 times that, -Xmx"),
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

    private record LoweredLimit(int bytes, String reason, Deadline expiry, boolean hasRejected) {
        LoweredLimit afterRejection() {
            return hasRejected ? this : new LoweredLimit(bytes, reason, Deadline.after(LOWERED_AFTER_REJECTION), true);
        }
    }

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

    /** Like {@link #check}, but only against a lowered limit. */
    void checkLowered(String stream, RecordKind kind, int bytes) {
        LoweredLimit lower = lowered.get(new LimitKey(stream, kind));
        if (lower != null && bytes > lower.bytes && !lower.expiry.hasPassed()) {
            throw new InputException(Code.TOO_LARGE, kind.noun + " has " + bytes + " bytes, and " + lower.reason);
        }
    }

    /** Starts the expiry of the stream's lowered limits. With an earlier one a run could roll back for ever. */
    public void onRejectionCommitted(String stream) {
        for (RecordKind kind : RecordKind.values()) {
            lowered.computeIfPresent(new LimitKey(stream, kind), (key, old) -> old.afterRejection());
        }
    }

    /** Lowers the limit below a record that the broker has refused for its size. */
    public void onRefused(String stream, RecordKind kind, int bytes) {
        lower(stream, kind, bytes - 1, "the broker has refused one of " + bytes + "; " + kind.remedy);
    }

    /** Lowers the limit well below a record that timed out, since records of nearly that size would too. */
    public void onTimedOut(String stream, RecordKind kind, int bytes) {
        String reason = "one of " + bytes + " has not reached the broker within " + config.transactionSeconds()
                + " s; send less, or raise " + UserSetting.TRANSACTION_SECONDS;
        lower(stream, kind, bytes - bytes / 4, reason);
    }

    private void lower(String stream, RecordKind kind, int bytes, String reason) {
        lowered.values().removeIf(old -> old.expiry.hasPassed());
        Deadline expiry = Deadline.after(LOWERED_BEFORE_REJECTION);
        lowered.put(new LimitKey(stream, kind), new LoweredLimit(bytes, reason, expiry, false));
    }
}
