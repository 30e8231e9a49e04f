package io.meander.tour;

import io.meander.transport.DelaunayNeighbours;
import java.util.Arrays;

/**
 * Points in [0, extent]², and the cost of the straight edge between two of them. A stroke across white paper stands
 * out, so the part of an edge that lies in a void (an area without mass) costs many times its length.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record TravelCosts(double[] x, double[] y, double extent, VoidLength voids) {
    /** The extra cost per unit of length in a void. More causes needless detours; less leaves strokes on white. */
    private static final double VOID_PENALTY = 40;

    /** Measures how much of a straight segment's length lies in voids. */
    @FunctionalInterface
    public interface VoidLength {
        VoidLength NONE = (fromX, fromY, toX, toY) -> 0;

        double along(double fromX, double fromY, double toX, double toY);
    }

    /** Costs among obstacles: an edge's length, plus the extra length of going round them, from {@code detours}. */
    public static TravelCosts withDetours(double[] x, double[] y, double extent, VoidLength detours) {
        return new TravelCosts(x, y, extent, (x0, y0, x1, y1) -> detours.along(x0, y0, x1, y1) / VOID_PENALTY);
    }

    /** The same costs among only some of the points. */
    TravelCosts subset(int[] points) {
        double[] someX = Arrays.stream(points).mapToDouble(i -> x[i]).toArray();
        double[] someY = Arrays.stream(points).mapToDouble(i -> y[i]).toArray();
        return new TravelCosts(someX, someY, extent, voids);
    }

    int count() {
        return x.length;
    }

    int[] delaunayEdges() {
        return DelaunayNeighbours.edges(x, y, extent);
    }

    double cost(int[] path, boolean returns) {
        double sum = returns ? cost(path[path.length - 1], path[0]) : 0;
        for (int k = 1; k < path.length; k++) {
            sum += cost(path[k - 1], path[k]);
        }
        return sum;
    }

    double distance(int a, int b) {
        double dx = x[a] - x[b];
        double dy = y[a] - y[b];
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** Exactly symmetric, or the local search could cycle for ever. */
    double voidPenalty(int a, int b) {
        int from = Math.min(a, b);
        int to = Math.max(a, b);
        return VOID_PENALTY * voids.along(x[from], y[from], x[to], y[to]);
    }

    double cost(int a, int b) {
        return distance(a, b) + voidPenalty(a, b);
    }
}
