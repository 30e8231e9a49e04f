package io.meander.patrol.geometry;

import io.meander.concurrent.CancellableThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds shortest paths in a polygon by A* on the visibility graph of its reflex corners, testing lines of sight lazily.
 *
 * <p>A search considers only the corners in an ellipse whose foci are the two ends, and enlarges the ellipse until it
 * holds a path. The time is quadratic in those corners, so a search among very many is left to a {@link DelaunayGraph}.
 */
final class VisibilityGraph {
    /** The first ellipse allows a detour of this share of the straight line. Each retry multiplies the detour. */
    private static final double FIRST_DETOUR = 0.005;

    private static final double GROWTH = 3;

    /** The search is exact if the polygon, or else the ellipse, has at most this many reflex corners. */
    private static final int MAX_EXACT_IN_ALL = 1500;

    private static final int MAX_EXACT_IN_ELLIPSE = 150;

    /** With more paths in the queue, lines of sight are tested eagerly, which is slower but bounds the memory. */
    private static final int MAX_OPEN = 100_000;

    private static final int MAX_CACHED_SIGHT_LINES = 100_000;

    private final BiPredicate<Coordinate, Coordinate> lineOfSight;
    private final HPRtree index = new HPRtree();
    private final Map<Long, Boolean> sightCache = new HashMap<>();
    private final Polygon polygon;
    private final double perimeter;
    private @Nullable DelaunayGraph delaunay;

    private record ReflexCorner(int id, Coordinate before, Coordinate at, Coordinate after) {
        /** Whether the line from {@code other} is tangent to the border here. Only then can a shortest path bend. */
        boolean isTangentFrom(Coordinate other) {
            double one = IndexedRegion.cross(other, at, before);
            double another = IndexedRegion.cross(other, at, after);
            return one * another >= 0 || Math.min(Math.abs(one), Math.abs(another)) < 1e-6 * distance(other, at);
        }
    }

    VisibilityGraph(Polygon polygon, BiPredicate<Coordinate, Coordinate> lineOfSight) {
        this.lineOfSight = lineOfSight;
        this.polygon = polygon;
        perimeter = polygon.getLength();
        for (LineString line : Geometries.lines(polygon.norm())) { // the inside is on the right of every ring
            Coordinate[] ring = line.getCoordinates();
            for (int i = 1; i < ring.length; i++) {
                Coordinate after = ring[i + 1 == ring.length ? 1 : i + 1];
                if (IndexedRegion.cross(ring[i - 1], ring[i], after) > 0) {
                    index.insert(new Envelope(ring[i]), new ReflexCorner(index.size(), ring[i - 1], ring[i], after));
                }
            }
        }
    }

    /** The path between two points of the polygon, both included. */
    List<Coordinate> shortestPath(Coordinate from, Coordinate to) {
        double direct = from.distance(to);
        boolean mustBeExact = index.size() <= MAX_EXACT_IN_ALL;
        // Following the line, and the border wherever that blocks it, is a detour of less than the perimeter.
        for (double detour = 1 + FIRST_DETOUR * direct; detour < 1 + GROWTH * (perimeter + direct); detour *= GROWTH) {
            EllipseSearch search = new EllipseSearch(from, to, direct + detour);
            boolean isExact = mustBeExact || search.corners.size() <= MAX_EXACT_IN_ELLIPSE;
            var path = isExact ? search.run() : delaunay().findPath(from, to);
            mustBeExact |= !isExact;
            if (path.isPresent()) {
                return path.get();
            }
        }
        throw new IllegalStateException("no way from " + from + " to " + to + " in one polygon");
    }

    private DelaunayGraph delaunay() {
        if (delaunay == null) {
            delaunay = new DelaunayGraph(polygon, lineOfSight);
        }
        return delaunay;
    }

    /** Several times as fast as {@link Coordinate#distance}, which guards against overflow. */
    static double distance(Coordinate one, Coordinate other) {
        return Math.sqrt((one.x - other.x) * (one.x - other.x) + (one.y - other.y) * (one.y - other.y));
    }

    /** One A* search, which finds the shortest path if that is no longer than {@code limit}. */
    private final class EllipseSearch {
        private final Coordinate goal;
        private final double limit;
        private final List<ReflexCorner> corners = new ArrayList<>();
        private final PriorityQueue<PartialPath> open = PartialPath.newQueue();
        private final boolean[] isReached;

        /** For each corner, the length of the shortest path to it that is known to be unobstructed. */
        private final double[] shortest;

        EllipseSearch(Coordinate from, Coordinate goal, double limit) {
            this.goal = goal;
            this.limit = limit;
            Envelope box = new Envelope(from, goal);
            box.expandBy(Math.sqrt(limit * limit - Math.pow(distance(from, goal), 2)) / 2);
            index.query(box, item -> {
                if (item instanceof ReflexCorner corner
                        && distance(from, corner.at) + distance(corner.at, goal) <= limit) {
                    corners.add(corner);
                }
            });
            isReached = new boolean[corners.size()];
            shortest = new double[corners.size()];
            Arrays.fill(shortest, Double.POSITIVE_INFINITY);
            extend(new PartialPath(null, -1, from, 0, 0));
        }

        Optional<List<Coordinate>> run() {
            for (PartialPath partial = open.poll(); partial != null; partial = open.poll()) {
                CancellableThread.checkCancelled();
                if (partial.corner() < 0 && isLastEdgeClear(partial)) {
                    return Optional.of(partial.points());
                }
                if (partial.corner() >= 0 && !isReached[partial.corner()] && isLastEdgeClear(partial)) {
                    isReached[partial.corner()] = true;
                    extend(partial);
                }
            }
            return Optional.empty();
        }

        private void extend(PartialPath partial) {
            Coordinate at = partial.at();
            double direct = partial.length() + distance(at, goal);
            open.add(new PartialPath(partial, -1, goal, direct, direct));
            ReflexCorner here = partial.corner() < 0 ? null : corners.get(partial.corner());
            for (int k = 0; k < corners.size(); k++) {
                ReflexCorner next = corners.get(k);
                if (!isReached[k] && next.isTangentFrom(at) && (here == null || here.isTangentFrom(next.at))) {
                    double length = partial.length() + distance(at, next.at);
                    double estimate = length + distance(next.at, goal);
                    if (estimate <= limit && length < shortest[k]) {
                        offer(new PartialPath(partial, k, next.at, length, estimate));
                    }
                }
            }
        }

        private void offer(PartialPath partial) {
            if (open.size() < MAX_OPEN) {
                open.add(partial);
            } else if (isLastEdgeClear(partial)) {
                shortest[partial.corner()] = partial.length();
                open.add(partial);
            }
        }

        private boolean isLastEdgeClear(PartialPath partial) {
            PartialPath before = partial.before();
            if (before == null || before.corner() < 0 || partial.corner() < 0) {
                return before == null || lineOfSight.test(before.at(), partial.at());
            }
            if (sightCache.size() > MAX_CACHED_SIGHT_LINES) {
                sightCache.clear();
            }
            long pair = (long) corners.get(before.corner()).id * index.size() + corners.get(partial.corner()).id;
            return sightCache.computeIfAbsent(pair, unused -> lineOfSight.test(before.at(), partial.at()));
        }
    }
}
