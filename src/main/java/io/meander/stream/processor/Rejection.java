package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.format.json.Json;
import io.meander.stream.kafka.UpdateOrigin;
import org.jspecify.annotations.Nullable;

/**
 * A record of the rejected topic: an update that gave no result or was used only in part, and why. One that
 * {@code isKept} has taken effect all the same, and must not be sent again.
 */
public record Rejection(@Nullable String stream, UpdateOrigin source, String code, String reason, boolean isKept) {
    /** The code for a bug. */
    public static final String INTERNAL = "internal";

    /** In characters. It makes every rejection fit in the smallest record size that the topics may have. */
    private static final int MAX_REASON_LENGTH = 2000;

    static Rejection of(UpdateRecord record, InputException problem) {
        return of(record, problem.code().label(), String.valueOf(problem.getMessage()));
    }

    static Rejection of(UpdateRecord record, String code, String reason) {
        String cut = reason.length() > MAX_REASON_LENGTH ? reason.substring(0, MAX_REASON_LENGTH) + "…" : reason;
        return new Rejection(record.key(), record.source(), code, cut, false);
    }

    /** For an update of which some events are left out. */
    static Rejection ofPart(UpdateRecord record, String reason) {
        String code = InputException.Code.BAD_UPDATE.label();
        return new Rejection(record.key(), record.source(), code, reason + " (the other events are kept)", true);
    }

    Rejection asKept() {
        return new Rejection(stream, source, code, reason + " (the update is kept, and counts in the next fit)", true);
    }

    public byte[] toJson() {
        return Json.write(out -> {
            out.field("stream", stream).begin("source");
            out.field("partition", source.partition()).field("offset", source.offset());
            out.end().field("code", code).field("reason", reason);
            if (isKept) {
                out.field("kept", true);
            }
        });
    }
}
