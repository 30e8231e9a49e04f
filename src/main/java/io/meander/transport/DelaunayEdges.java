package io.meander.transport;

import java.util.Arrays;

/** Computes the edges of a Delaunay triangulation. */
public final class DelaunayEdges {
    private DelaunayEdges() {}

    /**
     * The edges among points in [0, extent]², as pairs of indices: edge k joins {@code [2k]} and {@code [2k + 1]}. Some
     * edges of the convex hull may be missing, and of equal points only one has edges.
     */
    public static int[] of(double[] x, double[] y, double extent) {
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
}
