package io.meander.format.update;

import io.meander.InputException;
import io.meander.format.json.JsonField;
import io.meander.format.json.JsonWriter;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.geometry.Geometries;
import io.meander.text.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;

/** Reads and writes the {@code patrol} object of a spec. */
final class PatrolJson {
    static final List<String> FIELDS = List.of(
            "area",
            "noFly",
            "clearance",
            "base",
            "speed",
            "maxAccel",
            "maxYawRate",
            "duration",
            "endurance",
            "altitude",
            "bandwidth",
            "prior",
            "categoryWeights");

    private static final List<String> BASE_KEYS = List.of("lon", "lat");
    private static final String BASE_EXAMPLE = "{\"lon\": -75.1, \"lat\": 39.9}";
    private static final String EXAMPLE = "{\"base\": " + BASE_EXAMPLE + ", \"speed\": 15}";

    private PatrolJson() {}

    /** Throws an {@link InputException} at the first field that is unknown or wrong. */
    static Patrol read(JsonField patrol) {
        patrol.checkKeys(FIELDS, List.of("base", "speed"), EXAMPLE);
        patrol.get("base").checkKeys(BASE_KEYS, BASE_KEYS, BASE_EXAMPLE);
        OptionalDouble endurance = patrol.get("endurance").optionalNumber();
        double duration = patrol.get("duration").optionalNumber().orElse(endurance.orElse(Patrol.DEFAULT_DURATION));
        return new Patrol(
                patrol.find("area").map(PatrolJson::readArea).orElse(null),
                patrol.find("noFly").map(PatrolJson::readZones).orElse(List.of()),
                patrol.get("clearance").optionalNumber().orElse(0),
                LonLatJson.read(patrol.get("base")),
                patrol.get("speed").number(),
                patrol.get("maxAccel").optionalNumber().orElse(Patrol.DEFAULT_MAX_ACCEL),
                patrol.get("maxYawRate").optionalNumber().orElse(Patrol.DEFAULT_MAX_YAW_RATE),
                duration,
                endurance.orElse(duration),
                patrol.get("altitude").optionalNumber().orElse(Patrol.DEFAULT_ALTITUDE),
                patrol.get("bandwidth").optionalNumber(),
                patrol.get("prior").optionalNumber().orElse(Patrol.DEFAULT_PRIOR),
                readCategoryWeights(patrol.get("categoryWeights")));
    }

    /** Keeps only the polygons: markers and lines drawn beside them enclose nothing. */
    private static Geometry readArea(JsonField field) {
        Geometry all = GeoJsonReader.forArea().read(field);
        List<Geometry> polygons =
                Geometries.parts(all).stream().filter(Polygon.class::isInstance).toList();
        if (polygons.isEmpty()) {
            String problem = field.name() + (all.isEmpty() ? " is empty" : " has only lines or points");
            String advice = "give a Polygon or a MultiPolygon, or a Point with a radius, or remove it";
            throw new InputException(field.code(), problem + "; " + advice);
        }
        return all instanceof Polygonal ? all : all.getFactory().buildGeometry(polygons);
    }

    private static List<Geometry> readZones(JsonField field) {
        List<JsonField> zones = field.value().isArray() ? field.items("") : List.of(field);
        return zones.stream().map(GeoJsonReader.forZones()::read).toList();
    }

    private static Map<String, Double> readCategoryWeights(JsonField field) {
        if (field.isPresent() && !field.value().isObject()) {
            throw field.invalid("write it as {\"Thefts\": 2, \"Noise\": 0.5}");
        }
        Map<String, Double> weights = new HashMap<>();
        for (var entry : field.value().properties()) {
            String path = field.name() + "[" + Wording.quote(entry.getKey()) + "]";
            JsonField weight = new JsonField(path, entry.getValue(), field.code());
            weight.optionalNumber().ifPresent(number -> weights.put(entry.getKey(), number));
        }
        return weights;
    }

    static void write(JsonWriter out, Patrol patrol) {
        LonLat base = patrol.base();
        out.begin("patrol");
        out.begin("base").field("lon", base.lon()).field("lat", base.lat()).end();
        out.field("speed", patrol.speed());
        out.field("maxAccel", patrol.maxAccel()).field("maxYawRate", patrol.maxYawRate());
        out.field("duration", patrol.duration()).field("endurance", patrol.endurance());
        out.field("altitude", patrol.altitude()).field("clearance", patrol.clearance());
        out.field("prior", patrol.prior());
        patrol.bandwidth().ifPresent(bandwidth -> out.field("bandwidth", bandwidth));
        out.begin("categoryWeights");
        patrol.categoryWeights().forEach(out::field);
        out.end();
        if (patrol.area() != null) {
            GeoJsonWriter.writeFields(out.begin("area"), patrol.area());
            out.end();
        }
        out.objects("noFly", patrol.noFly(), (zone, i) -> GeoJsonWriter.writeFields(out, zone));
        out.end();
    }
}
