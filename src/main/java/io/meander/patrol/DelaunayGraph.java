package io.meander.patrol;

import io.meander.Leash;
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
 * Nearly shortest ways in a polygon with thousands of corners, in a time that is in proportion to those. A* follows the
 * border and the free edges of the corners' Delaunay triangulation, and the way that it finds is then pulled tight.
 */
final class DelaunayGraph {
    /** An end is linked to the corners in a box round it, which grows until so many are in sight. */
    private static final int LINKS = 6;

    private final BiPredicate<Coordinate, Coordinate> sees;
    private final Map<Coordinate, Node> nodes = new HashMap<>();
    private final HPRtree index = new HPRtree();
    private final Envelope extent;

    private static final class Node {
        final int id;
        final Coordinate at;
        final List<Node> neighbours;

        Node(int id, Coordinate at, List<Node> neighbours) {
            this.id = id;
            this.at = at;
            this.neighbours = neighbours;
        }
    }

    private record Label(@Nullable Label before, Node node, double length, double estimate) {}

    DelaunayGraph(Polygon polygon, BiPredicate<Coordinate, Coordinate> sees) {
        this.sees = sees;
        extent = polygon.getEnvelopeInternal();
        for (LineString ring : Outlines.lines(polygon)) {
            for (int k = 1; k < ring.getNumPoints(); k++) {
                link(ring.getCoordinateN(k - 1), ring.getCoordinateN(k));
            }
        }
        QuadEdgeSubdivision triangles = new QuadEdgeSubdivision(extent, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(triangles);
        index.query(
                extent,
                item -> { // in Hilbert order, so each is found near the last
                    Leash.check();
                    triangulator.insertSite(new Vertex(((Node) item).at));
                });
        for (Object item : triangles.getPrimaryEdges(false)) {
            Leash.check();
            Coordinate from = ((QuadEdge) item).orig().getCoordinate();
            Coordinate to = ((QuadEdge) item).dest().getCoordinate();
            if (sees.test(from, to)) {
                link(from, to);
            }
        }
    }

    /** From and to places in the polygon, both included. Empty in the rare case that these edges do not join them. */
    Optional<List<Coordinate>> way(Coordinate from, Coordinate to) {
        double[] shortest = new double[nodes.size()];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        boolean[] isExit = new boolean[nodes.size()];
        inSightOf(to).forEach(node -> isExit[node.id] = true);
        PriorityQueue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::estimate));
        open.add(new Label(null, new Node(-1, from, inSightOf(from)), 0, 0));
        for (Label label = open.poll(); label != null; label = open.poll()) {
            Leash.check();
            if (label.before != null && isExit[label.node.id]) {
                return Optional.of(tightened(tightened(places(label, to))));
            }
            for (Node next : label.node.neighbours) {
                double length = label.length + CornerGraph.distance(label.node.at, next.at);
                if (length < shortest[next.id]) {
                    shortest[next.id] = length;
                    open.add(new Label(label, next, length, length + CornerGraph.distance(next.at, to)));
                }
            }
        }
        return Optional.empty();
    }

    private void link(Coordinate from, Coordinate to) {
        Node one = node(from);
        Node other = node(to);
        one.neighbours.add(other);
        other.neighbours.add(one);
    }

    private Node node(Coordinate place) {
        return nodes.computeIfAbsent(place, at -> {
            Node node = new Node(index.size(), at, new ArrayList<>());
            index.insert(new Envelope(at), node);
            return node;
        });
    }

    private List<Node> inSightOf(Coordinate place) {
        List<Node> seen = new ArrayList<>();
        Envelope box = new Envelope(place);
        while (seen.size() < LINKS && !box.covers(extent)) {
            Leash.check();
            seen.clear();
            box.expandBy(1 + box.getWidth() / 2);
            index.query(box, item -> {
                if (item instanceof Node node && sees.test(place, node.at)) {
                    seen.add(node);
                }
            });
        }
        return seen;
    }

    private static List<Coordinate> places(Label last, Coordinate goal) {
        List<Coordinate> places = new ArrayList<>(List.of(goal));
        for (Label label = last; label != null; label = label.before) {
            places.add(label.node.at);
        }
        Collections.reverse(places);
        return places;
    }

    /** Without the bends that the one before can see past. */
    private List<Coordinate> tightened(List<Coordinate> way) {
        List<Coordinate> tight = new ArrayList<>(List.of(way.get(0)));
        for (int k = 1; k < way.size(); k++) {
            if (k == way.size() - 1 || !sees.test(tight.get(tight.size() - 1), way.get(k + 1))) {
                tight.add(way.get(k));
            }
        }
        return tight;
    }
}
