package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The spec as a JSON object: the same in a file, on Kafka and in a stream's state. A null field is an absent one. */
public final class SpecJson {
    private static final List<String> FIELDS = List.of(
            "shape",
            "points",
            "weights",
            "density",
            "interpolation",
            "maxStep",
            "maxAccel",
            "length",
            "minRadius",
            "dashLength",
            "closed",
            "pins",
            "mean",
            "color",
            "backlog",
            "seed");

    /** Fields whose names are fixed for later releases. Until then, encoding may be given with its default value. */
    private static final List<String> RESERVED = List.of("width", "height", "halfLife", "encoding", "patrol");

    private static final List<String> PIN_KEYS = List.of("index", "x", "y");
    private static final String PIN_FORM = "{\"index\": 0, \"x\": 10, \"y\": 20}";
    private static final List<String> MEAN_KEYS = List.of("x", "y");
    private static final String MEAN_FORM = "{\"x\": 10, \"y\": 20}";

    private SpecJson() {}

    /**
     * The spec in {@code object}, which may be a whole spec update.
     *
     * @throws InputException at the first field that is unknown or wrong
     */
    public static Spec read(ObjectNode object, Limits limits) {
        Spec.Builder spec = Spec.builder();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String name = field.getKey();
            JsonNode value = field.getValue();
            if (name.equals("type") && value.asText().equals("spec")) {
                continue;
            }
            if (!FIELDS.contains(name)) {
                checkReserved(name, value);
            } else if (!value.isNull()) {
                set(spec, name, value, limits);
            }
        }
        return spec.build();
    }

    private static void set(Spec.Builder spec, String name, JsonNode value, Limits limits) {
        switch (name) {
            case "shape" -> spec.shape(choice(name, value, Spec.Shape.values()));
            case "points" -> spec.points(points(value, limits));
            case "density" -> spec.density(choice(name, value, Spec.Attraction.values()));
            case "maxStep" -> spec.maxStep(number(name, value));
            case "maxAccel" -> spec.maxAccel(number(name, value));
            case "weights" -> spec.weights(choice(name, value, Spec.Weights.values()));
            case "interpolation" -> spec.interpolation(choice(name, value, Spec.Interpolation.values()));
            case "length" -> spec.length(number(name, value));
            case "minRadius" -> spec.minRadius(number(name, value));
            case "dashLength" -> spec.dashLength(number(name, value));
            case "closed" -> spec.closed(truth(name, value));
            case "pins" -> spec.pins(pins(value));
            case "mean" -> {
                checkKeys(name, value, MEAN_KEYS, MEAN_FORM);
                spec.mean(number("mean.x", value.path("x")), number("mean.y", value.path("y")));
            }
            case "color" -> spec.color(truth(name, value));
            case "backlog" -> spec.backlog(choice(name, value, Spec.Backlog.values()));
            case "seed" -> spec.seed(wholeNumber(name, value));
            default -> throw new IllegalArgumentException(name);
        }
    }

    private static void checkReserved(String name, JsonNode value) {
        if (!RESERVED.contains(name)) {
            throw unknown(
                    "the spec",
                    name,
                    Stream.concat(FIELDS.stream(), RESERVED.stream()).toList());
        }
        if (!value.isNull() && !(name.equals("encoding") && value.asText().equals("json"))) {
            throw wrong(name, value, "this release does not support that; remove the field");
        }
    }

    private static List<Spec.Pin> pins(JsonNode list) {
        if (!list.isArray()) {
            throw wrong("pins", list, "it must be a list, such as [" + PIN_FORM + "]");
        }
        List<Spec.Pin> pins = new ArrayList<>();
        for (JsonNode pin : list) {
            String name = "pins[" + pins.size() + "]";
            checkKeys(name, pin, PIN_KEYS, PIN_FORM);
            long index = wholeNumber(name + ".index", pin.path("index"));
            if (index != (int) index) {
                throw wrong(name + ".index", pin.path("index"), "it must be from 0 to one less than points");
            }
            pins.add(new Spec.Pin((int) index, number(name + ".x", pin.path("x")), number(name + ".y", pin.path("y"))));
        }
        return pins;
    }

    /** Checks that {@code object} has all of {@code keys} and no other. */
    private static void checkKeys(String name, JsonNode object, List<String> keys, String form) {
        if (!object.isObject()) {
            throw wrong(name, object, "write it as " + form);
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (!keys.contains(field.getKey())) {
                throw unknown(name, field.getKey(), keys);
            }
        }
        for (String key : keys) {
            if (!object.hasNonNull(key)) {
                throw new InputException(Code.BAD_SPEC, name + " has no " + key + "; write it as " + form);
            }
        }
    }

    private static <E extends Enum<E>> E choice(String name, JsonNode value, E[] choices) {
        for (E choice : choices) {
            if (Words.of(choice).equals(value.textValue())) {
                return choice;
            }
        }
        String names = Arrays.stream(choices).map(Words::of).collect(Collectors.joining(", "));
        throw wrong(name, value, "it must be " + names.replaceFirst(", (\\w+)$", " or $1"));
    }

    private static boolean truth(String name, JsonNode value) {
        if (!value.isBoolean()) {
            throw wrong(name, value, "it must be true or false, without quotes");
        }
        return value.booleanValue();
    }

    private static int points(JsonNode value, Limits limits) {
        long count = wholeNumber("points", value);
        limits.checkPoints(count);
        if (count < 1) {
            throw wrong("points", value, "it must be at least 1");
        }
        return (int) count;
    }

    private static double number(String name, JsonNode value) {
        if (!value.isNumber()) {
            throw wrong(name, value, "it must be a number, without quotes");
        }
        return value.doubleValue();
    }

    private static long wholeNumber(String name, JsonNode value) {
        if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
            throw wrong(name, value, "it must be a whole number of at most 18 digits, without quotes");
        }
        return value.longValue();
    }

    private static InputException unknown(String owner, String name, List<String> known) {
        return new InputException(
                Code.BAD_SPEC,
                owner + " has no field " + Words.quote(name) + "; did you mean \"" + Words.nearest(name, known)
                        + "\"?");
    }

    private static InputException wrong(String name, JsonNode value, String cure) {
        return new InputException(Code.BAD_SPEC, name + " is " + Json.show(value) + "; " + cure);
    }

    /** The spec as an update: an object that {@link #read} takes, with its {@code type}. */
    public static byte[] write(Spec spec) {
        return Json.write(out -> {
            out.writeStringField("type", "spec");
            writeFields(spec, out);
            writeOptions(spec, out);
        });
    }

    private static void writeFields(Spec spec, JsonGenerator out) throws IOException {
        out.writeStringField("shape", Words.of(spec.shape()));
        out.writeNumberField("points", spec.points());
        out.writeStringField("density", Words.of(spec.density()));
        writeLength(out, "maxStep", spec.maxStep());
        writeLength(out, "maxAccel", spec.maxAccel());
        out.writeStringField("backlog", Words.of(spec.backlog()));
        out.writeNumberField("seed", spec.seed());
    }

    /** Left out at their defaults, so that a release that does not know them still reads a spec that needs none. */
    private static void writeOptions(Spec spec, JsonGenerator out) throws IOException {
        Spec defaults = Spec.defaults();
        if (spec.weights() != defaults.weights()) {
            out.writeStringField("weights", Words.of(spec.weights()));
        }
        if (spec.interpolation() != defaults.interpolation()) {
            out.writeStringField("interpolation", Words.of(spec.interpolation()));
        }
        writeLength(out, "length", spec.length());
        writeLength(out, "minRadius", spec.minRadius());
        writeLength(out, "dashLength", spec.dashLength());
        if (spec.closed()) {
            out.writeBooleanField("closed", true);
        }
        if (!spec.pins().isEmpty()) {
            out.writeArrayFieldStart("pins");
            for (Spec.Pin pin : spec.pins()) {
                out.writeStartObject();
                out.writeNumberField("index", pin.index());
                endWithPlace(out, pin.x(), pin.y());
            }
            out.writeEndArray();
        }
        if (spec.mean().isPresent()) {
            out.writeObjectFieldStart("mean");
            endWithPlace(out, spec.mean().get().x(), spec.mean().get().y());
        }
        if (spec.color()) {
            out.writeBooleanField("color", true);
        }
    }

    private static void writeLength(JsonGenerator out, String name, OptionalDouble length) throws IOException {
        if (length.isPresent()) {
            out.writeNumberField(name, length.getAsDouble());
        }
    }

    private static void endWithPlace(JsonGenerator out, double x, double y) throws IOException {
        out.writeNumberField("x", x);
        out.writeNumberField("y", y);
        out.writeEndObject();
    }
}
