package io.meander.format.update;

import static io.meander.SpecChecks.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.MessageEncoding;
import io.meander.fit.Spec;
import io.meander.format.json.Json;
import io.meander.format.json.JsonField;
import io.meander.format.json.JsonWriter;
import io.meander.patrol.Patrol;
import io.meander.text.Wording;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads and writes a spec as JSON: the same in a file, on Kafka and in a stream's state. Null means absent. */
public final class SpecJson {
    /** How each field of a {@link Spec} is read. A new field gets an entry here, and a line in the writer below. */
    private static final Map<String, BiConsumer<Spec.Builder, JsonField>> SPEC_FIELDS = new LinkedHashMap<>();

    static {
        SPEC_FIELDS.put("shape", (spec, field) -> spec.shape(field.enumValue(Spec.Shape.values())));
        SPEC_FIELDS.put("points", (spec, field) -> spec.points(field.intAtLeast(1)));
        SPEC_FIELDS.put("curves", (spec, field) -> spec.curves(field.intAtLeast(1)));
        SPEC_FIELDS.put("weights", (spec, field) -> spec.weights(field.enumValue(Spec.Weights.values())));
        SPEC_FIELDS.put("density", (spec, field) -> spec.density(field.enumValue(Spec.Attraction.values())));
        SPEC_FIELDS.put("gamma", (spec, field) -> spec.gamma(field.number()));
        SPEC_FIELDS.put("contrast", (spec, field) -> spec.contrast(field.number()));
        SPEC_FIELDS.put("blur", (spec, field) -> spec.blur(field.number()));
        SPEC_FIELDS.put(
                "interpolation", (spec, field) -> spec.interpolation(field.enumValue(Spec.Interpolation.values())));
        SPEC_FIELDS.put("maxStep", (spec, field) -> spec.maxStep(field.number()));
        SPEC_FIELDS.put("maxAccel", (spec, field) -> spec.maxAccel(field.number()));
        SPEC_FIELDS.put("length", (spec, field) -> spec.length(field.number()));
        SPEC_FIELDS.put("minRadius", (spec, field) -> spec.minRadius(field.number()));
        SPEC_FIELDS.put("dashLength", (spec, field) -> spec.dashLength(field.number()));
        SPEC_FIELDS.put("closed", (spec, field) -> spec.closed(field.booleanValue()));
        SPEC_FIELDS.put("pins", SpecJson::readPins);
        SPEC_FIELDS.put("mean", SpecJson::readMean);
        SPEC_FIELDS.put("color", (spec, field) -> spec.color(field.booleanValue()));
        SPEC_FIELDS.put("backlog", (spec, field) -> spec.backlog(field.enumValue(Spec.Backlog.values())));
        SPEC_FIELDS.put("seed", (spec, field) -> spec.seed(field.longValue()));
    }

    /** The fields that a {@link Job} has beyond its {@link Spec}. */
    private static final List<String> JOB_FIELDS = List.of("width", "height", "halfLife", "bandwidth", "patrol");

    static final List<String> FIELDS = Stream.of(SPEC_FIELDS.keySet(), JOB_FIELDS, List.of("encoding"))
            .flatMap(Collection::stream)
            .toList();

    private static final List<String> PIN_KEYS = List.of("index", "x", "y");
    private static final String PIN_EXAMPLE = "{\"index\": 0, \"x\": 10, \"y\": 20}";
    private static final List<String> MEAN_KEYS = List.of("x", "y");
    private static final String MEAN_EXAMPLE = "{\"x\": 10, \"y\": 20}";

    private SpecJson() {}

    /** As {@link #readJob}, for input that is neither events nor grids. Rejects the fields that only a job has. */
    public static Spec read(ObjectNode object, InputLimits limits) {
        for (String name : JOB_FIELDS) {
            require(
                    !object.hasNonNull(name),
                    name + " applies to events and grids, not to this input; remove the field");
        }
        return readJob(object, limits).spec();
    }

    /** Reads a job or a spec update. Throws an {@link InputException} at the first field that is unknown or wrong. */
    public static Job readJob(ObjectNode object, InputLimits limits) {
        JsonField root = new JsonField("", object, Code.BAD_SPEC);
        Spec.Builder spec = Spec.builder();
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            String name = entry.getKey();
            if (!name.equals("type") || !entry.getValue().asText().equals("spec")) {
                checkName(name);
            }
            JsonField field = root.get(name);
            if (SPEC_FIELDS.containsKey(name) && field.isPresent()) {
                if (name.equals("points")) {
                    limits.checkPoints(field.longValue());
                }
                SPEC_FIELDS.get(name).accept(spec, field);
            }
        }

        OptionalInt width = optionalSide(root.get("width"));
        OptionalInt height = optionalSide(root.get("height"));
        JsonField encoding = root.get("encoding");
        limits.checkPixels("the domain", width.orElse(1), height.orElse(1));
        return new Job(
                spec.build(),
                width,
                height,
                root.get("halfLife").optionalNumber(),
                root.get("bandwidth").optionalNumber(),
                root.find("patrol").map(SpecJson::readPatrol),
                encoding.isPresent() ? encoding.enumValue(MessageEncoding.values()) : MessageEncoding.JSON);
    }

    private static void checkName(String name) {
        boolean isMisplaced = !FIELDS.contains(name) && PatrolJson.FIELDS.contains(name);
        require(!isMisplaced, "the spec has no field " + Wording.quote(name) + "; move it into \"patrol\"");
        JsonField.checkKnown("the spec", name, FIELDS, Code.BAD_SPEC);
    }

    private static Patrol readPatrol(JsonField patrol) {
        for (String name : List.of("points", "seed", "halfLife", "backlog")) {
            boolean isMisplaced = patrol.value().has(name);
            require(!isMisplaced, "patrol has no field \"" + name + "\"; move it out, to the top of the spec");
        }
        return PatrolJson.read(patrol);
    }

    private static void readMean(Spec.Builder spec, JsonField mean) {
        mean.checkKeys(MEAN_KEYS, MEAN_KEYS, MEAN_EXAMPLE);
        spec.mean(mean.get("x").number(), mean.get("y").number());
    }

    private static void readPins(Spec.Builder spec, JsonField pins) {
        spec.pins(pins.items(PIN_EXAMPLE).stream().map(SpecJson::readPin).toList());
    }

    private static Spec.Pin readPin(JsonField pin) {
        pin.checkKeys(PIN_KEYS, PIN_KEYS, PIN_EXAMPLE);
        long index = pin.get("index").longValue();
        if (index != (int) index) {
            throw pin.get("index").invalid("it must be from 0 to one less than points");
        }
        return new Spec.Pin((int) index, pin.get("x").number(), pin.get("y").number());
    }

    private static OptionalInt optionalSide(JsonField field) {
        return field.isPresent() ? OptionalInt.of(field.intAtLeast(1)) : OptionalInt.empty();
    }

    public static byte[] write(Spec spec) {
        return write(Job.of(spec));
    }

    /** Writes the job as an update, from which {@link #readJob} restores the same job. */
    public static byte[] write(Job job) {
        return Json.write(out -> {
            out.field("type", "spec");
            writeBasicFields(job.spec(), out);
            writeNonDefaultFields(job.spec(), out);
            job.width().ifPresent(width -> out.field("width", width));
            job.height().ifPresent(height -> out.field("height", height));
            job.halfLife().ifPresent(value -> out.field("halfLife", value));
            job.bandwidth().ifPresent(value -> out.field("bandwidth", value));
            if (job.encoding() != MessageEncoding.JSON) {
                out.field("encoding", Wording.nameOf(job.encoding()));
            }
            job.patrol().ifPresent(patrol -> PatrolJson.write(out, patrol));
        });
    }

    private static void writeBasicFields(Spec spec, JsonWriter out) {
        out.field("shape", Wording.nameOf(spec.shape()));
        out.field("points", spec.points());
        out.field("density", Wording.nameOf(spec.density()));
        spec.maxStep().ifPresent(value -> out.field("maxStep", value));
        spec.maxAccel().ifPresent(value -> out.field("maxAccel", value));
        out.field("backlog", Wording.nameOf(spec.backlog()));
        out.field("seed", spec.seed());
    }

    /** These are omitted at their defaults, so that an older release can read a spec that does not use them. */
    private static void writeNonDefaultFields(Spec spec, JsonWriter out) {
        Spec defaults = Spec.defaults();
        if (spec.curves() != defaults.curves()) {
            out.field("curves", spec.curves());
        }
        if (spec.weights() != defaults.weights()) {
            out.field("weights", Wording.nameOf(spec.weights()));
        }
        writeUnless(defaults.gamma(), out, "gamma", spec.gamma());
        writeUnless(defaults.contrast(), out, "contrast", spec.contrast());
        writeUnless(defaults.blur(), out, "blur", spec.blur());
        if (spec.interpolation() != defaults.interpolation()) {
            out.field("interpolation", Wording.nameOf(spec.interpolation()));
        }
        spec.length().ifPresent(value -> out.field("length", value));
        spec.minRadius().ifPresent(value -> out.field("minRadius", value));
        spec.dashLength().ifPresent(value -> out.field("dashLength", value));
        if (spec.closed()) {
            out.field("closed", true);
        }
        if (!spec.pins().isEmpty()) {
            out.objects("pins", spec.pins(), (pin, i) -> {
                out.field("index", pin.index()).field("x", pin.x()).field("y", pin.y());
            });
        }
        spec.mean().ifPresent(mean -> {
            out.begin("mean").field("x", mean.x()).field("y", mean.y()).end();
        });
        if (spec.color()) {
            out.field("color", true);
        }
    }

    private static void writeUnless(double defaultValue, JsonWriter out, String name, double number) {
        if (number != defaultValue) {
            out.field(name, number);
        }
    }
}
