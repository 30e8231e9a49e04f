package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import java.io.IOException;

/** A patrol's route as the JSON object of a trajectory: the message on Kafka, and the file that {@code render} writes. */
public final class RouteJson {
    private RouteJson() {}

    static byte[] write(Route route) {
        return write(route, out -> {});
    }

    /** With the fields of {@code envelope}, which say where in a stream it belongs, ahead of its own. */
    public static byte[] write(Route route, Json.Fields envelope) {
        return Json.write(out -> {
            out.writeNumberField("version", TrajectoryJson.VERSION);
            envelope.writeTo(out);
            out.writeStringField("start", route.isWarm() ? "warm" : "cold");
            out.writeStringField("shape", "curve");
            out.writeNumberField("width", Math.round(route.chart().extent().getWidth()));
            out.writeNumberField("height", Math.round(route.chart().extent().getHeight()));
            out.writeBooleanField("closed", false);
            writeBounds(out, route.patrol());
            out.writeStringField("crs", "EPSG:4326");
            out.writeStringField("t0", route.t0().toString());
            out.writeNumberField("dt", route.dt());
            int[] recharges = route.recharges().stream().mapToInt(i -> i).toArray();
            out.writeFieldName("recharges");
            out.writeArray(recharges, 0, recharges.length);
            out.writeNumberField("unreachable", (float) route.unreachable());
            writeWarnings(out, route);
            int size = route.places().size();
            TrajectoryJson.writeArray(
                    out,
                    "x",
                    size,
                    (text, i) -> Decimals.append(text, route.places().get(i).lon()));
            TrajectoryJson.writeArray(
                    out,
                    "y",
                    size,
                    (text, i) -> Decimals.append(text, route.places().get(i).lat()));
            out.writeNumberField("w2", (float) route.w2());
            out.writeNumberField("solveMillis", route.solveMillis());
        });
    }

    private static void writeBounds(JsonGenerator out, Patrol patrol) throws IOException {
        out.writeObjectFieldStart("bounds");
        out.writeNumberField("speed", patrol.speed());
        out.writeNumberField("maxAccel", patrol.maxAccel());
        out.writeNumberField("maxYawRate", patrol.maxYawRate());
        out.writeNumberField("endurance", patrol.endurance());
        out.writeNumberField("clearance", patrol.clearance());
        out.writeEndObject();
    }

    static void writeWarnings(JsonGenerator out, Route route) throws IOException {
        out.writeArrayFieldStart("warnings");
        for (Warning warning : route.warnings()) {
            out.writeStartObject();
            out.writeStringField("code", warning.code().label());
            out.writeStringField("reason", warning.reason());
            out.writeEndObject();
        }
        out.writeEndArray();
    }
}
