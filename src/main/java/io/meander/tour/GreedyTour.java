package io.meander.tour;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The greedy-edge heuristic for a first tour: take the shortest edge that leaves every point with at most two and
 * closes no loop, until one path is left. Candidates are the Delaunay edges among the ends of the paths so far.
 */
final class GreedyTour {
    static final int NONE = -1;

    private final TravelCosts costs;

    /** Point i's neighbours on its path are at 2i and 2i + 1; the first is filled first. */
    private final int[] links;

    /** For a point that ends a path, the path's other end. */
    private final int[] otherEnd;

    private int paths;

    private GreedyTour(TravelCosts costs) {
        this.costs = costs;
        paths = costs.count();
        links = new int[2 * paths];
        Arrays.fill(links, NONE);
        otherEnd = IntStream.range(0, paths).toArray();
    }

    /** The points in order, with {@code one} next to {@code other} unless they are NONE, from their Delaunay edges. */
    static int[] build(int one, int other, TravelCosts costs, int[] edges) {
        GreedyTour tour = new GreedyTour(costs);
        if (one != NONE) {
            tour.tryJoin(one, other);
        }
        int[] ends = IntStream.range(0, costs.count()).toArray();
        while (tour.paths > 1) {
            boolean isAll = ends.length == costs.count();
            tour.joinNearest(ends, isAll ? edges : costs.subset(ends).delaunayEdges());
            ends = Arrays.stream(ends).filter(tour::isEnd).toArray();
        }
        return tour.walkFrom(ends[0]);
    }

    private void joinNearest(int[] ends, int[] edges) {
        long[] byLength = new long[edges.length / 2];
        for (int k = 0; k < byLength.length; k++) {
            double cost = costs.cost(ends[edges[2 * k]], ends[edges[2 * k + 1]]);
            byLength[k] = (long) Float.floatToIntBits((float) cost) << 32 | k;
        }
        Arrays.parallelSort(byLength);
        int before = paths;
        for (long key : byLength) {
            tryJoin(ends[edges[2 * (int) key]], ends[edges[2 * (int) key + 1]]);
        }
        for (int k = 1; paths == before; k++) { // repeated points have no Delaunay edges
            tryJoin(ends[0], ends[k]);
        }
    }

    private boolean isEnd(int point) {
        return links[2 * point + 1] == NONE;
    }

    private void tryJoin(int a, int b) {
        if (isEnd(a) && isEnd(b) && otherEnd[a] != b) {
            links[links[2 * a] == NONE ? 2 * a : 2 * a + 1] = b;
            links[links[2 * b] == NONE ? 2 * b : 2 * b + 1] = a;
            int farA = otherEnd[a];
            int farB = otherEnd[b];
            otherEnd[farA] = farB;
            otherEnd[farB] = farA;
            paths--;
        }
    }

    private int[] walkFrom(int end) {
        int[] order = new int[costs.count()];
        for (int k = 0, last = NONE, point = end; k < order.length; k++) {
            order[k] = point;
            point = links[2 * point] == last ? links[2 * point + 1] : links[2 * point];
            last = order[k];
        }
        return order;
    }
}
