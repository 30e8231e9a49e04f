package io.meander.patrol.geometry;

import io.meander.concurrent.CancellableThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * Finds nearly shortest paths in a polygon with thousands of corners, in about linear time. A* follows the border and
 * the unobstructed edges of the corners' Delaunay triangulation, and the resulting path is then pulled tight.
 */
final class DelaunayGraph {
    /** An end of the path is linked to the visible corners in a box round it, which grows until it holds this many. */
    private static final int MIN_END_LINKS = 6;

    private final BiPredicate<Coordinate, Coordinate> lineOfSight;
    private final Map<Coordinate, CornerNode> nodes = new HashMap<>();
    private final HPRtree index = new HPRtree();
    private final Envelope extent;

    private static final class CornerNode {
        final int id;
        final Coordinate at;
        final List<CornerNode> neighbours;

        CornerNode(int id, Coordinate at, List<CornerNode> neighbours) {
            this.id = id;
            this.at = at;
            this.neighbours = neighbours;
        }
    }

    private record SearchLabel(@Nullable SearchLabel before, CornerNode node, double length, double estimate) {}

    DelaunayGraph(Polygon polygon, BiPredicate<Coordinate, Coordinate> lineOfSight) {
        this.lineOfSight = lineOfSight;
        extent = polygon.getEnvelopeInternal();
        for (LineString ring : Geometries.lines(polygon)) {
            for (int k = 1; k < ring.getNumPoints(); k++) {
                link(ring.getCoordinateN(k - 1), ring.getCoordinateN(k));
            }
        }
        QuadEdgeSubdivision triangles = new QuadEdgeSubdivision(extent, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(triangles);
        // The index visits the corners in Hilbert order, so each is located near the last.
        index.query(extent, item -> {
            CancellableThread.checkCancelled();
            triangulator.insertSite(new Vertex(((CornerNode) item).at));
        });
        for (Object item : triangles.getPrimaryEdges(false)) {
            CancellableThread.checkCancelled();
            Coordinate from = ((QuadEdge) item).orig().getCoordinate();
            Coordinate to = ((QuadEdge) item).dest().getCoordinate();
            if (lineOfSight.test(from, to)) {
                link(from, to);
            }
        }
    }

    /** The path between two points of the polygon, both included. Empty in the rare case that no edges join them. */
    Optional<List<Coordinate>> findPath(Coordinate from, Coordinate to) {
        double[] shortest = new double[nodes.size()];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        boolean[] isExit = new boolean[nodes.size()];
        visibleNodes(to).forEach(node -> isExit[node.id] = true);
        PriorityQueue<SearchLabel> open = new PriorityQueue<>(Comparator.comparingDouble(SearchLabel::estimate));
        open.add(new SearchLabel(null, new CornerNode(-1, from, visibleNodes(from)), 0, 0));
        for (SearchLabel label = open.poll(); label != null; label = open.poll()) {
            CancellableThread.checkCancelled();
            if (label.before != null && isExit[label.node.id]) {
                return Optional.of(pullTight(pullTight(backtrack(label, to))));
            }
            for (CornerNode next : label.node.neighbours) {
                double length = label.length + VisibilityGraph.distance(label.node.at, next.at);
                if (length < shortest[next.id]) {
                    shortest[next.id] = length;
                    open.add(new SearchLabel(label, next, length, length + VisibilityGraph.distance(next.at, to)));
                }
            }
        }
        return Optional.empty();
    }

    private void link(Coordinate from, Coordinate to) {
        CornerNode one = node(from);
        CornerNode other = node(to);
        one.neighbours.add(other);
        other.neighbours.add(one);
    }

    private CornerNode node(Coordinate place) {
        return nodes.computeIfAbsent(place, at -> {
            CornerNode node = new CornerNode(index.size(), at, new ArrayList<>());
            index.insert(new Envelope(at), node);
            return node;
        });
    }

    private List<CornerNode> visibleNodes(Coordinate place) {
        List<CornerNode> seen = new ArrayList<>();
        Envelope box = new Envelope(place);
        while (seen.size() < MIN_END_LINKS && !box.covers(extent)) {
            CancellableThread.checkCancelled();
            seen.clear();
            box.expandBy(1 + box.getWidth() / 2);
            index.query(box, item -> {
                if (item instanceof CornerNode node && lineOfSight.test(place, node.at)) {
                    seen.add(node);
                }
            });
        }
        return seen;
    }

    private static List<Coordinate> backtrack(SearchLabel last, Coordinate goal) {
        List<Coordinate> places = new ArrayList<>(List.of(goal));
        for (SearchLabel label = last; label != null; label = label.before) {
            places.add(label.node.at);
        }
        Collections.reverse(places);
        return places;
    }

    /** Drops each bend whose predecessor has a line of sight to its successor. */
    private List<Coordinate> pullTight(List<Coordinate> path) {
        List<Coordinate> tight = new ArrayList<>(List.of(path.get(0)));
        for (int k = 1; k < path.size(); k++) {
            if (k == path.size() - 1 || !lineOfSight.test(tight.get(tight.size() - 1), path.get(k + 1))) {
                tight.add(path.get(k));
            }
        }
        return tight;
    }
}
