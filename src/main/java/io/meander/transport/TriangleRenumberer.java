package io.meander.transport;

import static io.meander.transport.HalfEdgeMesh.NONE;

import java.util.Arrays;

/**
 * Renumbers the triangles of a mesh in the order of their sites. A build leaves neighbouring triangles far apart in
 * memory, which would cause cache misses in every later pass. No site may be hidden.
 */
final class TriangleRenumberer {
    private final HalfEdgeMesh mesh;
    private int[] start = {};
    private int[] newFirstEdge = {};

    TriangleRenumberer(HalfEdgeMesh mesh) {
        this.mesh = mesh;
    }

    void apply() {
        if (newFirstEdge.length != mesh.origin.length / 3) {
            newFirstEdge = new int[mesh.origin.length / 3];
            start = new int[mesh.outgoing.length + 1];
        }
        sortByLowestSite();
        for (int edge = 0; edge < mesh.edgeCount; edge++) {
            mesh.scratch[newIndex(edge)] = mesh.twin[edge] == NONE ? NONE : newIndex(mesh.twin[edge]);
        }
        int[] origin = mesh.twin;
        mesh.twin = mesh.scratch;
        for (int edge = 0; edge < mesh.edgeCount; edge++) {
            origin[newIndex(edge)] = mesh.origin[edge];
            mesh.outgoing[mesh.origin[edge]] = newIndex(edge);
        }
        mesh.scratch = mesh.origin;
        mesh.origin = origin;
    }

    private void sortByLowestSite() {
        Arrays.fill(start, 0);
        for (int edge = 0; edge < mesh.edgeCount; edge += 3) {
            start[lowestSite(edge) + 1] += 3;
        }
        for (int site = 1; site < start.length; site++) {
            start[site] += start[site - 1];
        }
        for (int edge = 0; edge < mesh.edgeCount; edge += 3) {
            int site = lowestSite(edge);
            newFirstEdge[edge / 3] = start[site];
            start[site] += 3;
        }
    }

    private int lowestSite(int edge) {
        return Math.min(mesh.origin[edge], Math.min(mesh.origin[edge + 1], mesh.origin[edge + 2]));
    }

    private int newIndex(int edge) {
        return newFirstEdge[edge / 3] + edge % 3;
    }
}
