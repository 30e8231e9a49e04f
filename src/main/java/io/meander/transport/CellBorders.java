package io.meander.transport;

import java.util.Arrays;

/**
 * The borders between Laguerre cells, one for each edge of the triangulation. They are sorted by the higher site index
 * and then by the lower, so sums over them do not depend on how triangles are numbered. Those of ghost sites come last.
 */
final class CellBorders {
    /** The number of borders between real sites. */
    int count;

    int countWithGhosts;

    /** Site i's borders with lower sites are at positions [start[i], start[i + 1]) of the arrays below. */
    int[] start = {};

    int[] higher = {};
    int[] lower = {};

    /** The half-edge from the higher site to the lower. */
    int[] edge = {};

    private int[] lowerStart = {};

    /** Lists the edges of {@code mesh}, by two counting sorts. */
    void extract(HalfEdgeMesh mesh) {
        int sites = mesh.siteCount + HalfEdgeMesh.GHOSTS;
        if (start.length < sites + 1) {
            start = new int[sites + 1];
            lowerStart = new int[sites + 1];
            edge = new int[3 * sites];
            higher = new int[edge.length];
            lower = new int[edge.length];
        }
        collectEdges(mesh);
        countRunEnds(higher, start, sites);
        countRunEnds(lower, lowerStart, sites);
        sortByLower(mesh.scratch);
        sortByHigher(mesh.scratch, mesh);
        count = start[mesh.siteCount];
    }

    /** Writes every half-edge, but keeps only those that lead to a lower, real site. This avoids branches. */
    private void collectEdges(HalfEdgeMesh mesh) {
        int size = 0;
        for (int corner = 0; corner < mesh.edgeCount; corner += 3) {
            int a = mesh.origin[corner];
            int b = mesh.origin[corner + 1];
            int c = mesh.origin[corner + 2];
            size += appendIfDownward(size, corner, a, b, mesh.siteCount);
            size += appendIfDownward(size, corner + 1, b, c, mesh.siteCount);
            size += appendIfDownward(size, corner + 2, c, a, mesh.siteCount);
        }
        countWithGhosts = size;
    }

    private int appendIfDownward(int at, int halfEdge, int from, int to, int firstGhost) {
        edge[at] = halfEdge;
        higher[at] = from;
        lower[at] = to;
        return ((to - from) & (to - firstGhost)) >>> 31;
    }

    /** Sets {@code ends} to where the run of each key will end. */
    private void countRunEnds(int[] keys, int[] ends, int sites) {
        Arrays.fill(ends, 0, sites + 1, 0);
        for (int k = 0; k < countWithGhosts; k++) {
            ends[keys[k]]++;
        }
        for (int site = 0; site < sites; site++) {
            ends[site + 1] += ends[site];
        }
    }

    private void sortByLower(int[] byLower) {
        for (int k = 0; k < countWithGhosts; k++) {
            byLower[--lowerStart[lower[k]]] = edge[k];
        }
    }

    private void sortByHigher(int[] byLower, HalfEdgeMesh mesh) {
        for (int k = countWithGhosts - 1; k >= 0; k--) {
            int halfEdge = byLower[k];
            int from = mesh.origin[halfEdge];
            int at = --start[from];
            edge[at] = halfEdge;
            higher[at] = from;
            lower[at] = mesh.origin[mesh.twin[halfEdge]];
        }
    }
}
