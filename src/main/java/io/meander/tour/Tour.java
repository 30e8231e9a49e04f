package io.meander.tour;

import io.meander.transport.Delaunay;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * A short open path through points. A {@link GreedyTour} is closed, improved by 2-opt and Or-opt moves between
 * Delaunay neighbours until none helps, and cut open at its longest edge. Such a path has few crossings, few long
 * strokes and no favoured direction.
 */
public final class Tour {
    /** Or-opt moves runs of up to this many points. Longer runs seldom help. */
    private static final int LONGEST_RUN = 3;

    /** A move must gain this share of the edge that it breaks, or rounding errors could undo and redo it for ever. */
    private static final double LEAST_GAIN = 1e-9;

    private final double[] x;
    private final double[] y;
    private final int count;
    private final int[] order;
    private final int[] rank;

    /** Point i's neighbours are at positions [start[i], start[i + 1]) of {@code neighbours}. */
    private final int[] start;

    private final int[] neighbours;
    private final ArrayDeque<Integer> unsettled = new ArrayDeque<>();
    private final boolean[] isUnsettled;

    private Tour(double[] x, double[] y, double extent) {
        this.x = x;
        this.y = y;
        count = x.length;
        order = GreedyTour.through(x, y, extent);
        rank = new int[count];
        isUnsettled = new boolean[count];
        for (int k = 0; k < count; k++) {
            rank[order[k]] = k;
            unsettle(order[k]);
        }
        int[] edges = Delaunay.edges(x, y, extent);
        start = new int[count + 1];
        for (int point : edges) {
            start[point]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        neighbours = new int[edges.length];
        for (int k = 0; k < edges.length; k++) {
            neighbours[--start[edges[k]]] = edges[k ^ 1];
        }
    }

    /** The indices of points in [0, extent]², in the path's order. */
    public static int[] through(double[] x, double[] y, double extent) {
        Tour tour = new Tour(x, y, extent);
        if (tour.count > LONGEST_RUN + 3) {
            tour.improve();
        }
        return tour.cutOpen();
    }

    private void improve() {
        while (!unsettled.isEmpty()) {
            int point = unsettled.remove();
            isUnsettled[point] = false;
            if (twoOpt(point, 1) || twoOpt(point, -1) || orOpt(point, 1) || orOpt(point, -1)) {
                unsettle(point);
            }
        }
    }

    /** Tries to swap the edge after {@code a}, and the one after a neighbour, for the two edges between their ends. */
    private boolean twoOpt(int a, int direction) {
        int b = after(a, direction);
        double broken = distance(a, b) * (1 - LEAST_GAIN);
        for (int k = start[a]; k < start[a + 1]; k++) {
            int c = neighbours[k];
            int d = after(c, direction);
            if (c != b && d != a && distance(a, c) + distance(b, d) < broken + distance(c, d) * (1 - LEAST_GAIN)) {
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
        for (int length = 1; length <= LONGEST_RUN; length++, last = after(last, direction)) {
            int beyond = after(last, direction);
            double saved =
                    (distance(before, first) + distance(last, beyond)) * (1 - LEAST_GAIN) - distance(before, beyond);
            for (int k = start[first]; k < start[first + 1]; k++) {
                int c = neighbours[k];
                int offset = Math.floorMod((rank[c] - rank[before]) * direction, count);
                if (offset <= length + 1 || offset == count - 1) {
                    continue; // in the run or next to it
                }
                double budget = saved - distance(c, first);
                int d = after(c, direction);
                if (distance(last, d) - distance(c, d) * (1 - LEAST_GAIN) < budget) {
                    insertReversed(before, first, last, beyond, c, d);
                    exchange(c, last, first, d);
                    return true;
                }
                int b = after(c, -direction);
                if (distance(last, b) - distance(c, b) * (1 - LEAST_GAIN) < budget) {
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
        unsettle(a);
        unsettle(b);
        unsettle(c);
        unsettle(d);
    }

    private void unsettle(int point) {
        if (!isUnsettled[point]) {
            isUnsettled[point] = true;
            unsettled.add(point);
        }
    }

    private int[] cutOpen() {
        int end = order[count - 1];
        for (int point : order) {
            if (distance(point, after(point, 1)) > distance(end, after(end, 1))) {
                end = point;
            }
        }
        int[] path = new int[count];
        for (int k = 0; k < count; k++) {
            path[k] = order[(rank[end] + 1 + k) % count];
        }
        return path;
    }

    private int after(int point, int direction) {
        return order[wrap(rank[point] + direction)];
    }

    private int wrap(int position) {
        return position < 0 ? position + count : position >= count ? position - count : position;
    }

    private double distance(int a, int b) {
        double dx = x[a] - x[b];
        double dy = y[a] - y[b];
        return Math.sqrt(dx * dx + dy * dy);
    }
}
