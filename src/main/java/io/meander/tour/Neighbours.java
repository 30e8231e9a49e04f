package io.meander.tour;

import io.meander.transport.Delaunay;
import java.util.Arrays;

/** The Delaunay neighbours of each point. Those of point i are at the positions [start(i), start(i + 1)). */
final class Neighbours {
    private final int[] start;
    private final int[] neighbours;

    Neighbours(double[] x, double[] y, double extent) {
        int[] edges = Delaunay.edges(x, y, extent);
        start = new int[x.length + 1];
        for (int point : edges) {
            start[point]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        neighbours = new int[edges.length];
        for (int k = 0; k < edges.length; k++) {
            neighbours[--start[edges[k]]] = edges[k ^ 1];
        }
    }

    int start(int point) {
        return start[point];
    }

    int at(int position) {
        return neighbours[position];
    }
}
