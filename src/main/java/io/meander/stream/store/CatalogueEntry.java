package io.meander.stream.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.stream.kafka.RecordLocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stream's record in the catalogue topic, as JSON: its summary and the locations of its other records. It describes
 * only what has been committed, and can always be rebuilt from the other topics.
 *
 * @param state the location of the stream's state
 * @param trajectory the location of its last message, if it has one
 * @param specSince an offset on the state topic that changes whenever the spec does
 * @param handled the offset of the last update that has taken effect or been rejected, or -1
 */
public record CatalogueEntry(
        int version,
        StreamSummary summary,
        RecordLocation state,
        @Nullable RecordLocation trajectory,
        long specSince,
        long handled) {
    private static final int VERSION = 1;
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public CatalogueEntry(
            StreamSummary summary, RecordLocation state, @Nullable RecordLocation last, long specSince, long handled) {
        this(VERSION, summary, state, last, specSince, handled);
    }

    CatalogueEntry withHandled(long update) {
        return new CatalogueEntry(summary, state, trajectory, specSince, update);
    }

    public byte[] toBytes() {
        try {
            return JSON.writeValueAsBytes(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty for a tombstone, or a record that is damaged or of another version, which the next owner rebuilds. */
    public static Optional<CatalogueEntry> fromBytes(byte @Nullable [] record) {
        try {
            return Optional.ofNullable(record == null ? null : JSON.readValue(record, CatalogueEntry.class))
                    .filter(entry -> entry.version == VERSION && entry.summary != null && entry.state != null)
                    .filter(entry -> entry.summary.stream() != null && entry.summary.shape() != null);
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
