package io.meander.tour;

import io.meander.transport.DelaunayNeighbours;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reroutes the edges of a tour that cross voids (areas without mass), which local moves cannot do. Each such edge is
 * replaced by the cheapest path along Delaunay edges, which avoids voids if it can, and otherwise crosses where they
 * are narrowest. The points on that path are moved from their old places in the tour, so it grows no denser there.
 */
final class VoidDetours {
    /** The most points that one search may settle, which bounds the time where voids are everywhere. */
    private static final int MAX_VISITS = 20_000;

    private record DetourNode(int point, @Nullable DetourNode before, double cost, double estimate) {}

    private final TravelCosts costs;
    private final DelaunayNeighbours neighbours;

    /** The tour as a ring. */
    private final int[] next;

    private final int[] previous;

    /** The points that no detour may take: the ends of the edges to replace, and those that one has taken. */
    private final boolean[] isTaken;

    private VoidDetours(TravelCosts costs, DelaunayNeighbours neighbours, int[] order) {
        this.costs = costs;
        this.neighbours = neighbours;
        next = new int[order.length];
        previous = new int[order.length];
        isTaken = new boolean[order.length];
        for (int k = 0; k < order.length; k++) {
            link(order[k], order[(k + 1) % order.length]);
        }
    }

    /** The tour {@code order} with detours. If it {@code isOpen}, its closing edge is not rerouted. */
    static int[] apply(int[] order, boolean isOpen, TravelCosts costs, DelaunayNeighbours neighbours) {
        VoidDetours detours = new VoidDetours(costs, neighbours, order);
        int count = order.length;
        int[] crossings = Arrays.stream(order, 0, isOpen ? count - 1 : count)
                .filter(point -> costs.voidPenalty(point, detours.next[point]) > 0)
                .toArray();
        detours.isTaken[order[0]] = true;
        detours.isTaken[order[count - 1]] = true;
        for (int point : crossings) {
            detours.isTaken[point] = true;
            detours.isTaken[detours.next[point]] = true;
        }
        for (int point : crossings) {
            detours.replaceEdgeAfter(point);
        }
        return IntStream.iterate(order[0], point -> detours.next[point])
                .limit(count)
                .toArray();
    }

    private void replaceEdgeAfter(int from) {
        int to = next[from];
        int last = from;
        for (DetourNode node = search(to, from); node != null; node = node.before) {
            if (!isTaken[node.point]) {
                isTaken[node.point] = true;
                link(previous[node.point], next[node.point]);
                link(last, node.point);
                link(node.point, to);
                last = node.point;
            }
        }
    }

    private void link(int from, int to) {
        next[from] = to;
        previous[to] = from;
    }

    /** Searches by A* for a path that is cheaper than the straight edge, and returns its last node. */
    private @Nullable DetourNode search(int from, int to) {
        double direct = costs.cost(from, to);
        Map<Integer, DetourNode> settled = new HashMap<>();
        PriorityQueue<DetourNode> open = new PriorityQueue<>(Comparator.comparingDouble(DetourNode::estimate));
        open.add(new DetourNode(from, null, 0, 0));
        while (!open.isEmpty() && !settled.containsKey(to) && settled.size() < MAX_VISITS) {
            DetourNode node = open.remove();
            if (settled.putIfAbsent(node.point, node) == null) {
                for (int k = neighbours.start(node.point); k < neighbours.start(node.point + 1); k++) {
                    int point = neighbours.at(k);
                    double cost = settled.containsKey(point) ? direct : node.cost + costs.cost(node.point, point);
                    if (cost + costs.distance(point, to) < direct) {
                        open.add(new DetourNode(point, node, cost, cost + costs.distance(point, to)));
                    }
                }
            }
        }
        return settled.get(to);
    }
}
