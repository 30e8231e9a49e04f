package io.meander.patrol.geometry;

import io.meander.concurrent.CancellableThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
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
    private final Envelope extent;
    private final List<Coordinate> corners = new ArrayList<>();
    private final List<List<Integer>> neighbours = new ArrayList<>();

    /** The index of each corner in the two lists: by its coordinates, and by any box that holds it. */
    private final Map<Coordinate, Integer> ids = new HashMap<>();

    private final HPRtree index = new HPRtree();

    DelaunayGraph(Polygon polygon, BiPredicate<Coordinate, Coordinate> lineOfSight) {
        this.lineOfSight = lineOfSight;
        extent = polygon.getEnvelopeInternal();
        Geometries.edges(polygon).forEach(edge -> link(edge.p0, edge.p1));
        QuadEdgeSubdivision triangles = new QuadEdgeSubdivision(extent, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(triangles);
        // The index visits the corners in Hilbert order, so each is located near the last.
        index.query(extent, item -> {
            CancellableThread.checkCancelled();
            triangulator.insertSite(new Vertex(corners.get((Integer) item)));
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
        double[] shortest = new double[corners.size()];
        Arrays.fill(shortest, Double.POSITIVE_INFINITY);
        Set<Integer> exits = new HashSet<>(visibleCorners(to));
        PriorityQueue<PartialPath> open = PartialPath.newQueue();
        for (PartialPath path = new PartialPath(null, -1, from, 0, 0); path != null; path = open.poll()) {
            CancellableThread.checkCancelled();
            if (exits.contains(path.corner())) {
                return Optional.of(pullTight(pullTight(new PartialPath(path, -1, to, 0, 0).points())));
            }
            for (int next : path.corner() < 0 ? visibleCorners(from) : neighbours.get(path.corner())) {
                Coordinate at = corners.get(next);
                double length = path.length() + VisibilityGraph.distance(path.at(), at);
                if (length < shortest[next]) {
                    shortest[next] = length;
                    open.add(new PartialPath(path, next, at, length, length + VisibilityGraph.distance(at, to)));
                }
            }
        }
        return Optional.empty();
    }

    private void link(Coordinate from, Coordinate to) {
        Integer one = ids.computeIfAbsent(from, this::addCorner);
        Integer other = ids.computeIfAbsent(to, this::addCorner);
        neighbours.get(one).add(other);
        neighbours.get(other).add(one);
    }

    private Integer addCorner(Coordinate at) {
        Integer id = corners.size();
        index.insert(new Envelope(at), id);
        corners.add(at);
        neighbours.add(new ArrayList<>());
        return id;
    }

    private List<Integer> visibleCorners(Coordinate place) {
        List<Integer> seen = new ArrayList<>();
        Envelope box = new Envelope(place);
        while (seen.size() < MIN_END_LINKS && !box.covers(extent)) {
            CancellableThread.checkCancelled();
            seen.clear();
            box.expandBy(1 + box.getWidth() / 2);
            index.query(box, item -> {
                if (item instanceof Integer id && lineOfSight.test(place, corners.get(id))) {
                    seen.add(id);
                }
            });
        }
        return seen;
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
