package io.meander.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.fit.Spec.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points from a trajectory message, of which only x and y are needed. Fields that say nothing of them are passed over. */
final class DrawnJson {

    private DrawnJson() {}

    static Drawn read(ObjectNode object, Limits limits) {
        JsonNode version = object.path("version");
        if (object.hasNonNull("version") && !(version.isNumber() && version.doubleValue() == Message.VERSION)) {
            String cure = version.isNumber()
                    ? "this release reads version " + Message.VERSION + ", so use a newer Meander"
                    : "it must be a number, without quotes";
            throw wrong("version", version, cure);
        }
        Optional<Shape> shape = Optional.ofNullable(object.get("shape"))
                .filter(value -> !value.isNull())
                .map(DrawnJson::shape);
        JsonNode x = list(object, "x");
        JsonNode y = list(object, "y");
        if (x.size() != y.size()) {
            throw Drawings.problem(
                    "x has " + x.size() + " numbers and y has " + y.size() + "; give one of each for every point");
        }
        int perMark = shape.equals(Optional.of(Shape.DASHES)) ? 2 : 1;
        if (x.size() % perMark != 0) {
            throw Drawings.problem("the dashes have " + x.size() + " ends; give two for each");
        }
        limits.checkPoints(x.size() / perMark);
        JsonNode closed = object.path("closed");
        if (object.hasNonNull("closed") && !closed.isBoolean()) {
            throw wrong("closed", closed, "it must be true or false, without quotes");
        }
        Optional<Drawn.Size> size = object.hasNonNull("width") || object.hasNonNull("height")
                ? Optional.of(new Drawn.Size(side(object, "width"), side(object, "height")))
                : Optional.empty();
        return Drawn.sampled(
                numbers("x", x), numbers("y", y), starts(object, x.size()), closed.booleanValue(), size, shape);
    }

    private static List<Integer> starts(ObjectNode object, int size) {
        if (!object.hasNonNull("curveStarts")) {
            return List.of(0);
        }
        JsonNode list = object.path("curveStarts");
        List<Integer> starts = list.valueStream()
                .map(item -> item.canConvertToExactIntegral() && item.canConvertToInt() ? item.intValue() : -1)
                .toList();
        boolean isRising = IntStream.range(1, starts.size()).allMatch(k -> starts.get(k) > starts.get(k - 1));
        if (!list.isArray() || starts.indexOf(0) != 0 || !isRising || starts.get(starts.size() - 1) >= size) {
            throw wrong("curveStarts", list, "list each curve's first point, from 0 upwards and below " + size);
        }
        return starts;
    }

    private static Shape shape(JsonNode value) {
        return Arrays.stream(Shape.values())
                .filter(shape -> Words.of(shape).equals(value.textValue()))
                .findFirst()
                .orElseThrow(() -> wrong("shape", value, "it must be curve, dots or dashes"));
    }

    private static JsonNode list(ObjectNode object, String name) {
        JsonNode list = object.path(name);
        if (!list.isArray() || list.isEmpty()) {
            throw wrong(name, list, "write the points as {\"x\": [1, 2], \"y\": [3, 4]}");
        }
        return list;
    }

    private static double[] numbers(String name, JsonNode list) {
        double[] numbers = new double[list.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = list.get(i).doubleValue();
            if (!list.get(i).isNumber() || !Double.isFinite(numbers[i])) {
                throw wrong(name + "[" + i + "]", list.get(i), "it must be a finite number, without quotes");
            }
        }
        return numbers;
    }

    private static double side(ObjectNode object, String name) {
        double side = object.path(name).doubleValue();
        if (!(side > 0 && Double.isFinite(side))) {
            throw wrong(name, object.path(name), "give width and height as numbers above 0, or neither");
        }
        return side;
    }

    private static InputException wrong(String name, JsonNode value, String cure) {
        return Drawings.problem(name + " is " + Json.show(value) + "; " + cure);
    }
}
