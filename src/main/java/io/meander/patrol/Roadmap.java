package io.meander.patrol;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Shortest ways through a region, at a margin from its border. The margin is what lets corners be rounded and a vehicle
 * drift. Ways bend only at the corners that jut into the region's core.
 */
final class Roadmap {
    /** The share of the region that its core must keep. More sends ways closer to borders; less leaves strips unvisited. */
    private static final double KEPT = 0.85;

    /** A part that the margin cuts off counts if it is larger than this many squared margins. */
    private static final double CRUMB = 25;

    /** In metres. A gap of twice this is closed. */
    private static final double LEAST_MARGIN = 0.05;

    final Region region;
    final double margin;

    private final Region core;
    private final CornerGraph corners;

    private Roadmap(Region region, double margin, Polygon core) {
        this.region = region;
        this.margin = margin;
        this.core = new Region(core);
        corners = new CornerGraph(core, this::sees);
    }

    /** With the widest margin up to {@code widest} that cuts nothing off from {@code home}. Empty if there is no room. */
    static Optional<Roadmap> of(Region region, Coordinate home, double widest) {
        Roadmap last = null;
        for (double margin = Math.max(widest, LEAST_MARGIN); margin >= LEAST_MARGIN; margin /= 2) {
            Geometry shrunk = BoundedGeometry.erode(region.shape, margin, 2);
            if (shrunk.isEmpty()) {
                continue;
            }
            Geometry nearest = Outlines.partNearest(shrunk, home);
            Roadmap map = new Roadmap(region, margin, simplified(nearest, margin / 5));
            if (region.room(home, map.inward(home), margin) > 0) {
                last = map;
                if (shrunk.getArea() - nearest.getArea() < CRUMB * margin * margin
                        && nearest.getArea() > KEPT * region.shape.getArea()) {
                    break;
                }
            }
        }
        return Optional.ofNullable(last);
    }

    /** Ring by ring. Where two then overlap, they do so by less than the tolerance, and far from the region's border. */
    private static Polygon simplified(Geometry polygon, double tolerance) {
        LinearRing[] rings = Outlines.lines(polygon).stream()
                .map(ring -> Outlines.GEOMETRY.createLinearRing(BoundedGeometry.simplify(ring, tolerance)))
                .toArray(LinearRing[]::new);
        return Outlines.GEOMETRY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    }

    /** The nearest place that has the margin. */
    Coordinate inward(Coordinate place) {
        return core.nearest(place);
    }

    /** Whether the straight line keeps half of the margin, or half of the room that its ends have. */
    boolean sees(Coordinate from, Coordinate to) {
        double room = region.room(from, to, margin / 2);
        return room == margin / 2
                || (room > 0 && 2 * room >= Math.min(region.room(from, from, margin), region.room(to, to, margin)));
    }

    /** The bends and the end of the shortest way. A place in a nook is joined to the core by a line that may not be free. */
    List<Coordinate> way(Coordinate from, Coordinate to) {
        if (sees(from, to)) {
            return List.of(to);
        }
        List<Coordinate> way = corners.shortestWay(inward(from), inward(to));
        if (way.get(0).equals2D(from) || sees(from, way.get(1))) {
            way.remove(0);
        }
        int last = way.size() - 1;
        if (way.get(last).equals2D(to) || (last > 0 && sees(way.get(last - 1), to))) {
            way.remove(last);
        }
        way.add(to);
        return way;
    }

    double distance(Coordinate from, Coordinate to) {
        return length(from, way(from, to));
    }

    static double length(Coordinate from, List<Coordinate> way) {
        double length = 0;
        for (int k = 0; k < way.size(); k++) {
            length += way.get(k).distance(k == 0 ? from : way.get(k - 1));
        }
        return length;
    }

    /** Moves towards {@code goal} by as much as it is away in a straight line, but along the shortest way, so over no wall. */
    Coordinate walk(Coordinate from, Coordinate goal) {
        Coordinate to = inward(goal);
        Coordinate at = inward(from);
        double left = at.distance(to);
        for (Coordinate bend : way(at, to)) {
            double length = at.distance(bend);
            if (length > left) {
                return inward(new LineSegment(at, bend).pointAlong(left / length));
            }
            left -= length;
            at = bend;
        }
        return to;
    }
}
