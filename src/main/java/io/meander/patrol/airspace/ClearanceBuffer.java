package io.meander.patrol.airspace;

import io.meander.patrol.geometry.BoundedGeometry;
import io.meander.patrol.geometry.Geometries;
import java.util.List;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Buffers no-fly zones by their clearance. The approximation always errs on the wide side. */
final class ClearanceBuffer {
    /** In metres. It gives a width to a line without clearance, and covers the projection's errors. */
    private static final double EXTRA_WIDTH = 0.02;

    /** The share of the width by which an outline may be simplified. That can happen twice. */
    private static final double SIMPLIFICATION = 0.001;

    /** Edges per quarter circle. The maximum widens a zone by 0.5% more than needed, and the minimum by 21%. */
    private static final int MAX_QUADRANT_SEGMENTS = 16;

    private static final int MIN_QUADRANT_SEGMENTS = 2;

    /** The edges of all arcs together. With many thousands of zones, arcs are coarser so as to fit in memory. */
    private static final int MAX_ARC_EDGES = 200_000;

    private ClearanceBuffer() {}

    /** Disjoint polygons that cover everything within {@code metres} of valid points, lines and polygons. */
    static Geometry around(List<Geometry> zones, double metres) {
        double quadrants =
                zones.stream().mapToDouble(ClearanceBuffer::quadrants).sum();
        double affordable = metres == 0 ? 0 : MAX_ARC_EDGES / quadrants;
        int segments = (int) Math.max(MIN_QUADRANT_SEGMENTS, Math.min(MAX_QUADRANT_SEGMENTS, affordable));
        BufferParameters style = new BufferParameters(segments);
        style.setSimplifyFactor(SIMPLIFICATION);
        // An arc's edges are chords, each of up to one and a half times the usual angle.
        double width = metres / (Math.cos(0.75 * Math.PI / 2 / segments) - 2 * SIMPLIFICATION) + EXTRA_WIDTH;
        return BoundedGeometry.union(zones.stream()
                .map(zone -> BoundedGeometry.buffer(zone, width, style))
                .toList());
    }

    /** An upper bound on the edges of the arcs round this many convex zones. */
    static long maxArcEdges(long zones) {
        return Math.min(MAX_ARC_EDGES, 4 * MAX_QUADRANT_SEGMENTS * zones);
    }

    /** The number of edges in the arcs round a zone, at the coarsest resolution. */
    static long minArcEdges(Geometry zone) {
        return (long) (MIN_QUADRANT_SEGMENTS * quadrants(zone));
    }

    /** Estimates the angle of all arcs round a zone, in quarter circles. A polygon has arcs only at convex corners. */
    private static double quadrants(Geometry zone) {
        double turns = 0;
        for (LineString line : Geometries.lines(zone)) {
            Coordinate[] corners = line.getCoordinates();
            for (int k = 2; k < corners.length; k++) {
                turns += Math.PI - Angle.angleBetween(corners[k - 2], corners[k - 1], corners[k]);
            }
        }
        return (zone.getDimension() == 2 ? Math.PI + turns / 2 : 2 * Math.PI + turns) / (Math.PI / 2);
    }
}
