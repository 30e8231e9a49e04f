package io.meander.patrol.geometry;

import io.meander.concurrent.CancellableThread;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Builds JTS geometries from lists, and takes them apart. */
public final class Geometries {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Geometries() {}

    public static Geometry point(Coordinate place) {
        return FACTORY.createPoint(place);
    }

    /** The points, lines and polygons of any geometry that are not empty. */
    public static List<Geometry> parts(Geometry geometry) {
        List<Geometry> parts = new ArrayList<>();
        geometry.apply((GeometryFilter) parts::add);
        parts.removeIf(part -> part instanceof GeometryCollection || part.isEmpty());
        return parts;
    }

    /** The lines of any geometry, and the rings of its polygons, that are not empty. */
    public static List<LineString> lines(Geometry geometry) {
        List<LineString> lines = new ArrayList<>();
        geometry.apply((GeometryComponentFilter) part -> {
            if (part instanceof LineString line && !line.isEmpty()) {
                lines.add(line);
            }
        });
        return lines;
    }

    /** The edges of the {@link #lines}, in order. Going through them can be cancelled. */
    public static Stream<LineSegment> edges(Geometry geometry) {
        return lines(geometry).stream().flatMap(line -> {
            CancellableThread.checkCancelled();
            Coordinate[] points = line.getCoordinates();
            return IntStream.range(1, points.length).mapToObj(k -> new LineSegment(points[k - 1], points[k]));
        });
    }

    public static LineString line(List<Coordinate> places) {
        return FACTORY.createLineString(places.toArray(Coordinate[]::new));
    }

    public static Geometry collection(List<Geometry> parts) {
        return FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
    }

    /** The polygons of {@code geometry}, which must not overlap, as one MultiPolygon. */
    public static Geometry polygons(Geometry geometry) {
        return FACTORY.createMultiPolygon(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(geometry)));
    }

    public static Geometry polygons(List<Geometry> parts) {
        return polygons(collection(parts));
    }

    public static Geometry partNearest(Geometry parts, Coordinate place) {
        return partsByDistance(parts, place).get(0);
    }

    /** The members of a collection, with the nearest to {@code place} first. */
    public static List<Geometry> partsByDistance(Geometry parts, Coordinate place) {
        var members = IntStream.range(0, parts.getNumGeometries()).mapToObj(parts::getGeometryN);
        return sortByDistance(members, point(place)::distance);
    }

    /** Measures each shape only once, as that may be slow. */
    public static List<Geometry> sortByDistance(Stream<Geometry> shapes, ToDoubleFunction<Geometry> distance) {
        return shapes.map(shape -> Map.entry(distance.applyAsDouble(shape), shape))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }
}
