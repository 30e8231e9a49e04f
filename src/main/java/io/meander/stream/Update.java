package io.meander.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Event;
import io.meander.format.ForeignKind;
import io.meander.format.Grid;
import io.meander.format.ImageKind;
import io.meander.format.Job;
import io.meander.format.Json;
import io.meander.format.JsonScan;
import io.meander.format.Limits;
import io.meander.format.ReadingJson;
import io.meander.format.SpecJson;
import io.meander.format.Words;
import io.meander.patrol.Position;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a record asks of its stream. The kind is told from the value's bytes alone. */
sealed interface Update {
    /** The types of {@link Reading}. */
    Set<String> READINGS = Set.of("events", "grid", "position");

    String TYPES = "\"spec\", \"events\", \"grid\", \"position\" or \"close\"";

    /** A whole new density, as an image file. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record Frame(byte[] image) implements Update {}

    record NewSpec(Job job) implements Update {}

    record Close() implements Update {}

    /** Adds to what the stream knows, so that a newer one never supersedes it. */
    sealed interface Reading extends Update {}

    record Events(List<Event> events) implements Reading {}

    record Sensors(Grid grid) implements Reading {}

    record NewPosition(Position position) implements Reading {}

    /** Throws an {@link InputException} unless it suits a stream under {@code job}. A frame's pixels are not looked at. */
    static Update parse(Arrival arrival, Job job, Settings settings, Workshop.Bay workshop) {
        byte[] value = arrival.value();
        if (value == null) {
            return new Close();
        }
        if (value.length == 0) {
            throw unusable("the value is empty; send an image or a JSON update, or null to close the stream");
        }
        if (ImageKind.of(value).isPresent()) {
            if (job.patrol().isPresent()) {
                throw unusable("a patrol takes no frames; send events or a grid, or use another stream");
            }
            return new Frame(value);
        }
        if (!Json.looksLikeObject(value)) {
            throw unusable("the value is neither a JSON object nor an image "
                    + ForeignKind.of(value)
                            .map(kind -> "that Meander reads, but " + kind.nounAndCure())
                            .orElse("in " + ImageKind.NAMES));
        }
        workshop.run(JsonScan.COPIES * value.length, () -> checkLengths(value, settings));
        return workshop.run(
                JsonScan.footprint(value),
                () -> parse(Json.readObject(value, Code.BAD_UPDATE), job, arrival.source.seconds(), settings));
    }

    private static Update parse(ObjectNode object, Job job, double now, Settings settings) {
        Limits limits = new Limits(settings.maxPixels(), settings.maxPoints());
        String type = object.hasNonNull("type") ? object.path("type").asText() : "";
        return switch (type) {
            case "spec" -> new NewSpec(SpecJson.readJob(object, limits));
            case "events" -> new Events(ReadingJson.events(object, job.patrol(), now));
            case "grid" -> new Sensors(ReadingJson.grid(object, limits));
            case "position" -> {
                if (job.patrol().isEmpty()) {
                    throw unusable("a position is for a patrol, and the stream is none; send a spec with patrol first");
                }
                yield new NewPosition(ReadingJson.position(object, now));
            }
            case "close" -> new Close();
            case "" -> throw unusable("the JSON update has no type; add \"type\": " + TYPES);
            default -> throw unusable("this release takes no update of type " + Words.quote(type) + "; use " + TYPES);
        };
    }

    /** Before the lists are built, as they take many times the memory of their text. */
    private static byte[] checkLengths(byte[] json, Settings settings) {
        Map<String, Integer> most = Map.of("events", settings.maxEvents(), "values", settings.maxCells());
        JsonScan.firstTooLong(json, most, Code.BAD_UPDATE).ifPresent(list -> {
            String cure = list.equals("events")
                    ? "send them in several updates, or raise --max-events"
                    : "use a coarser grid, or raise --max-cells";
            throw new InputException(
                    Code.TOO_LARGE,
                    "the update has more " + list + " than the limit of " + most.get(list) + "; " + cure);
        });
        return json;
    }

    private static InputException unusable(String reason) {
        return new InputException(Code.BAD_UPDATE, reason);
    }
}
