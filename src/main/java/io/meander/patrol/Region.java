package io.meander.patrol;

import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Polygons, indexed for the questions that a route asks thousands of times. There is at least one. */
final class Region {
    /** In metres. A nearer border is met, since a turn in less room would be too fine for degrees to express. */
    private static final double TOUCH = 0.005;

    final Geometry shape;

    private final IndexedPointInAreaLocator locator;
    private final IndexedFacetDistance facets;
    private final HPRtree border = new HPRtree();

    Region(Geometry shape) {
        this.shape = shape;
        locator = new IndexedPointInAreaLocator(shape);
        facets = new IndexedFacetDistance(shape);
        Geometry rings = shape.getBoundary();
        for (int k = 0; k < rings.getNumGeometries(); k++) {
            Coordinate[] ring = rings.getGeometryN(k).getCoordinates();
            for (int i = 1; i < ring.length; i++) {
                border.insert(new Envelope(ring[i - 1], ring[i]), new LineSegment(ring[i - 1], ring[i]));
            }
        }
    }

    boolean covers(Coordinate place) {
        return locator.locate(place) != Location.EXTERIOR;
    }

    /** The place itself if it is inside. */
    Coordinate nearest(Coordinate place) {
        return covers(place) ? place : facets.nearestPoints(Outlines.GEOMETRY.createPoint(place))[0];
    }

    /** The distance from a segment to the border, or {@code enough} if that is less. Zero if they meet. */
    double room(Coordinate from, Coordinate to, double enough) {
        Envelope near = new Envelope(from, to);
        near.expandBy(enough);
        double length = from.distance(to);
        double[] least = {enough};
        border.query(near, item -> {
            LineSegment edge = (LineSegment) item;
            double one = side(from, to, edge.p0);
            double other = side(from, to, edge.p1);
            boolean isAside = one * other > 0 && Math.min(Math.abs(one), Math.abs(other)) > least[0] * length;
            if (least[0] > 0 && !isAside) {
                least[0] = Math.min(least[0], Distance.segmentToSegment(from, to, edge.p0, edge.p1));
            }
        });
        return least[0] < Math.min(TOUCH, enough) ? 0 : least[0];
    }

    /** How far {@code place} lies to the left of a line, times the line's length. */
    static double side(Coordinate from, Coordinate to, Coordinate place) {
        return (to.x - from.x) * (place.y - from.y) - (to.y - from.y) * (place.x - from.x);
    }
}
