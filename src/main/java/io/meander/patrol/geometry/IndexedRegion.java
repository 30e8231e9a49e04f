package io.meander.patrol.geometry;

import io.meander.patrol.LocalProjection;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.ItemVisitor;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** One or more polygons, indexed for fast point-in-polygon tests and distances to their border. */
public final class IndexedRegion {
    /** A border within these metres counts as touched: a turn in less room is too fine for degrees to express. */
    private static final double TOUCH_DISTANCE = 0.005;

    /** A segment is queried in at most this many pieces, whose boxes hold about {@link #EDGES_PER_PIECE} edges. */
    private static final int MAX_PIECES = 256;

    private static final double EDGES_PER_PIECE = 64;

    public final Geometry shape;

    private final IndexedPointInAreaLocator locator;
    private final IndexedFacetDistance facets;
    private final HPRtree border = new HPRtree();

    /** The length of one piece of a queried segment, in metres. */
    private final double pieceLength;

    public IndexedRegion(Geometry shape) {
        this.shape = shape;
        locator = new IndexedPointInAreaLocator(shape);
        facets = new IndexedFacetDistance(shape);
        Geometries.edges(shape).forEach(edge -> border.insert(new Envelope(edge.p0, edge.p1), edge));
        // Leaves out the ring round the whole plane, which a patrol without an area has.
        Envelope crowded = new Envelope();
        for (LineString line : Geometries.lines(shape)) {
            if (line.getEnvelopeInternal().getWidth() < LocalProjection.MAX_DISTANCE) {
                crowded.expandToInclude(line.getEnvelopeInternal());
            }
        }
        pieceLength = border.size() < EDGES_PER_PIECE * EDGES_PER_PIECE
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(crowded.getArea() * EDGES_PER_PIECE / border.size());
    }

    public boolean covers(Coordinate place) {
        return locator.locate(place) != Location.EXTERIOR;
    }

    /** The nearest point of the region, which is {@code place} itself if that is inside. */
    public Coordinate nearest(Coordinate place) {
        return covers(place) ? place : facets.nearestPoints(Geometries.point(place))[0];
    }

    public double borderDistance(Coordinate place, double cap) {
        return borderDistance(place, place, cap);
    }

    /** The distance from a segment to the border, but at most {@code cap}. Zero if they touch. */
    public double borderDistance(Coordinate from, Coordinate to, double cap) {
        double length = from.distance(to);
        double[] nearest = {cap};
        ItemVisitor visitor = item -> {
            LineSegment edge = (LineSegment) item;
            double one = cross(from, to, edge.p0);
            double other = cross(from, to, edge.p1);
            boolean isAside = one * other > 0 && Math.min(Math.abs(one), Math.abs(other)) > nearest[0] * length;
            if (nearest[0] > 0 && !isAside) {
                nearest[0] = Math.min(nearest[0], Distance.segmentToSegment(from, to, edge.p0, edge.p1));
            }
        };
        // The box of a long slanting segment holds far more edges than those of its pieces.
        int pieces = (int) Math.max(1, Math.min(MAX_PIECES, Math.ceil(length / Math.max(pieceLength, 4 * cap))));
        LineSegment segment = new LineSegment(from, to);
        for (int k = 0; k < pieces && nearest[0] > 0; k++) {
            var near = new Envelope(segment.pointAlong((double) k / pieces), segment.pointAlong((k + 1.0) / pieces));
            near.expandBy(nearest[0]);
            border.query(near, visitor);
        }
        return nearest[0] < Math.min(TOUCH_DISTANCE, cap) ? 0 : nearest[0];
    }

    /** The cross product: how far {@code place} lies to the left of a line, times the line's length. */
    static double cross(Coordinate from, Coordinate to, Coordinate place) {
        return (to.x - from.x) * (place.y - from.y) - (to.y - from.y) * (place.x - from.x);
    }
}
