package io.meander.patrol.geometry;

import io.meander.concurrent.CancellableThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.operation.buffer.BufferCurveSetBuilder;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.CascadedPolygonUnion;
import org.locationtech.jts.operation.union.UnionStrategy;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Union, overlay, buffer and simplification by JTS, split into steps between which the work can be cancelled.
 *
 * <p>JTS buffers a shape by intersecting all of its offset edges, which is quadratic if many lie within the distance of
 * each other. Such a shape is buffered in short pieces here. The size of their union is linear in the shape's corners
 * and crossings.
 */
public final class BoundedGeometry {
    /** A line of at most this many points is buffered in one operation, whatever its shape. */
    private static final int MAX_SHORT_LINE_POINTS = 16;

    /** Limits on one buffer operation. JTS nests the resulting rings in quadratic time. */
    private static final int MAX_RINGS = 2000;

    private static final int MAX_CROSSINGS = 50_000;
    private static final int COMPARISONS_PER_POINT = 30;

    /** The number of edges that are simplified at a time, as Douglas-Peucker is quadratic on a zigzag. */
    private static final int SIMPLIFY_CHUNK = 512;

    /** A border that is eroded in pieces may be off by this share of the distance. */
    private static final double EROSION_TOLERANCE = 0.05;

    private static final UnionStrategy CANCELLABLE_UNION = new UnionStrategy() {
        @Override
        public Geometry union(Geometry one, Geometry other) {
            return unionOfTwo(one, other);
        }

        @Override
        public boolean isFloatingPrecision() {
            return true;
        }
    };

    private BoundedGeometry() {}

    /** The union of valid polygons, which may overlap. */
    public static Geometry union(List<Geometry> shapes) {
        List<Geometry> parts = Geometries.parts(Geometries.collection(shapes));
        return Geometries.polygons(
                parts.isEmpty() ? Geometries.collection(parts) : CascadedPolygonUnion.union(parts, CANCELLABLE_UNION));
    }

    /** The polygons of {@code whole} outside those of {@code holes}. */
    public static Geometry difference(Geometry whole, Geometry holes) {
        return overlay(whole, holes, OverlayNG.DIFFERENCE);
    }

    /** The polygons that an operation of {@link OverlayNG} gives. */
    public static Geometry overlay(Geometry one, Geometry other, int operation) {
        CancellableThread.checkCancelled();
        return Geometries.polygons(OverlayNGRobust.overlay(one, other, operation));
    }

    /** Buffers a point, a line or a valid polygon. The result may fall short by twice the style's simplification. */
    public static Geometry buffer(Geometry shape, double distance, BufferParameters style) {
        if (isCheapToBuffer(shape, distance, style)) {
            return BufferOp.bufferOp(shape, distance, style);
        }
        Geometry band = bufferLines(shape, distance, style, style.getSimplifyFactor() * distance);
        return shape instanceof Polygon ? unionOfTwo(shape, band) : band;
    }

    /** The polygons that are about {@code distance} or more inside the border of {@code shape}. There may be none. */
    public static Geometry erode(Geometry shape, double distance, int quadrantSegments) {
        BufferParameters style = new BufferParameters(quadrantSegments);
        return isCheapToBuffer(shape, -distance, style)
                ? Geometries.polygons(BufferOp.bufferOp(shape, -distance, style))
                : difference(shape, bufferLines(shape, distance, style, EROSION_TOLERANCE * distance));
    }

    /** Whether JTS can buffer the shape in linear time. */
    public static boolean isCheapToBuffer(Geometry shape, double distance, BufferParameters style) {
        CancellableThread.checkCancelled();
        if (shape.getNumPoints() <= MAX_SHORT_LINE_POINTS) {
            return true;
        }
        if (Geometries.lines(shape).size() > MAX_RINGS) {
            return false;
        }
        List<?> curves = new BufferCurveSetBuilder(shape, distance, shape.getPrecisionModel(), style).getCurves();
        List<Coordinate[]> offsets = curves.stream()
                .map(curve -> ((SegmentString) curve).getCoordinates())
                .toList();
        long points = offsets.stream().mapToLong(offset -> offset.length).sum();
        long maxCrossings = Math.min(MAX_CROSSINGS, 2L * shape.getNumPoints());
        return new EdgePairCounter(offsets, maxCrossings, COMPARISONS_PER_POINT * points).isWithinLimits();
    }

    /** Simplifies a line to within {@code tolerance}. A ring stays closed, with three corners or more. */
    public static Coordinate[] simplify(LineString line, double tolerance) {
        CancellableThread.checkCancelled();
        Coordinate[] points = line.getCoordinates();
        if (points.length <= 2 * SIMPLIFY_CHUNK + 1) {
            return TopologyPreservingSimplifier.simplify(line, tolerance).getCoordinates();
        }
        List<Coordinate> kept = new ArrayList<>(List.of(points[0]));
        for (int from = 0; from < points.length - 1; from += SIMPLIFY_CHUNK) {
            int to = Math.min(points.length, from + SIMPLIFY_CHUNK + 1);
            Geometry chunk = Geometries.line(Arrays.asList(points).subList(from, to));
            var simple = DouglasPeuckerSimplifier.simplify(chunk, tolerance).getCoordinates();
            kept.addAll(Arrays.asList(simple).subList(1, simple.length));
        }
        return kept.toArray(Coordinate[]::new);
    }

    /** The buffer of a line, or of a polygon's rings, after they are simplified to {@code tolerance}. */
    private static Geometry bufferLines(Geometry shape, double distance, BufferParameters style, double tolerance) {
        return union(Geometries.lines(shape).stream()
                .map(line -> bufferInHalves(Arrays.asList(simplify(line, tolerance)), distance, style))
                .toList());
    }

    private static Geometry bufferInHalves(List<Coordinate> points, double distance, BufferParameters style) {
        Geometry line = Geometries.line(points);
        if (isCheapToBuffer(line, distance, style)) {
            return BufferOp.bufferOp(line, distance, style);
        }
        int middle = points.size() / 2;
        Geometry firstHalf = bufferInHalves(points.subList(0, middle + 1), distance, style);
        return unionOfTwo(firstHalf, bufferInHalves(points.subList(middle, points.size()), distance, style));
    }

    /** Polygons whose boxes miss the other operand bypass the overlay, which saves most of the time. */
    private static Geometry unionOfTwo(Geometry one, Geometry other) {
        CancellableThread.checkCancelled();
        HPRtree index = new HPRtree();
        List<Geometry> others = Geometries.parts(other);
        others.forEach(part -> index.insert(part.getEnvelopeInternal(), part));
        Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Geometry> near = new ArrayList<>();
        List<Geometry> result = new ArrayList<>();
        for (Geometry part : Geometries.parts(one)) {
            List<?> neighbours = index.query(part.getEnvelopeInternal());
            met.addAll(neighbours);
            (neighbours.isEmpty() ? result : near).add(part);
        }
        List<Geometry> nearOthers = new ArrayList<>();
        others.forEach(part -> (met.contains(part) ? nearOthers : result).add(part));
        if (!near.isEmpty()) {
            result.add(overlay(Geometries.polygons(near), Geometries.polygons(nearOthers), OverlayNG.UNION));
        }
        return Geometries.polygons(result);
    }
}
