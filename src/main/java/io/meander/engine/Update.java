package io.meander.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.PointEvent;
import io.meander.format.image.ImageFormat;
import io.meander.format.image.NonImageFormat;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.format.update.ObservationJson;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Position;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.processor.UpdateRecord;
import io.meander.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a record asks of its stream. The kind is told from the value's bytes alone. */
public sealed interface Update {
    /** The types of {@link Observation}. */
    Set<String> OBSERVATION_TYPES = Set.of("events", "grid", "position");

    String TYPES = "\"spec\", \"events\", \"grid\", \"position\" or \"close\"";

    /** A whole new density, as an image file. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record NewFrame(byte[] image) implements Update {}

    record NewJob(Job job) implements Update {}

    record CloseJob() implements Update {}

    /** Adds to what the stream knows, so that a newer one never supersedes it. */
    sealed interface Observation extends Update {}

    record NewEvents(List<PointEvent> events) implements Observation {}

    record NewGrid(SensorGrid grid) implements Observation {}

    record NewPosition(Position position) implements Observation {}

    /** Throws an {@link InputException} unless it suits a stream under {@code job}. A frame's pixels are not looked at. */
    static Update parse(UpdateRecord record, Job job, ServiceConfig config, SolverExecutor.StreamExecutor workshop) {
        byte[] value = record.value();
        if (value == null) {
            return new CloseJob();
        }
        if (value.length == 0) {
            throw unusable("the value is empty; send an image or a JSON update, or null to close the stream");
        }
        if (ImageFormat.detect(value).isPresent()) {
            if (job.patrol().isPresent()) {
                throw unusable("a patrol takes no frames; send events or a grid, or use another stream");
            }
            return new NewFrame(value);
        }
        if (!Json.looksLikeObject(value)) {
            throw unusable("the value is neither a JSON object nor an image "
                    + NonImageFormat.detect(value)
                            .map(kind -> "that Meander reads, but " + kind.descriptionAndAdvice())
                            .orElse("in " + ImageFormat.NAMES));
        }
        workshop.run(JsonScanner.TEXT_MEMORY_FACTOR * value.length, () -> checkLengths(value, config));
        return workshop.run(
                JsonScanner.estimateParseMemory(value),
                () -> parse(Json.readObject(value, Code.BAD_UPDATE), job, record.source.seconds(), config));
    }

    private static Update parse(ObjectNode object, Job job, double now, ServiceConfig config) {
        InputLimits limits = new InputLimits(config.maxPixels(), config.maxPoints());
        String type = object.hasNonNull("type") ? object.path("type").asText() : "";
        return switch (type) {
            case "spec" -> new NewJob(SpecJson.readJob(object, limits));
            case "events" -> new NewEvents(ObservationJson.readEvents(object, job.patrol(), now));
            case "grid" -> new NewGrid(ObservationJson.readGrid(object, limits));
            case "position" -> {
                if (job.patrol().isEmpty()) {
                    throw unusable("a position is for a patrol, and the stream is none; send a spec with patrol first");
                }
                yield new NewPosition(ObservationJson.readPosition(object, now));
            }
            case "close" -> new CloseJob();
            case "" -> throw unusable("the JSON update has no type; add \"type\": " + TYPES);
            default -> throw unusable("this release takes no update of type " + Wording.quote(type) + "; use " + TYPES);
        };
    }

    /** Before the lists are built, as they take many times the memory of their text. */
    private static byte[] checkLengths(byte[] json, ServiceConfig config) {
        Map<String, Integer> most = Map.of("events", config.maxEvents(), "values", config.maxCells());
        JsonScanner.findOversizedArray(json, most, Code.BAD_UPDATE).ifPresent(list -> {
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
