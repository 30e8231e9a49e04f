package io.meander.format.drawing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.engine.InputLimits;
import io.meander.fit.Spec.Shape;
import io.meander.format.drawing.Drawing.PageSize;
import io.meander.format.json.JsonField;
import io.meander.format.message.ResultMessage;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a drawing from a trajectory message in JSON. Only x and y are required, and unrelated fields are ignored. */
final class JsonDrawingReader {
    private JsonDrawingReader() {}

    static Drawing read(ObjectNode object, InputLimits limits) {
        JsonField root = new JsonField("", object, DrawingReader.CODE);
        checkVersion(root.get("version"));
        JsonField shape = root.get("shape");
        int pointsPerMark = shape.isPresent() && shape.enumValue(Shape.values()) == Shape.DASHES ? 2 : 1;
        List<JsonField> x = requireList(root.get("x"));
        List<JsonField> y = requireList(root.get("y"));
        if (x.size() != y.size()) {
            throw DrawingReader.error(
                    "x has " + x.size() + " numbers and y has " + y.size() + "; give one of each for every point");
        }
        if (x.size() % pointsPerMark != 0) {
            throw DrawingReader.error("the dashes have " + x.size() + " ends; give two for each");
        }
        limits.checkPoints(x.size() / pointsPerMark);
        boolean isClosed = root.find("closed").map(JsonField::booleanValue).orElse(false);
        Optional<PageSize> size = root.find("width")
                .or(() -> root.find("height"))
                .map(either -> new PageSize(readSide(root.get("width")), readSide(root.get("height"))));
        return new Drawing(readNumbers(x), readNumbers(y), readStarts(root, x.size()), isClosed, size, true, 1);
    }

    private static void checkVersion(JsonField version) {
        if (version.isPresent() && version.value().doubleValue() != ResultMessage.VERSION) {
            String advice = "this release reads version " + ResultMessage.VERSION + ", so use a newer Meander";
            throw version.invalid(version.value().isNumber() ? advice : "it must be a number, without quotes");
        }
    }

    private static List<Integer> readStarts(JsonField root, int size) {
        JsonField list = root.get("curveStarts");
        if (!list.isPresent()) {
            return List.of(0);
        }
        List<Integer> starts = list.value()
                .valueStream()
                .map(item -> item.canConvertToExactIntegral() && item.canConvertToInt() ? item.intValue() : -1)
                .toList();
        boolean isRising = IntStream.range(1, starts.size()).allMatch(k -> starts.get(k) > starts.get(k - 1));
        if (!list.value().isArray() || starts.indexOf(0) != 0 || !isRising || starts.get(starts.size() - 1) >= size) {
            throw list.invalid("list each curve's first point, from 0 upwards and below " + size);
        }
        return starts;
    }

    private static List<JsonField> requireList(JsonField list) {
        if (!list.value().isArray() || list.value().isEmpty()) {
            throw list.invalid("write the points as {\"x\": [1, 2], \"y\": [3, 4]}");
        }
        return list.items("1, 2");
    }

    private static double[] readNumbers(List<JsonField> items) {
        return items.stream().mapToDouble(JsonDrawingReader::readNumber).toArray();
    }

    private static double readNumber(JsonField item) {
        if (!item.value().isNumber() || !Double.isFinite(item.number())) {
            throw item.invalid("it must be a finite number, without quotes");
        }
        return item.number();
    }

    private static double readSide(JsonField field) {
        double side = field.value().doubleValue();
        if (!(side > 0 && Double.isFinite(side))) {
            throw field.invalid("give width and height as numbers above 0, or neither");
        }
        return side;
    }
}
