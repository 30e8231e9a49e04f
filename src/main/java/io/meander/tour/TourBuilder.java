package io.meander.tour;

import io.meander.concurrent.CancellableThread;
import io.meander.transport.DelaunayNeighbours;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a short open path through points: a travelling-salesman heuristic. A {@link GreedyTour} is closed, improved by
 * 2-opt and Or-opt moves between Delaunay neighbours until none helps, and cut open at its longest edge. Such a path
 * has few crossings, few long strokes and no favoured direction.
 */
public final class TourBuilder {
    /** Or-opt moves runs of up to this many points. Longer runs seldom help. */
    private static final int MAX_OR_OPT_LENGTH = 3;

    /** A move must gain this share of the edge that it breaks, or rounding errors could undo and redo it for ever. */
    private static final double MIN_GAIN = 1e-9;

    /** Rounds of detours. Each leaves a few new crossings where it takes points away. */
    private static final int DETOUR_ROUNDS = 3;

    /** Moves that reverse more points are skipped. They are few and gain little, but would take most of the time. */
    private static final int MAX_REVERSAL = 25_000;

    private final TravelCosts costs;
    private final int count;
    private final int[] order;
    private final int[] rank;
    private final DelaunayNeighbours neighbours;
    private final ArrayDeque<Integer> queue = new ArrayDeque<>();
    private final boolean[] isQueued;

    /** The fixed ends of the path, whose edge no move may break. Both are {@link GreedyTour#NONE} if they are free. */
    private int head;

    private int tail;

    private TourBuilder(TravelCosts costs, int head, int tail) {
        this.costs = costs;
        this.head = head;
        this.tail = tail;
        count = costs.count();
        order = new int[count];
        rank = new int[count];
        isQueued = new boolean[count];
        int[] edges = costs.delaunayEdges();
        neighbours = new DelaunayNeighbours(count, edges);
        improve(GreedyTour.build(head, tail, costs, edges));
    }

    /** The indices of points in [0, extent]², in the path's order. */
    public static int[] through(double[] x, double[] y, double extent) {
        return through(new TravelCosts(x, y, extent, TravelCosts.VoidLength.NONE), false);
    }

    /** A path that avoids voids. If it {@code returns} to its start, the closing edge's cost counts too. */
    public static int[] through(TravelCosts costs, boolean returns) {
        return new TourBuilder(costs, GreedyTour.NONE, GreedyTour.NONE).aroundVoids(returns);
    }

    /** A path that avoids voids, from point {@code head} to point {@code tail}. */
    public static int[] between(int head, int tail, TravelCosts costs) {
        return new TourBuilder(costs, head, tail).aroundVoids(false);
    }

    private int[] aroundVoids(boolean returns) {
        int[] direct = cutOpen();
        if (IntStream.range(returns ? 0 : 1, count)
                .allMatch(k -> costs.voidPenalty(direct[wrap(k - 1)], direct[k]) == 0)) {
            return direct;
        }
        Optional<int[]> byIsland = IslandTour.path(costs, neighbours, head, tail, returns);
        int[] path = withDetours(direct, returns);
        return byIsland.filter(other -> costs.cost(other, returns) < costs.cost(path, returns))
                .orElse(path);
    }

    private int[] withDetours(int[] direct, boolean returns) {
        int[] path = direct;
        if (!returns) {
            head = path[0];
            tail = path[count - 1];
        }
        for (int round = 0; round < DETOUR_ROUNDS; round++) {
            int[] around = VoidDetours.apply(path, !returns, costs, neighbours);
            if (Arrays.equals(around, path)) {
                break;
            }
            improve(around);
            path = cutOpen();
        }
        return path;
    }

    private void improve(int[] start) {
        for (int k = 0; k < count; k++) {
            order[k] = start[k];
            rank[start[k]] = k;
            enqueue(start[k]);
        }
        while (count > MAX_OR_OPT_LENGTH + 3 && !queue.isEmpty()) {
            CancellableThread.checkCancelled();
            int point = queue.remove();
            isQueued[point] = false;
            if (twoOpt(point, 1) || twoOpt(point, -1) || orOpt(point, 1) || orOpt(point, -1)) {
                enqueue(point);
            }
        }
    }

    /** Tries a 2-opt move on the edge after {@code a} and the edge after one of its neighbours. */
    private boolean twoOpt(int a, int direction) {
        int b = after(a, direction);
        double broken = saving(a, b);
        for (int k = neighbours.start(a); k < neighbours.start(a + 1); k++) {
            int c = neighbours.at(k);
            int d = after(c, direction);
            if (c != b && d != a && isNear(a, c) && costsLess(a, c, b, d, broken + saving(c, d))) {
                exchange(a, b, c, d);
                return true;
            }
        }
        return false;
    }

    /** Tries to move a run that begins at {@code first} to either side of one of that point's neighbours. */
    private boolean orOpt(int first, int direction) {
        int before = after(first, -direction);
        int last = first;
        for (int length = 1; length <= MAX_OR_OPT_LENGTH; length++, last = after(last, direction)) {
            int beyond = after(last, direction);
            double saved = saving(before, first) + saving(last, beyond) - costs.cost(before, beyond);
            for (int k = neighbours.start(first); k < neighbours.start(first + 1); k++) {
                int c = neighbours.at(k);
                int offset = Math.floorMod((rank[c] - rank[before]) * direction, count);
                if (offset <= length + 1 || offset == count - 1 || !isNear(first, c)) {
                    continue; // in the run, next to it, or too far along the tour
                }
                int d = after(c, direction);
                if (costsLess(c, first, last, d, saved + saving(c, d))) {
                    insertReversed(before, first, last, beyond, c, d);
                    exchange(c, last, first, d);
                    return true;
                }
                int b = after(c, -direction);
                if (costsLess(c, first, last, b, saved + saving(c, b))) {
                    insertReversed(before, first, last, beyond, b, c);
                    return true;
                }
            }
        }
        return false;
    }

    /** Turns "before first…last beyond … c d" into "before beyond … c last…first d". */
    private void insertReversed(int before, int first, int last, int beyond, int c, int d) {
        exchange(before, first, c, d);
        exchange(before, c, beyond, last);
    }

    /** Turns "a b … c d" into "a c … b d", whichever way round the array holds it, by reversing the shorter side. */
    private void exchange(int a, int b, int c, int d) {
        boolean forward = after(a, 1) == b;
        int from = rank[forward ? b : c];
        int length = Math.floorMod(rank[forward ? c : b] - from, count) + 1;
        if (2 * length > count) {
            from = wrap(from + length);
            length = count - length;
        }
        int to = wrap(from + length - 1);
        for (int swaps = length / 2; swaps > 0; swaps--, from = wrap(from + 1), to = wrap(to - 1)) {
            int point = order[from];
            order[from] = order[to];
            order[to] = point;
            rank[order[from]] = from;
            rank[point] = to;
        }
        enqueue(a);
        enqueue(b);
        enqueue(c);
        enqueue(d);
    }

    private void enqueue(int point) {
        if (!isQueued[point]) {
            isQueued[point] = true;
            queue.add(point);
        }
    }

    private int[] cutOpen() {
        int first = head == GreedyTour.NONE ? afterLongestEdge() : head;
        int direction = after(first, 1) == tail ? -1 : 1;
        int[] path = new int[count];
        for (int k = 0; k < count; k++) {
            path[k] = order[wrap(rank[first] + direction * k)];
        }
        return path;
    }

    private int afterLongestEdge() {
        int end = order[count - 1];
        for (int point : order) {
            if (costs.cost(point, after(point, 1)) > costs.cost(end, after(end, 1))) {
                end = point;
            }
        }
        return after(end, 1);
    }

    /** What a move gains by breaking an edge. */
    private double saving(int a, int b) {
        boolean isFixed = (a == head && b == tail) || (a == tail && b == head);
        return isFixed ? Double.NEGATIVE_INFINITY : costs.cost(a, b) * (1 - MIN_GAIN);
    }

    private int after(int point, int direction) {
        return order[wrap(rank[point] + direction)];
    }

    private int wrap(int position) {
        return position < 0 ? position + count : position >= count ? position - count : position;
    }

    /** Whether the edges from a to b and from c to d together cost less than {@code budget}. */
    private boolean costsLess(int a, int b, int c, int d, double budget) {
        double left = budget - costs.distance(a, b) - costs.distance(c, d);
        return left > 0 && left > costs.voidPenalty(a, b) + costs.voidPenalty(c, d);
    }

    private boolean isNear(int a, int b) {
        int apart = Math.abs(rank[a] - rank[b]);
        return Math.min(apart, count - apart) <= MAX_REVERSAL;
    }
}
