package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.fit.Trajectory;
import java.io.IOException;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** A trajectory as a JSON object: the message on Kafka, and the file that {@code render} writes. */
public final class TrajectoryJson {
    private static final int VERSION = 1;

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
            out.writeBooleanField("closed", false);
            out.writeObjectFieldStart("bounds");
            for (Map.Entry<String, Double> bound : trajectory.bounds().entrySet()) {
                out.writeNumberField(bound.getKey(), bound.getValue());
            }
            out.writeEndObject();
            writeArray(out, "x", trajectory.size(), trajectory::x);
            writeArray(out, "y", trajectory.size(), trajectory::y);
            out.writeNumberField("w2", (float) trajectory.w2());
            out.writeNumberField("solveMillis", trajectory.solveMillis());
        });
    }

    private static void writeArray(JsonGenerator out, String name, int size, IntToDoubleFunction value)
            throws IOException {
        StringBuilder array = new StringBuilder(8 * size).append('[');
        for (int i = 0; i < size; i++) {
            Decimals.append(i == 0 ? array : array.append(','), value.applyAsDouble(i));
        }
        out.writeFieldName(name);
        out.writeRawValue(array.append(']').toString());
    }
}
