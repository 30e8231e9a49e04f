package io.meander.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads GeoJSON (RFC 7946, and the {@code crs} of its forerunner) as one geometry in longitude and latitude. Rings are
 * closed, and heights and properties dropped. Nothing else is repaired, so a polygon may be invalid.
 */
public final class GeoJsonReader {
    private static final GeometryFactory FACTORY = new GeometryFactory();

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

    private static final String POSITION = "[-75.1, 39.9]";
    private static final String LINE = "[" + POSITION + ", ...]";
    private static final String OBJECT = "{\"type\": \"Polygon\", \"coordinates\": [" + LINE + "]}";

    private GeoJsonReader() {}

    /** A file's object, to go into a spec. Throws an {@link InputException} unless it is GeoJSON that a spec takes. */
    public static ObjectNode parse(byte[] bytes) {
        ObjectNode object = Json.readObject(bytes, Code.BAD_SPEC);
        read(new Field("", object, Code.BAD_SPEC));
        return object;
    }

    /** The geometry of any GeoJSON object, which is empty for null. Throws an {@link InputException} at anything else. */
    static Geometry read(Field object) {
        if (!object.isGiven()) {
            return FACTORY.createGeometryCollection();
        }
        if (!object.value().isObject()) {
            throw object.wrong("it must be the GeoJSON itself, such as " + OBJECT);
        }
        checkCrs(object.get("crs"));
        Field type = object.get("type");
        Field coordinates = object.get("coordinates");
        return switch (type.value().asText()) {
            case "Point" -> point(coordinates);
            case "MultiPoint" ->
                FACTORY.createMultiPoint(each(coordinates, POSITION, GeoJsonReader::point, Point[]::new));
            case "LineString" -> line(coordinates);
            case "MultiLineString" ->
                FACTORY.createMultiLineString(each(coordinates, LINE, GeoJsonReader::line, LineString[]::new));
            case "Polygon" -> polygon(coordinates);
            case "MultiPolygon" ->
                FACTORY.createMultiPolygon(each(coordinates, "[" + LINE + "]", GeoJsonReader::polygon, Polygon[]::new));
            case "GeometryCollection" -> collection(object.get("geometries"));
            case "Feature" -> feature(object.get("geometry"));
            case "FeatureCollection" -> collection(object.get("features"));
            case "", "null" -> throw type.wrong("write GeoJSON, such as " + OBJECT);
            case "Topology" -> throw type.wrong("convert the TopoJSON to GeoJSON");
            default ->
                throw type.wrong("GeoJSON has no such type; did you mean \""
                        + Words.nearest(type.value().asText(), TYPES) + "\"?");
        };
    }

    private static void checkCrs(Field crs) {
        JsonNode properties = crs.value().path("properties");
        JsonNode name = crs.value().isObject()
                ? properties.path(properties.has("code") ? "code" : properties.has("href") ? "href" : "name")
                : crs.value();
        if (crs.isGiven() && !WGS_84.matcher(name.asText().strip()).matches()) {
            throw new Field(crs.name(), name.isMissingNode() ? crs.value() : name, crs.code())
                    .wrong("save the GeoJSON in longitude and latitude on WGS 84, which is EPSG:4326");
        }
    }

    /** A misspelt member must not make a no-fly zone vanish, so only null stands for no geometry. */
    private static Geometry feature(Field geometry) {
        if (geometry.value().isMissingNode()) {
            throw geometry.wrong("a Feature needs one, such as " + OBJECT);
        }
        return read(geometry);
    }

    private static Geometry collection(Field list) {
        return FACTORY.createGeometryCollection(each(list, OBJECT, GeoJsonReader::read, Geometry[]::new));
    }

    private static Point point(Field position) {
        boolean isEmpty = position.value().isArray() && position.value().isEmpty();
        return isEmpty ? FACTORY.createPoint() : FACTORY.createPoint(coordinate(position));
    }

    private static LineString line(Field positions) {
        Coordinate[] line = each(positions, POSITION, GeoJsonReader::coordinate, Coordinate[]::new);
        return FACTORY.createLineString(line.length == 1 ? new Coordinate[] {line[0], line[0].copy()} : line);
    }

    private static Polygon polygon(Field list) {
        List<LinearRing> rings = List.of(each(list, LINE, GeoJsonReader::ring, LinearRing[]::new));
        if (rings.stream().allMatch(Geometry::isEmpty)) {
            return FACTORY.createPolygon();
        }
        if (rings.get(0).isEmpty()) {
            throw list.wrong("its first ring, the outline, must have positions");
        }
        return FACTORY.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    private static LinearRing ring(Field positions) {
        List<Coordinate> ring =
                new ArrayList<>(List.of(each(positions, POSITION, GeoJsonReader::coordinate, Coordinate[]::new)));
        while (!ring.isEmpty() && (ring.size() < 4 || !ring.get(0).equals2D(ring.get(ring.size() - 1)))) {
            ring.add(ring.get(0).copy());
        }
        return FACTORY.createLinearRing(ring.toArray(Coordinate[]::new));
    }

    private static Coordinate coordinate(Field position) {
        JsonNode pair = position.value();
        if (!pair.path(0).isNumber() || !pair.path(1).isNumber()) {
            throw position.wrong("it must be a longitude and a latitude, such as " + POSITION
                    + (pair.path(0).isTextual() ? ", without quotes" : "; check the brackets against the type"));
        }
        Coordinate coordinate =
                new Coordinate(pair.path(0).doubleValue(), pair.path(1).doubleValue());
        Degrees.check(position, coordinate.x, coordinate.y);
        return coordinate;
    }

    private static <T> T[] each(Field list, String form, Function<Field, T> reader, IntFunction<T[]> array) {
        return list.items(form).stream().map(reader).toArray(array);
    }
}
