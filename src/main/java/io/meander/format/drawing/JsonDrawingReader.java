package io.meander.format.drawing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.engine.InputLimits;
import io.meander.fit.Spec.Shape;
import io.meander.format.json.Json;
import io.meander.format.message.ResultMessage;
import io.meander.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points from a trajectory message, of which only x and y are needed. Fields that say nothing of them are passed over. */
final class JsonDrawingReader {

    private JsonDrawingReader() {}

    static Drawing read(ObjectNode object, InputLimits limits) {
        JsonNode version = object.path("version");
        if (object.hasNonNull("version") && !(version.isNumber() && version.doubleValue() == ResultMessage.VERSION)) {
            String advice = version.isNumber()
                    ? "this release reads version " + ResultMessage.VERSION + ", so use a newer Meander"
                    : "it must be a number, without quotes";
            throw invalid("version", version, advice);
        }
        Optional<Shape> shape = Optional.ofNullable(object.get("shape"))
                .filter(value -> !value.isNull())
                .map(JsonDrawingReader::readShape);
        JsonNode x = requireList(object, "x");
        JsonNode y = requireList(object, "y");
        if (x.size() != y.size()) {
            throw DrawingReader.error(
                    "x has " + x.size() + " numbers and y has " + y.size() + "; give one of each for every point");
        }
        int perMark = shape.equals(Optional.of(Shape.DASHES)) ? 2 : 1;
        if (x.size() % perMark != 0) {
            throw DrawingReader.error("the dashes have " + x.size() + " ends; give two for each");
        }
        limits.checkPoints(x.size() / perMark);
        JsonNode closed = object.path("closed");
        if (object.hasNonNull("closed") && !closed.isBoolean()) {
            throw invalid("closed", closed, "it must be true or false, without quotes");
        }
        Optional<Drawing.PageSize> size = object.hasNonNull("width") || object.hasNonNull("height")
                ? Optional.of(new Drawing.PageSize(readSide(object, "width"), readSide(object, "height")))
                : Optional.empty();
        return Drawing.sampled(
                readNumbers("x", x),
                readNumbers("y", y),
                readCurveStarts(object, x.size()),
                closed.booleanValue(),
                size,
                shape);
    }

    private static List<Integer> readCurveStarts(ObjectNode object, int size) {
        if (!object.hasNonNull("curveStarts")) {
            return List.of(0);
        }
        JsonNode list = object.path("curveStarts");
        List<Integer> starts = list.valueStream()
                .map(item -> item.canConvertToExactIntegral() && item.canConvertToInt() ? item.intValue() : -1)
                .toList();
        boolean isRising = IntStream.range(1, starts.size()).allMatch(k -> starts.get(k) > starts.get(k - 1));
        if (!list.isArray() || starts.indexOf(0) != 0 || !isRising || starts.get(starts.size() - 1) >= size) {
            throw invalid("curveStarts", list, "list each curve's first point, from 0 upwards and below " + size);
        }
        return starts;
    }

    private static Shape readShape(JsonNode value) {
        return Arrays.stream(Shape.values())
                .filter(shape -> Wording.nameOf(shape).equals(value.textValue()))
                .findFirst()
                .orElseThrow(() -> invalid("shape", value, "it must be curve, dots or dashes"));
    }

    private static JsonNode requireList(ObjectNode object, String name) {
        JsonNode list = object.path(name);
        if (!list.isArray() || list.isEmpty()) {
            throw invalid(name, list, "write the points as {\"x\": [1, 2], \"y\": [3, 4]}");
        }
        return list;
    }

    private static double[] readNumbers(String name, JsonNode list) {
        double[] numbers = new double[list.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = list.get(i).doubleValue();
            if (!list.get(i).isNumber() || !Double.isFinite(numbers[i])) {
                throw invalid(name + "[" + i + "]", list.get(i), "it must be a finite number, without quotes");
            }
        }
        return numbers;
    }

    private static double readSide(ObjectNode object, String name) {
        double side = object.path(name).doubleValue();
        if (!(side > 0 && Double.isFinite(side))) {
            throw invalid(name, object.path(name), "give width and height as numbers above 0, or neither");
        }
        return side;
    }

    private static InputException invalid(String name, JsonNode value, String advice) {
        return DrawingReader.error(name + " is " + Json.describe(value) + "; " + advice);
    }
}
