package io.meander.stream.processor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.Update;
import io.meander.format.image.EncodedFrame;
import io.meander.format.image.ImageFormat;
import io.meander.format.image.NonImageFormat;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.format.update.ObservationJson;
import io.meander.format.update.SpecJson;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor.StreamExecutor;
import io.meander.text.Wording;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the value of a record as an {@link Update}, within the limits on memory and time. It needs no header. */
final class UpdateParser {
    /** The values of {@code type} that make an {@link Update.Observation}. */
    static final Set<String> OBSERVATION_TYPES = Set.of("events", "grid", "position");

    /** All values of {@code type}, as messages list them. */
    static final String TYPES = "\"spec\", \"events\", \"grid\", \"position\" or \"close\"";

    final InputLimits limits;

    private final int maxEvents;
    private final StreamExecutor executor;

    UpdateParser(ServiceConfig config, StreamExecutor executor) {
        this.executor = executor;
        limits = new InputLimits(config.maxPixels(), config.maxPoints(), config.maxSources(), config.maxCells());
        maxEvents = config.maxEvents();
    }

    /** Empty if the record closes the stream. Decodes no frame. Throws an {@link InputException} for a bad update. */
    Optional<Update> parse(UpdateRecord record, Job job) {
        byte[] value = record.value();
        if (value == null) {
            return Optional.empty();
        }
        if (value.length == 0) {
            throw badUpdate("the value is empty; send an image or a JSON update, or null to close the stream");
        }
        if (ImageFormat.detect(value).isPresent()) {
            return Optional.of(new Update.NewFrame(new EncodedFrame(value)));
        }
        if (!Json.looksLikeObject(value)) {
            throw badUpdate("the value is neither a JSON object nor an image "
                    + NonImageFormat.detect(value)
                            .map(kind -> "that Meander reads, but " + kind.descriptionAndAdvice())
                            .orElse("in " + ImageFormat.NAMES));
        }
        executor.run(JsonScanner.TEXT_MEMORY_FACTOR * value.length, () -> checkLengths(value));
        double sentAt = record.source().seconds();
        long bytes = JsonScanner.estimateParseMemory(value);
        return executor.run(bytes, () -> parse(Json.readObject(value, Code.BAD_UPDATE), job, sentAt));
    }

    private Optional<Update> parse(ObjectNode object, Job job, double sentAt) {
        String type = object.hasNonNull("type") ? object.path("type").asText() : "";
        if (type.equals("close")) {
            return Optional.empty();
        }
        Update update = switch (type) {
            case "spec" -> new Update.NewJob(SpecJson.readJob(object, limits), sentAt);
            case "events" -> new Update.NewEvents(ObservationJson.readEvents(object, job.patrol(), sentAt), sentAt);
            case "grid" -> new Update.NewGrid(ObservationJson.readGrid(object, limits), sentAt);
            case "position" -> {
                job.checkTakesPositions(); // before its fields, whose errors would mislead
                yield new Update.NewPosition(ObservationJson.readPosition(object, sentAt), sentAt);
            }
            case "" -> throw badUpdate("the JSON update has no type; add \"type\": " + TYPES);
            default ->
                throw badUpdate("this release takes no update of type " + Wording.quote(type) + "; use " + TYPES);
        };
        return Optional.of(update);
    }

    /** Checks the lengths of the arrays before they are built, as they take many times the memory of their text. */
    private byte[] checkLengths(byte[] json) {
        Map<String, Integer> maxLengths = Map.of("events", maxEvents, "values", limits.cells());
        JsonScanner.findOversizedArray(json, maxLengths, Code.BAD_UPDATE).ifPresent(array -> {
            String advice = array.equals("events")
                    ? "send them in several updates, or raise " + UserSetting.MAX_EVENTS
                    : "use a coarser grid, or raise " + UserSetting.MAX_CELLS;
            String problem = "the update has more " + array + " than the limit of " + maxLengths.get(array);
            throw new InputException(Code.TOO_LARGE, problem + "; " + advice);
        });
        return json;
    }

    private static InputException badUpdate(String reason) {
        return new InputException(Code.BAD_UPDATE, reason);
    }
}
