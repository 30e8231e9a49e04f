package io.meander.patrol.mission;

import static io.meander.patrol.geometry.Geometries.FACTORY;

import io.meander.patrol.geometry.BoundedGeometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Intersection;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A polygon without holes that encloses a shape, and can be simplified outwards one corner at a time. Each removal adds
 * a triangle: it fills a concave corner, or drops a side and extends the two beside it until they meet.
 */
final class EnclosingPolygon {
    /** A finer outline is simplified first, as the time to remove corners is quadratic in their number. */
    private static final int MAX_INITIAL_CORNERS = 200;

    /** A longer outline is first simplified in chunks, as simplifying it whole may take quadratic time too. */
    private static final int MAX_SIMPLIFIED = 4000;

    private static final BufferParameters MITRED =
            new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 2);

    /** A triangle to add: the corner at {@code index} goes, and the next moves to {@code moved}. */
    private record CornerRemoval(int index, Coordinate moved, Triangle added) {}

    private final int minCorners;
    private final Predicate<Polygon> mayCover;

    /** Anticlockwise. */
    private List<Coordinate> corners;

    private Optional<CornerRemoval> next;

    /** Encloses a polygon, line or point with at least {@code padding}. {@code mayCover} vets each added triangle. */
    EnclosingPolygon(Geometry shape, double padding, int minCorners, Predicate<Polygon> mayCover) {
        this.minCorners = minCorners;
        this.mayCover = mayCover;
        Geometry simple = shape instanceof Polygon polygon
                ? FACTORY.createLineString(polygon.getExteriorRing().getCoordinates())
                : shape;
        double error = 0;
        for (double tolerance = padding / 4; simple.getNumPoints() > MAX_SIMPLIFIED; tolerance *= 2) {
            simple = FACTORY.createLineString(BoundedGeometry.simplify((LineString) simple, tolerance));
            error += tolerance;
        }
        Geometry outline = simple;
        double tolerance = padding / 4;
        simple = DouglasPeuckerSimplifier.simplify(outline, tolerance);
        while (simple.getNumPoints() > MAX_INITIAL_CORNERS) {
            tolerance *= 2;
            simple = DouglasPeuckerSimplifier.simplify(outline, tolerance);
        }
        Geometry wide = BufferOp.bufferOp(simple, padding + error + tolerance, MITRED);
        Polygon anticlockwise = (Polygon) wide.getGeometryN(0).norm().reverse();
        Coordinate[] ring = anticlockwise.getExteriorRing().getCoordinates();
        corners = Arrays.asList(ring).subList(1, ring.length);
        next = cheapestRemoval();
    }

    int size() {
        return corners.size();
    }

    Polygon polygon() {
        return polygon(corners);
    }

    /** The area that removing the next corner adds, which is infinite if none can be removed. */
    double removalCost() {
        return next.map(removal -> removal.added.area()).orElse(Double.POSITIVE_INFINITY);
    }

    void removeCorner() {
        corners = cornersAfter(next.orElseThrow());
        next = cheapestRemoval();
    }

    private Optional<CornerRemoval> cheapestRemoval() {
        return IntStream.range(0, size() > minCorners ? size() : 0)
                .mapToObj(this::removalAt)
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(removal -> removal.added.area()))
                .filter(removal ->
                        mayCover.test(polygon(List.of(removal.added.p0, removal.added.p1, removal.added.p2))))
                .filter(removal -> polygon(cornersAfter(removal)).isSimple())
                .findFirst();
    }

    private Optional<CornerRemoval> removalAt(int index) {
        Coordinate a = corners.get((index + size() - 1) % size());
        Coordinate b = corners.get(index);
        Coordinate c = corners.get((index + 1) % size());
        Coordinate d = corners.get((index + 2) % size());
        if (Orientation.index(a, b, c) != Orientation.LEFT) {
            return Optional.of(new CornerRemoval(index, c, new Triangle(a, b, c)));
        }
        boolean sidesMeet =
                Orientation.index(b, c, d) == Orientation.LEFT && new Vector2D(a, b).angleTo(new Vector2D(c, d)) > 0;
        return Optional.ofNullable(sidesMeet ? Intersection.intersection(a, b, c, d) : null)
                .map(apex -> new CornerRemoval(index, apex, new Triangle(b, apex, c)));
    }

    private List<Coordinate> cornersAfter(CornerRemoval removal) {
        List<Coordinate> fewer = new ArrayList<>(corners);
        fewer.set((removal.index() + 1) % size(), removal.moved());
        fewer.remove(removal.index());
        return fewer;
    }

    private static Polygon polygon(List<Coordinate> corners) {
        return FACTORY.createPolygon(
                Stream.concat(corners.stream(), Stream.of(corners.get(0))).toArray(Coordinate[]::new));
    }
}
