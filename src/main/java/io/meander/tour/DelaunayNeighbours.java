package io.meander.tour;

import io.meander.transport.DelaunayEdges;
import java.util.Arrays;

/** The Delaunay neighbours of each point. Those of point i are at the positions [start(i), start(i + 1)). */
final class DelaunayNeighbours {
    private final int[] start;
    private final int[] neighbours;

    /** From the {@link DelaunayEdges#of} of {@code count} points. */
    DelaunayNeighbours(int count, int[] edges) {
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

    int start(int point) {
        return start[point];
    }

    int at(int position) {
        return neighbours[position];
    }
}
