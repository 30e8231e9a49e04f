package io.meander.format.update;

import static io.meander.patrol.geometry.Geometries.FACTORY;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.CancellableThread;
import io.meander.format.json.Json;
import io.meander.format.json.JsonField;
import io.meander.patrol.LonLat;
import io.meander.patrol.geometry.GeodesicCircle;
import io.meander.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads GeoJSON (RFC 7946, plus the {@code crs} member of the 2008 format) as one geometry in longitude and latitude.
 * Rings are closed, a point with a radius becomes a polygon, and altitudes and other properties are dropped. Nothing
 * else is repaired, so a polygon may be invalid.
 */
public final class GeoJsonReader {
    private static final List<String> TYPES = List.of(
            "Point",
            "MultiPoint",
            "LineString",
            "MultiLineString",
            "Polygon",
            "MultiPolygon",
            "GeometryCollection",
            "Feature",
            "FeatureCollection");

    /** The names of WGS 84 in degrees, with or without heights: short, as a URN, or as a URL. */
    private static final Pattern WGS_84 = Pattern.compile("(?i)(.*\\W)?(CRS:?84h?|4326|4979|WGS ?84)");

    private static final String POSITION_EXAMPLE = "[-75.1, 39.9]";
    private static final String LINE_EXAMPLE = "[" + POSITION_EXAMPLE + ", ...]";
    private static final String OBJECT_EXAMPLE = "{\"type\": \"Polygon\", \"coordinates\": [" + LINE_EXAMPLE + "]}";

    /** A circle's polygon takes fifty times the memory of its JSON. */
    private static final int MAX_CIRCLES = 20_000;

    private static final double METRES_PER_DEGREE = 111_200;

    /** A no-fly zone's circle becomes a polygon that covers it, and an area's one that lies within it. */
    private final boolean readsZones;

    private int circles;

    private GeoJsonReader(boolean readsZones) {
        this.readsZones = readsZones;
    }

    static GeoJsonReader forZones() {
        return new GeoJsonReader(true);
    }

    static GeoJsonReader forArea() {
        return new GeoJsonReader(false);
    }

    /** Parses a GeoJSON file for a spec. Throws an {@link InputException} if a spec would not accept it. */
    public static ObjectNode parse(byte[] bytes) {
        ObjectNode object = Json.readObject(bytes, Code.BAD_SPEC);
        forArea().read(new JsonField("", object, Code.BAD_SPEC));
        return object;
    }

    /** Reads any GeoJSON object, or null as an empty geometry. Throws an {@link InputException} for anything else. */
    Geometry read(JsonField object) {
        return read(object, GeoJsonRadius.NONE);
    }

    private Geometry read(JsonField object, GeoJsonRadius outer) {
        CancellableThread.checkCancelled();
        if (!object.isPresent()) {
            return FACTORY.createGeometryCollection();
        }
        if (!object.value().isObject()) {
            throw object.invalid("it must be the GeoJSON itself, such as " + OBJECT_EXAMPLE);
        }
        checkCrs(object.get("crs"));
        GeoJsonRadius radius = outer.withMembersOf(object);
        return switch (object.get("type").value().asText()) {
            case "GeometryCollection" -> readCollection(object.get("geometries"), radius);
            case "Feature" -> readFeature(object.get("geometry"), radius);
            case "FeatureCollection" -> readCollection(object.get("features"), radius);
            default -> withRadius(readShape(object.get("type"), object.get("coordinates")), radius);
        };
    }

    private static Geometry readShape(JsonField type, JsonField coordinates) {
        return switch (type.value().asText()) {
            case "Point" -> readPoint(coordinates);
            case "MultiPoint" ->
                FACTORY.createMultiPoint(
                        readEach(coordinates, POSITION_EXAMPLE, GeoJsonReader::readPoint, Point[]::new));
            case "LineString" -> readLine(coordinates);
            case "MultiLineString" ->
                FACTORY.createMultiLineString(
                        readEach(coordinates, LINE_EXAMPLE, GeoJsonReader::readLine, LineString[]::new));
            case "Polygon" -> readPolygon(coordinates);
            case "MultiPolygon" ->
                FACTORY.createMultiPolygon(
                        readEach(coordinates, "[" + LINE_EXAMPLE + "]", GeoJsonReader::readPolygon, Polygon[]::new));
            case "", "null" -> throw type.invalid("write GeoJSON, such as " + OBJECT_EXAMPLE);
            case "Topology" -> throw type.invalid("convert the TopoJSON to GeoJSON");
            default ->
                throw type.invalid("GeoJSON has no such type; did you mean \""
                        + Wording.nearest(type.value().asText(), TYPES) + "\"?");
        };
    }

    private Geometry withRadius(Geometry shape, GeoJsonRadius radius) {
        if (shape.getDimension() > 0) {
            if (readsZones) {
                radius.checkAtMost(shape.getDimension() == 1 ? 0 : diagonalMetres(shape.getEnvelopeInternal()));
            }
            return shape;
        }
        double metres = radius.pointRadius(readsZones);
        if (metres == 0 || shape.isEmpty()) {
            return shape;
        }
        circles += shape.getNumPoints();
        if (circles > MAX_CIRCLES) {
            String problem = "there are more than " + MAX_CIRCLES + " circles, which is the limit";
            throw new InputException(Code.TOO_LARGE, problem + "; leave out the far ones");
        }
        return FACTORY.buildGeometry(Arrays.stream(shape.getCoordinates())
                .map(centre -> new GeodesicCircle(new LonLat(centre.x, centre.y), metres))
                .map(circle -> readsZones ? circle.circumscribed() : circle.inscribed())
                .toList());
    }

    /** An approximation, good enough to compare with a radius. */
    private static double diagonalMetres(Envelope box) {
        return METRES_PER_DEGREE
                * Math.hypot(box.getWidth() * Math.cos(Math.toRadians(box.getMinY())), box.getHeight());
    }

    private static void checkCrs(JsonField crs) {
        JsonNode properties = crs.value().path("properties");
        JsonNode name = crs.value().isObject()
                ? properties.path(properties.has("code") ? "code" : properties.has("href") ? "href" : "name")
                : crs.value();
        if (crs.isPresent() && !WGS_84.matcher(name.asText().strip()).matches()) {
            throw new JsonField(crs.name(), name.isMissingNode() ? crs.value() : name, crs.code())
                    .invalid("save the GeoJSON in longitude and latitude on WGS 84, which is EPSG:4326");
        }
    }

    /** A misspelt member must not make a no-fly zone vanish, so only null stands for no geometry. */
    private Geometry readFeature(JsonField geometry, GeoJsonRadius radius) {
        if (geometry.value().isMissingNode()) {
            throw geometry.invalid("a Feature needs one, such as " + OBJECT_EXAMPLE);
        }
        return read(geometry, radius);
    }

    private Geometry readCollection(JsonField list, GeoJsonRadius radius) {
        return FACTORY.createGeometryCollection(
                readEach(list, OBJECT_EXAMPLE, part -> read(part, radius), Geometry[]::new));
    }

    private static Point readPoint(JsonField position) {
        boolean isEmpty = position.value().isArray() && position.value().isEmpty();
        return isEmpty ? FACTORY.createPoint() : FACTORY.createPoint(readCoordinate(position));
    }

    private static LineString readLine(JsonField positions) {
        Coordinate[] line = readEach(positions, POSITION_EXAMPLE, GeoJsonReader::readCoordinate, Coordinate[]::new);
        return FACTORY.createLineString(line.length == 1 ? new Coordinate[] {line[0], line[0].copy()} : line);
    }

    private static Polygon readPolygon(JsonField list) {
        List<LinearRing> rings = List.of(readEach(list, LINE_EXAMPLE, GeoJsonReader::readRing, LinearRing[]::new));
        if (rings.stream().allMatch(Geometry::isEmpty)) {
            return FACTORY.createPolygon();
        }
        if (rings.get(0).isEmpty()) {
            throw list.invalid("its first ring, the outline, must have positions");
        }
        return FACTORY.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    private static LinearRing readRing(JsonField positions) {
        List<Coordinate> ring = new ArrayList<>(
                List.of(readEach(positions, POSITION_EXAMPLE, GeoJsonReader::readCoordinate, Coordinate[]::new)));
        while (!ring.isEmpty() && (ring.size() < 4 || !ring.get(0).equals2D(ring.get(ring.size() - 1)))) {
            ring.add(ring.get(0).copy());
        }
        return FACTORY.createLinearRing(ring.toArray(Coordinate[]::new));
    }

    private static Coordinate readCoordinate(JsonField position) {
        JsonNode pair = position.value();
        if (!pair.path(0).isNumber() || !pair.path(1).isNumber()) {
            throw position.invalid("it must be a longitude and a latitude, such as " + POSITION_EXAMPLE
                    + (pair.path(0).isTextual() ? ", without quotes" : "; check the brackets against the type"));
        }
        var coordinate = new Coordinate(pair.path(0).doubleValue(), pair.path(1).doubleValue());
        LonLatJson.checkRange(position, coordinate.x, coordinate.y);
        return coordinate;
    }

    private static <T> T[] readEach(
            JsonField list, String example, Function<JsonField, T> reader, IntFunction<T[]> array) {
        return list.items(example).stream().map(reader).toArray(array);
    }
}
