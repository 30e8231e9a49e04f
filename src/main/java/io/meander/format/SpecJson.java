package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The spec as a JSON object: the same in a file, on Kafka and in a stream's state. A null field is an absent one. */
public final class SpecJson {
    private static final List<String> FIELDS =
            List.of("shape", "points", "density", "maxStep", "maxAccel", "backlog", "seed");

    /** Fields whose names are fixed for later releases. Until then, a few may be given with their default value. */
    private static final List<String> RESERVED = List.of(
            "weights",
            "interpolation",
            "length",
            "minRadius",
            "dashLength",
            "closed",
            "pins",
            "mean",
            "color",
            "width",
            "height",
            "halfLife",
            "encoding",
            "patrol");

    private static final Map<String, String> RESERVED_DEFAULTS = Map.of(
            "weights",
            "\"equal\"",
            "interpolation",
            "\"nearest\"",
            "closed",
            "false",
            "pins",
            "[]",
            "color",
            "false",
            "encoding",
            "\"json\"");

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
            case "backlog" -> spec.backlog(choice(name, value, Spec.Backlog.values()));
            case "seed" -> spec.seed(wholeNumber(name, value));
            default -> throw new IllegalArgumentException(name);
        }
    }

    private static void checkReserved(String name, JsonNode value) {
        if (!RESERVED.contains(name)) {
            String nearest = Words.nearest(
                    name, Stream.concat(FIELDS.stream(), RESERVED.stream()).toList());
            throw new InputException(
                    Code.BAD_SPEC,
                    "the spec has no field " + Words.quote(name) + "; did you mean \"" + nearest + "\"?");
        }
        if (!value.isNull() && !value.toString().equals(RESERVED_DEFAULTS.get(name))) {
            throw wrong(name, value, "this release does not support that; remove the field");
        }
    }

    private static <E extends Enum<E>> E choice(String name, JsonNode value, E[] choices) {
        for (E choice : choices) {
            if (Words.of(choice).equals(value.textValue())) {
                return choice;
            }
        }
        throw wrong(
                name,
                value,
                "it must be " + Arrays.stream(choices).map(Words::of).collect(Collectors.joining(" or ")));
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

    private static InputException wrong(String name, JsonNode value, String cure) {
        String shown = value.isTextual() ? Words.quote(value.textValue()) : Words.shorten(value.toString());
        return new InputException(Code.BAD_SPEC, name + " is " + shown + "; " + cure);
    }

    /** The spec as an update: an object that {@link #read} takes, with its {@code type}. */
    public static byte[] write(Spec spec) {
        return Json.write(out -> {
            out.writeStringField("type", "spec");
            writeFields(spec, out);
        });
    }

    private static void writeFields(Spec spec, JsonGenerator out) throws IOException {
        out.writeStringField("shape", Words.of(spec.shape()));
        out.writeNumberField("points", spec.points());
        out.writeStringField("density", Words.of(spec.density()));
        if (spec.maxStep().isPresent()) {
            out.writeNumberField("maxStep", spec.maxStep().getAsDouble());
        }
        if (spec.maxAccel().isPresent()) {
            out.writeNumberField("maxAccel", spec.maxAccel().getAsDouble());
        }
        out.writeStringField("backlog", Words.of(spec.backlog()));
        out.writeNumberField("seed", spec.seed());
    }
}
