package io.meander.format.message;

import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.format.json.Json;
import io.meander.format.json.JsonField;
import io.meander.format.json.JsonNumberArrays;
import io.meander.format.json.JsonWriter;
import io.meander.format.message.ResultMessage.FitStats;
import io.meander.format.message.ResultMessage.PointArrays;
import io.meander.format.message.ResultMessage.RouteSchedule;
import io.meander.format.message.ResultMessage.Shading;
import io.meander.format.message.ResultMessage.ShapeLayout;
import io.meander.format.message.ResultMessage.StreamEnvelope;
import io.meander.format.message.ResultMessage.WarningEntry;
import io.meander.format.text.DecimalText;
import io.meander.format.text.WeightRounding;
import io.meander.text.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Reads and writes a {@link ResultMessage} as one line of JSON, for Kafka records and for files. */
public final class MessageJson {
    private MessageJson() {}

    static byte[] write(ResultMessage message) {
        return Json.write(out -> {
            out.field("version", ResultMessage.VERSION);
            message.envelope().ifPresent(envelope -> write(out, envelope));
            out.field("start", message.fitStats().isWarm() ? "warm" : "cold");
            write(out, message.layout());
            message.shading().ifPresent(shading -> {
                out.field("density", shading.density()).field("tone", shading.tone());
            });
            message.schedule().ifPresent(schedule -> write(out, schedule));
            write(out, message.points());
            out.field("w2", message.fitStats().w2());
            out.field("solveMillis", message.fitStats().millis());
        });
    }

    private static void write(JsonWriter out, StreamEnvelope envelope) {
        out.field("stream", envelope.stream()).field("revision", envelope.revision());
        out.begin("source").field("partition", envelope.partition()).field("offset", envelope.offset());
        out.field("timestamp", envelope.timestamp()).end();
        out.field("skipped", envelope.skipped());
    }

    private static void write(JsonWriter out, ShapeLayout layout) {
        out.field("shape", Wording.nameOf(layout.shape()));
        out.field("width", layout.width()).field("height", layout.height());
        out.field("closed", layout.closed());
        if (!layout.curveStarts().isEmpty()) {
            writeIndices(out, "curveStarts", layout.curveStarts());
        }
        out.begin("bounds");
        layout.bounds().forEach(out::field);
        out.end();
    }

    private static void write(JsonWriter out, RouteSchedule schedule) {
        out.field("crs", schedule.crs()).field("t0", schedule.t0()).field("dt", schedule.dt());
        writeIndices(out, "recharges", schedule.recharges());
        out.field("unreachable", schedule.unreachable());
        writeWarnings(out, schedule.warnings());
    }

    /** Writes the member {@code warnings}, which the JSON formats of a route share. */
    public static void writeWarnings(JsonWriter out, List<WarningEntry> warnings) {
        out.objects("warnings", warnings, (warning, i) -> {
            out.field("code", warning.code()).field("reason", warning.reason());
        });
    }

    private static void write(JsonWriter out, PointArrays points) {
        double[] weights = points.weights();
        int[] colors = points.colors();
        out.apply(json -> JsonNumberArrays.writeField(json, "x", points.x()));
        out.apply(json -> JsonNumberArrays.writeField(json, "y", points.y()));
        if (weights.length > 0) {
            writeArray(out, "weights", weights.length, (text, i) -> {
                DecimalText.appendShare(text, Math.round(weights[i] * WeightRounding.TRILLION));
            });
        }
        if (colors.length > 0) {
            writeArray(out, "colors", colors.length, (text, i) -> {
                DecimalText.appendColor(text.append('"'), colors[i]).append('"');
            });
        }
    }

    private static void writeIndices(JsonWriter out, String name, List<Integer> indices) {
        writeArray(out, name, indices.size(), (text, i) -> text.append(indices.get(i)));
    }

    private static void writeArray(JsonWriter out, String name, int size, ObjIntConsumer<StringBuilder> element) {
        StringBuilder array = new StringBuilder(8 * size).append('[');
        for (int i = 0; i < size; i++) {
            element.accept(i == 0 ? array : array.append(','), i);
        }
        out.raw(name, array.append(']').toString());
    }

    static ResultMessage read(byte[] bytes) {
        ResultMessage.require(Json.looksLikeObject(bytes), "it is neither JSON nor protobuf");
        JsonField root = new JsonField("", Json.readObject(bytes, Code.BAD_UPDATE), Code.BAD_UPDATE);
        ResultMessage.checkVersion(root.get("version").longValue());
        JsonField tone = root.get("tone");
        return new ResultMessage(
                root.find("stream").map(stream -> readEnvelope(root)),
                readLayout(root),
                new PointArrays(
                        numbers(root, "x"),
                        numbers(root, "y"),
                        numbers(root, "weights"),
                        items(root, "colors").stream()
                                .mapToInt(color -> ResultMessage.parseColor(text(color)))
                                .toArray()),
                root.find("density").map(density -> new Shading(text(density), tone.number())),
                root.find("crs").map(crs -> readSchedule(root)),
                new FitStats(
                        text(root.get("start")).equals("warm"),
                        root.get("w2").number(),
                        root.get("solveMillis").number()));
    }

    private static StreamEnvelope readEnvelope(JsonField root) {
        JsonField source = root.get("source");
        return new StreamEnvelope(
                text(root.get("stream")),
                root.get("revision").longValue(),
                source.get("partition").intAtLeast(0),
                source.get("offset").longValue(),
                source.get("timestamp").longValue(),
                root.get("skipped").intAtLeast(0));
    }

    private static ShapeLayout readLayout(JsonField root) {
        Map<String, Double> bounds = new LinkedHashMap<>();
        JsonField named = root.get("bounds");
        for (var bound : named.value().properties()) {
            bounds.put(bound.getKey(), named.get(bound.getKey()).number());
        }
        return new ShapeLayout(
                root.get("shape").enumValue(Spec.Shape.values()),
                root.get("width").intAtLeast(0),
                root.get("height").intAtLeast(0),
                root.get("closed").booleanValue(),
                indices(root, "curveStarts"),
                bounds);
    }

    private static RouteSchedule readSchedule(JsonField root) {
        return new RouteSchedule(
                text(root.get("crs")),
                text(root.get("t0")),
                root.get("dt").number(),
                indices(root, "recharges"),
                root.get("unreachable").number(),
                items(root, "warnings").stream()
                        .map(warning -> new WarningEntry(text(warning.get("code")), text(warning.get("reason"))))
                        .toList());
    }

    private static List<JsonField> items(JsonField root, String name) {
        return root.find(name).map(list -> list.items("...")).orElse(List.of());
    }

    private static List<Integer> indices(JsonField root, String name) {
        return items(root, name).stream().map(index -> index.intAtLeast(0)).toList();
    }

    private static double[] numbers(JsonField root, String name) {
        return items(root, name).stream().mapToDouble(JsonField::number).toArray();
    }

    private static String text(JsonField field) {
        if (!field.value().isTextual()) {
            throw field.invalid("it must be text");
        }
        return field.value().textValue();
    }
}
