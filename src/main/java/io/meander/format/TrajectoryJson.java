package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.io.IOException;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** A trajectory as a JSON object: the message on Kafka, and the file that {@code render} writes. */
public final class TrajectoryJson {
    static final int VERSION = 1;

    private TrajectoryJson() {}

    static byte[] write(Trajectory trajectory) {
        return write(trajectory, out -> {});
    }

    /** With the fields of {@code envelope}, which say where in a stream it belongs, ahead of its own. */
    public static byte[] write(Trajectory trajectory, Json.Fields envelope) {
        return Json.write(out -> {
            out.writeNumberField("version", VERSION);
            envelope.writeTo(out);
            out.writeStringField("start", trajectory.isWarm() ? "warm" : "cold");
            out.writeStringField("shape", Words.of(trajectory.spec().shape()));
            out.writeNumberField("width", trajectory.width());
            out.writeNumberField("height", trajectory.height());
            out.writeBooleanField("closed", trajectory.spec().closed());
            out.writeObjectFieldStart("bounds");
            for (Map.Entry<String, Double> bound : trajectory.bounds().entrySet()) {
                out.writeNumberField(bound.getKey(), bound.getValue());
            }
            out.writeEndObject();
            writeArrays(out, trajectory);
            out.writeNumberField("w2", (float) trajectory.w2());
            out.writeNumberField("solveMillis", trajectory.solveMillis());
        });
    }

    private static void writeArrays(JsonGenerator out, Trajectory trajectory) throws IOException {
        int size = trajectory.size();
        writeArray(out, "x", size, (text, i) -> Decimals.append(text, trajectory.x(i)));
        writeArray(out, "y", size, (text, i) -> Decimals.append(text, trajectory.y(i)));
        if (trajectory.spec().weights() == Spec.Weights.FREE) {
            long[] shares = Shares.of(trajectory);
            writeArray(out, "weights", size, (text, i) -> Decimals.appendShare(text, shares[i]));
        }
        if (trajectory.spec().color()) {
            writeArray(
                    out,
                    "colors",
                    size,
                    (text, i) -> Decimals.appendColor(text.append('"'), trajectory.color(i))
                            .append('"'));
        }
    }

    static void writeArray(JsonGenerator out, String name, int size, ObjIntConsumer<StringBuilder> element)
            throws IOException {
        StringBuilder array = new StringBuilder(8 * size).append('[');
        for (int i = 0; i < size; i++) {
            element.accept(i == 0 ? array : array.append(','), i);
        }
        out.writeFieldName(name);
        out.writeRawValue(array.append(']').toString());
    }
}
