package io.meander.patrol.airspace;

import io.meander.concurrent.CancellableThread;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.geometry.BoundedGeometry;
import io.meander.patrol.geometry.Geometries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.GeometryTransformer;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/**
 * Projects zones and areas from degrees to valid geometries in metres. An edge takes the short way round the Earth.
 *
 * <p>An edge has two <em>readings</em>: GeoJSON defines it as straight in degrees, while much software takes it as
 * straight on the ground. Over 20 km the two differ by metres, and by more near a pole. To be safe, an area is the
 * intersection of its readings, and a zone their union.
 */
record ZoneProjector(LocalProjection projection) {

    /** An edge that is straight in degrees is followed to this many metres. */
    private static final double TOLERANCE = 0.005;

    /** The two readings of an edge that spans fewer degrees agree to within the tolerance, at any latitude. */
    private static final double SHORT_EDGE = 0.002;

    /** The farthest distance from base that can be projected, in metres. */
    private static final double MAX_VERTEX_DISTANCE = 3 * LocalProjection.MAX_DISTANCE;

    /** Projects the polygons of an area, and merges those that share a border. */
    Geometry projectArea(List<Geometry> parts) {
        EdgeTransformer alongDegrees = new EdgeTransformer(true);
        Geometry inDegrees = merge(parts, alongDegrees, 2 * TOLERANCE);
        if (alongDegrees.maxDeviation <= TOLERANCE) {
            return inDegrees;
        }
        Geometry onGround = merge(parts, new EdgeTransformer(false), 2 * alongDegrees.maxDeviation);
        return BoundedGeometry.overlay(inDegrees, onGround, OverlayNG.INTERSECTION);
    }

    /** Projects one point, line or polygon to valid geometries, which may overlap. */
    List<Geometry> projectZone(Geometry part) {
        return projectBothWays(part).stream()
                .flatMap(reading -> Geometries.parts(makeValid(reading)).stream())
                .toList();
    }

    /** Projects one point, line or polygon without repairing it. Gives both readings if they differ, or else one. */
    List<Geometry> projectBothWays(Geometry part) {
        EdgeTransformer alongDegrees = new EdgeTransformer(true);
        Geometry inDegrees = alongDegrees.transform(part);
        boolean differ = alongDegrees.maxDeviation > TOLERANCE;
        return differ ? List.of(inDegrees, new EdgeTransformer(false).transform(part)) : List.of(inDegrees);
    }

    /** Counts the corners of the reading in degrees, without computing them. */
    long countCorners(Geometry part) {
        Stream<LineSegment> edges = Geometries.edges(part);
        return 1 + edges.mapToLong(edge -> pieces(deviation(edge.p0, edge.p1))).sum();
    }

    /** Whether all of the part is near enough to project. Refuses one that is not, yet reaches near the base. */
    boolean isProjectable(ZonePart part) {
        Geometry geometry = part.degrees();
        var distances = Arrays.stream(geometry.getCoordinates())
                .mapToDouble(vertex -> projection.distanceTo(LonLat.of(vertex)))
                .summaryStatistics();
        if (distances.getMax() <= MAX_VERTEX_DISTANCE) {
            return true;
        }
        Envelope box = geometry.getEnvelopeInternal();
        boolean isAroundBase = (box.getWidth() <= 180 || geometry.isRectangle())
                && box.covers(projection.centre.lon(), projection.centre.lat());
        if (distances.getMin() < LocalProjection.MAX_DISTANCE || isAroundBase) {
            throw Patrol.refusal(part.field() + " reaches " + Math.round(distances.getMax() / 1000)
                    + " km from base, and " + Math.round(MAX_VERTEX_DISTANCE / 1000)
                    + " km is the most; check its corners, or cut it down");
        }
        return false;
    }

    /** Whether an edge that is straight in degrees may come within {@code distance} of the base, in metres. */
    boolean passesWithin(ZonePart part, double distance) {
        LonLat base = projection.centre;
        return Geometries.edges(part.degrees()).anyMatch(edge -> {
            double east = LocalProjection.wrapLongitude(edge.p0.x - base.lon());
            double width = LocalProjection.wrapLongitude(edge.p1.x - edge.p0.x);
            LineSegment fromBase = new LineSegment(east, edge.p0.y, east + width, edge.p1.y);
            Coordinate nearest = fromBase.closestPoint(new Coordinate(0, base.lat()));
            return projection.distanceTo(new LonLat(base.lon() + nearest.x, nearest.y)) <= distance;
        });
    }

    /** The union, with cracks up to twice {@code widest} closed, or only narrower ones if that is too costly. */
    private static Geometry merge(List<Geometry> parts, EdgeTransformer reading, double widest) {
        Geometry union = BoundedGeometry.union(parts.stream()
                .map(part -> Geometries.polygons(makeValid(reading.transform(part))))
                .toList());
        BufferParameters mitred = new BufferParameters();
        mitred.setJoinStyle(BufferParameters.JOIN_MITRE);
        for (double crack = widest; parts.size() > 1 && crack > TOLERANCE; crack /= 2) {
            if (BoundedGeometry.isCheapToBuffer(union, crack, mitred)) {
                return BufferOp.bufferOp(BufferOp.bufferOp(union, crack, mitred), -crack, mitred);
            }
        }
        return union;
    }

    private static Geometry makeValid(Geometry metres) {
        CancellableThread.checkCancelled();
        GeometryFixer fixer = new GeometryFixer(metres);
        fixer.setKeepCollapsed(true); // a zone without width is still a zone
        return fixer.getResult();
    }

    /** How far apart the two readings of an edge are, in metres. */
    private double deviation(Coordinate from, Coordinate to) {
        double degrees = Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
        if (degrees < SHORT_EDGE) {
            return 0;
        }
        return new LineSegment(projectPointAlong(from, to, 0), projectPointAlong(to, to, 0))
                .distance(projectPointAlong(from, to, 0.5));
    }

    private static int pieces(double deviation) {
        return (int) Math.max(1, Math.min(256, Math.ceil(Math.sqrt(deviation / TOLERANCE))));
    }

    private Coordinate projectPointAlong(Coordinate from, Coordinate to, double share) {
        return projection.toMetres(LonLat.of(from).towards(LonLat.of(to), share));
    }

    private final class EdgeTransformer extends GeometryTransformer {
        private final boolean followsDegrees;

        /** The largest distance between the two readings of any edge so far. */
        private double maxDeviation;

        EdgeTransformer(boolean followsDegrees) {
            this.followsDegrees = followsDegrees;
        }

        @Override
        protected CoordinateSequence transformCoordinates(CoordinateSequence degrees, Geometry parent) {
            CancellableThread.checkCancelled();
            List<Coordinate> metres = new ArrayList<>();
            for (int k = 0; k < degrees.size(); k++) {
                Coordinate to = degrees.getCoordinate(k);
                if (k > 0 && followsDegrees) {
                    Coordinate from = degrees.getCoordinate(k - 1);
                    double apart = deviation(from, to);
                    maxDeviation = Math.max(maxDeviation, apart);
                    int pieces = pieces(apart);
                    for (int piece = 1; piece < pieces; piece++) {
                        metres.add(projectPointAlong(from, to, (double) piece / pieces));
                    }
                }
                metres.add(projectPointAlong(to, to, 0));
            }
            return createCoordinateSequence(metres.toArray(Coordinate[]::new));
        }
    }
}
