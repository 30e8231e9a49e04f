package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.format.Message.Envelope;
import io.meander.format.Message.Frame;
import io.meander.format.Message.Points;
import io.meander.format.Message.Schedule;
import io.meander.format.Message.Shading;
import io.meander.format.Message.Solve;
import io.meander.format.Message.Warning;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** A {@link Message} as a JSON object on one line: the record on Kafka, and the file that {@code render} writes. */
final class MessageJson {
    private MessageJson() {}

    static byte[] write(Message message) {
        return Json.write(out -> {
            out.writeNumberField("version", Message.VERSION);
            if (message.envelope().isPresent()) {
                write(out, message.envelope().get());
            }
            out.writeStringField("start", message.solve().isWarm() ? "warm" : "cold");
            write(out, message.frame());
            if (message.shading().isPresent()) {
                out.writeStringField("density", message.shading().get().density());
                out.writeNumberField("tone", message.shading().get().tone());
            }
            if (message.schedule().isPresent()) {
                write(out, message.schedule().get());
            }
            write(out, message.points());
            out.writeNumberField("w2", message.solve().w2());
            out.writeNumberField("solveMillis", message.solve().millis());
        });
    }

    private static void write(JsonGenerator out, Envelope envelope) throws IOException {
        out.writeStringField("stream", envelope.stream());
        out.writeNumberField("revision", envelope.revision());
        out.writeObjectFieldStart("source");
        out.writeNumberField("partition", envelope.partition());
        out.writeNumberField("offset", envelope.offset());
        out.writeNumberField("timestamp", envelope.timestamp());
        out.writeEndObject();
        out.writeNumberField("skipped", envelope.skipped());
    }

    private static void write(JsonGenerator out, Frame frame) throws IOException {
        out.writeStringField("shape", Words.of(frame.shape()));
        out.writeNumberField("width", frame.width());
        out.writeNumberField("height", frame.height());
        out.writeBooleanField("closed", frame.closed());
        if (!frame.curveStarts().isEmpty()) {
            writeIndices(out, "curveStarts", frame.curveStarts());
        }
        out.writeObjectFieldStart("bounds");
        for (Map.Entry<String, Double> bound : frame.bounds().entrySet()) {
            out.writeNumberField(bound.getKey(), bound.getValue());
        }
        out.writeEndObject();
    }

    private static void write(JsonGenerator out, Schedule schedule) throws IOException {
        out.writeStringField("crs", schedule.crs());
        out.writeStringField("t0", schedule.t0());
        out.writeNumberField("dt", schedule.dt());
        writeIndices(out, "recharges", schedule.recharges());
        out.writeNumberField("unreachable", schedule.unreachable());
        writeWarnings(out, schedule.warnings());
    }

    static void writeWarnings(JsonGenerator out, List<Warning> warnings) throws IOException {
        out.writeArrayFieldStart("warnings");
        for (Warning warning : warnings) {
            out.writeStartObject();
            out.writeStringField("code", warning.code());
            out.writeStringField("reason", warning.reason());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private static void write(JsonGenerator out, Points points) throws IOException {
        int size = points.x().length;
        JsonNumbers.writeField(out, "x", points.x());
        JsonNumbers.writeField(out, "y", points.y());
        if (points.weights().length > 0) {
            writeArray(
                    out,
                    "weights",
                    size,
                    (text, i) -> Decimals.appendShare(text, Math.round(points.weights()[i] * Shares.WHOLE)));
        }
        if (points.colors().length > 0) {
            writeArray(
                    out,
                    "colors",
                    size,
                    (text, i) -> Decimals.appendColor(text.append('"'), points.colors()[i])
                            .append('"'));
        }
    }

    private static void writeIndices(JsonGenerator out, String name, List<Integer> indices) throws IOException {
        writeArray(out, name, indices.size(), (text, i) -> text.append(indices.get(i)));
    }

    private static void writeArray(JsonGenerator out, String name, int size, ObjIntConsumer<StringBuilder> element)
            throws IOException {
        StringBuilder array = new StringBuilder(8 * size).append('[');
        for (int i = 0; i < size; i++) {
            element.accept(i == 0 ? array : array.append(','), i);
        }
        out.writeFieldName(name);
        out.writeRawValue(array.append(']').toString());
    }

    static Message read(byte[] bytes) {
        Message.require(Json.looksLikeObject(bytes), "it is neither JSON nor protobuf");
        Field top = new Field("", Json.readObject(bytes, Code.BAD_UPDATE), Code.BAD_UPDATE);
        Message.checkVersion(top.get("version").wholeNumber());
        return new Message(
                given(top, "stream").map(stream -> envelope(top)),
                frame(top),
                new Points(
                        numbers(top, "x"),
                        numbers(top, "y"),
                        numbers(top, "weights"),
                        items(top, "colors").stream()
                                .mapToInt(color -> Decimals.parseColor(text(color)))
                                .toArray()),
                given(top, "density")
                        .map(density ->
                                new Shading(text(density), top.get("tone").number())),
                given(top, "crs").map(crs -> schedule(top)),
                new Solve(
                        text(top.get("start")).equals("warm"),
                        top.get("w2").number(),
                        top.get("solveMillis").number()));
    }

    private static Envelope envelope(Field top) {
        Field source = top.get("source");
        return new Envelope(
                text(top.get("stream")),
                top.get("revision").wholeNumber(),
                source.get("partition").wholeNumberFrom(0),
                source.get("offset").wholeNumber(),
                source.get("timestamp").wholeNumber(),
                top.get("skipped").wholeNumberFrom(0));
    }

    private static Frame frame(Field top) {
        Map<String, Double> bounds = new LinkedHashMap<>();
        Field named = top.get("bounds");
        named.value()
                .fieldNames()
                .forEachRemaining(name -> bounds.put(name, named.get(name).number()));
        return new Frame(
                top.get("shape").choice(Spec.Shape.values()),
                top.get("width").wholeNumberFrom(0),
                top.get("height").wholeNumberFrom(0),
                top.get("closed").truth(),
                indices(top, "curveStarts"),
                bounds);
    }

    private static Schedule schedule(Field top) {
        return new Schedule(
                text(top.get("crs")),
                text(top.get("t0")),
                top.get("dt").number(),
                indices(top, "recharges"),
                top.get("unreachable").number(),
                items(top, "warnings").stream()
                        .map(warning -> new Warning(text(warning.get("code")), text(warning.get("reason"))))
                        .toList());
    }

    private static Optional<Field> given(Field top, String name) {
        return Optional.of(top.get(name)).filter(Field::isGiven);
    }

    private static List<Field> items(Field top, String name) {
        return given(top, name).map(list -> list.items("...")).orElse(List.of());
    }

    private static List<Integer> indices(Field top, String name) {
        return items(top, name).stream().map(index -> index.wholeNumberFrom(0)).toList();
    }

    private static double[] numbers(Field top, String name) {
        return items(top, name).stream().mapToDouble(Field::number).toArray();
    }

    private static String text(Field field) {
        if (!field.value().isTextual()) {
            throw field.wrong("it must be text");
        }
        return field.value().textValue();
    }
}
