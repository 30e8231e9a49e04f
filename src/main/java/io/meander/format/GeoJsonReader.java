package io.meander.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.Leash;
import io.meander.patrol.Circle;
import io.meander.patrol.LonLat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads GeoJSON (RFC 7946, and the {@code crs} of its forerunner) as one geometry in longitude and latitude. Rings are
 * closed, a point with a radius becomes a polygon, and heights and other properties are dropped. Nothing else is repaired,
 * so a polygon may be invalid.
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

    /** Their polygons take fifty times the memory of their text. */
    private static final int MAX_CIRCLES = 20_000;

    private static final double METRES_PER_DEGREE = 111_200;

    /** A zone's polygon covers its circle, and an area's lies within it. */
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

    /** A file's object, to go into a spec. Throws an {@link InputException} unless it is GeoJSON that a spec takes. */
    public static ObjectNode parse(byte[] bytes) {
        ObjectNode object = Json.readObject(bytes, Code.BAD_SPEC);
        forArea().read(new Field("", object, Code.BAD_SPEC));
        return object;
    }

    /** The geometry of any GeoJSON object, which is empty for null. Throws an {@link InputException} at anything else. */
    Geometry read(Field object) {
        return read(object, GeoJsonRadius.NONE);
    }

    private Geometry read(Field object, GeoJsonRadius outer) {
        Leash.check();
        if (!object.isGiven()) {
            return FACTORY.createGeometryCollection();
        }
        if (!object.value().isObject()) {
            throw object.wrong("it must be the GeoJSON itself, such as " + OBJECT);
        }
        checkCrs(object.get("crs"));
        GeoJsonRadius radius = outer.within(object);
        return switch (object.get("type").value().asText()) {
            case "GeometryCollection" -> collection(object.get("geometries"), radius);
            case "Feature" -> feature(object.get("geometry"), radius);
            case "FeatureCollection" -> collection(object.get("features"), radius);
            default -> withRadius(shape(object.get("type"), object.get("coordinates")), radius);
        };
    }

    private static Geometry shape(Field type, Field coordinates) {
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
            case "", "null" -> throw type.wrong("write GeoJSON, such as " + OBJECT);
            case "Topology" -> throw type.wrong("convert the TopoJSON to GeoJSON");
            default ->
                throw type.wrong("GeoJSON has no such type; did you mean \""
                        + Words.nearest(type.value().asText(), TYPES) + "\"?");
        };
    }

    private Geometry withRadius(Geometry shape, GeoJsonRadius radius) {
        if (shape.getDimension() > 0) {
            if (readsZones) {
                radius.checkAtMost(shape.getDimension() == 1 ? 0 : diagonal(shape.getEnvelopeInternal()));
            }
            return shape;
        }
        double metres = radius.ofPoint(readsZones);
        if (metres == 0 || shape.isEmpty()) {
            return shape;
        }
        circles += shape.getNumPoints();
        if (circles > MAX_CIRCLES) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "there are more than " + MAX_CIRCLES + " circles, which is the limit; leave out the far ones");
        }
        return FACTORY.buildGeometry(Arrays.stream(shape.getCoordinates())
                .map(centre -> new Circle(new LonLat(centre.x, centre.y), metres))
                .map(circle -> readsZones ? circle.circumscribed() : circle.inscribed())
                .toList());
    }

    /** Roughly, in metres. */
    private static double diagonal(Envelope box) {
        return METRES_PER_DEGREE
                * Math.hypot(box.getWidth() * Math.cos(Math.toRadians(box.getMinY())), box.getHeight());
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
    private Geometry feature(Field geometry, GeoJsonRadius radius) {
        if (geometry.value().isMissingNode()) {
            throw geometry.wrong("a Feature needs one, such as " + OBJECT);
        }
        return read(geometry, radius);
    }

    private Geometry collection(Field list, GeoJsonRadius radius) {
        return FACTORY.createGeometryCollection(each(list, OBJECT, part -> read(part, radius), Geometry[]::new));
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
