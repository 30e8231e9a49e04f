package io.meander.patrol.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Finds shortest paths through a region that keep a margin from its border. The margin leaves room to round corners and
 * to drift. Paths bend only at the reflex corners of the <em>core</em>, which is the region eroded by the margin.
 */
public final class PathFinder {
    /** The share of the region that the core must keep. More narrows the margin; less leaves strips unvisited. */
    private static final double MIN_CORE_SHARE = 0.85;

    /** What the margin disconnects from the core is ignored if its area is below this many squared margins. */
    private static final double NEGLIGIBLE_AREA = 25;

    /** In metres. A gap narrower than twice this is impassable. */
    private static final double MIN_MARGIN = 0.05;

    public final IndexedRegion region;
    public final double margin;

    private final IndexedRegion core;
    private final VisibilityGraph graph;

    private PathFinder(IndexedRegion region, double margin, Polygon core) {
        this.region = region;
        this.margin = margin;
        this.core = new IndexedRegion(core);
        graph = new VisibilityGraph(core, this::hasLineOfSight);
    }

    /** Uses the widest margin up to {@code maxMargin} that cuts nothing off from {@code home}. Empty if none fits. */
    public static Optional<PathFinder> of(IndexedRegion region, Coordinate home, double maxMargin) {
        PathFinder last = null;
        for (double margin = Math.max(maxMargin, MIN_MARGIN); margin >= MIN_MARGIN; margin /= 2) {
            Geometry shrunk = BoundedGeometry.erode(region.shape, margin, 2);
            if (shrunk.isEmpty()) {
                continue;
            }
            Geometry nearest = Geometries.partNearest(shrunk, home);
            PathFinder finder = new PathFinder(region, margin, simplifyRings(nearest, margin / 5));
            if (region.borderDistance(home, finder.nearestInCore(home), margin) > 0) {
                last = finder;
                if (shrunk.getArea() - nearest.getArea() < NEGLIGIBLE_AREA * margin * margin
                        && nearest.getArea() > MIN_CORE_SHARE * region.shape.getArea()) {
                    break;
                }
            }
        }
        return Optional.ofNullable(last);
    }

    /** Simplified rings may overlap, but by less than the tolerance, and far from the region's border. */
    private static Polygon simplifyRings(Geometry polygon, double tolerance) {
        LinearRing[] rings = Geometries.lines(polygon).stream()
                .map(ring -> Geometries.FACTORY.createLinearRing(BoundedGeometry.simplify(ring, tolerance)))
                .toArray(LinearRing[]::new);
        return Geometries.FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    }

    public Coordinate nearestInCore(Coordinate place) {
        return core.nearest(place);
    }

    /** Whether the line keeps half of the margin from the border, or half of the distance that its ends keep. */
    public boolean hasLineOfSight(Coordinate from, Coordinate to) {
        double room = region.borderDistance(from, to, margin / 2);
        return room == margin / 2 || (room > 0 && 2 * room >= Math.min(roomAt(from), roomAt(to)));
    }

    /** The distance from a point to the border, but at most the margin. */
    public double roomAt(Coordinate place) {
        return region.borderDistance(place, margin);
    }

    /** The path's bends and {@code to}. An end outside the core is joined to it by a line that may leave the region. */
    public List<Coordinate> shortestPath(Coordinate from, Coordinate to) {
        if (hasLineOfSight(from, to)) {
            return List.of(to);
        }
        List<Coordinate> path = graph.shortestPath(nearestInCore(from), nearestInCore(to));
        if (path.get(0).equals2D(from) || hasLineOfSight(from, path.get(1))) {
            path.remove(0);
        }
        int last = path.size() - 1;
        if (path.get(last).equals2D(to) || (last > 0 && hasLineOfSight(path.get(last - 1), to))) {
            path.remove(last);
        }
        path.add(to);
        return path;
    }

    public double pathLength(Coordinate from, Coordinate to) {
        return length(from, shortestPath(from, to));
    }

    public static double length(Coordinate from, List<Coordinate> path) {
        double length = 0;
        for (int k = 0; k < path.size(); k++) {
            length += path.get(k).distance(k == 0 ? from : path.get(k - 1));
        }
        return length;
    }

    /** Moves along the shortest path to {@code goal}, so across no obstacle, by the straight-line distance to it. */
    public Coordinate moveTowards(Coordinate from, Coordinate goal) {
        Coordinate to = nearestInCore(goal);
        Coordinate at = nearestInCore(from);
        double left = at.distance(to);
        for (Coordinate bend : shortestPath(at, to)) {
            double length = at.distance(bend);
            if (length > left) {
                return nearestInCore(new LineSegment(at, bend).pointAlong(left / length));
            }
            left -= length;
            at = bend;
        }
        return to;
    }
}
