package io.meander.format.incident;

import io.meander.format.json.Json;
import io.meander.format.json.JsonWriter;
import java.time.Instant;
import java.util.List;

/** Writes incidents as JSON updates of type {@code events}. */
public final class EventUpdateWriter {
    private EventUpdateWriter() {}

    /** An update, and the number of incidents in it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record EncodedEvents(byte[] update, int count) {}

    /** Encodes as many of the first {@code rows} as fit both limits, and at least one. */
    public static EncodedEvents firstBatch(List<Incident> rows, boolean isGeographic, int maxEvents, int maxBytes) {
        int count = Math.min(rows.size(), maxEvents);
        while (true) {
            byte[] update = write(rows.subList(0, count), isGeographic);
            if (update.length <= maxBytes || count == 1) {
                return new EncodedEvents(update, count);
            }
            count = (int) Math.max(1, 0.95 * count * maxBytes / update.length);
        }
    }

    /** Encodes all rows in one update. */
    public static byte[] write(List<Incident> rows, boolean isGeographic) {
        return Json.write(out -> {
            out.field("type", "events").objects("events", rows, (row, i) -> write(out, row, isGeographic));
        });
    }

    private static void write(JsonWriter out, Incident row, boolean isGeographic) {

        out.field(isGeographic ? "lon" : "x", row.x()).field(isGeographic ? "lat" : "y", row.y());
        if (row.hasTime()) {
            out.field(
                    "time", Instant.ofEpochMilli(Math.round(1000 * row.time())).toString());
        }
        if (!row.category().isEmpty()) {
            out.field("category", row.category());
        }
        if (row.weight() != 1) {
            out.field("weight", row.weight());
        }
    }
}
