package io.meander.transport;

import java.util.Arrays;

/** The Delaunay neighbours of each point. Those of point i are at the positions [start(i), start(i + 1)). */
public final class DelaunayNeighbours {
    private final int[] start;
    private final int[] neighbours;

    /** From the {@link #edges} of {@code count} points. */
    public DelaunayNeighbours(int count, int[] edges) {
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

    /**
     * The edges among points in [0, extent]², as pairs of indices: edge k joins {@code [2k]} and {@code [2k + 1]}. Some
     * edges of the convex hull may be missing, and of equal points only one has edges.
     */
    public static int[] edges(double[] x, double[] y, double extent) {
        int count = x.length;
        HalfEdgeMesh mesh = new HalfEdgeMesh();
        new BowyerWatsonBuilder(mesh).build(new Sites(x, y, new double[count]), extent);
        int[] pairs = new int[6 * count];
        int size = 0;
        for (int edge = 0; edge < mesh.edgeCount; edge++) {
            int twin = mesh.twin[edge];
            if (edge < twin && mesh.origin[edge] < count && mesh.origin[twin] < count) {
                pairs[size++] = mesh.origin[edge];
                pairs[size++] = mesh.origin[twin];
            }
        }
        return Arrays.copyOf(pairs, size);
    }

    public int start(int point) {
        return start[point];
    }

    public int at(int position) {
        return neighbours[position];
    }
}
