package io.meander.transport;

import static io.meander.transport.HalfEdgeMesh.NONE;
import static io.meander.transport.HalfEdgeMesh.next;
import static io.meander.transport.HalfEdgeMesh.previous;

import io.meander.concurrent.ParallelLoop;
import java.util.Arrays;

/**
 * Makes a triangulation of all sites regular, by Lawson's edge flips. An illegal edge whose quadrilateral is not convex
 * cannot be flipped, and proves that the site at the reflex corner is hidden.
 */
final class LawsonFlipper {
    /** With fewer, scheduling costs more; with more, a core is left idle at the end. */
    private static final int EDGES_PER_BATCH = 4096;

    private final HalfEdgeMesh mesh;

    private int[] pending = new int[16];
    private boolean[] isPending = {};

    LawsonFlipper(HalfEdgeMesh mesh) {
        this.mesh = mesh;
    }

    /** Returns false if a site is hidden. The mesh is then still a triangulation, but the dual of no diagram. */
    boolean legalize() {
        if (isPending.length < mesh.edgeCount) {
            isPending = new boolean[mesh.origin.length];
        }
        int[] illegal = mesh.scratch;
        ParallelLoop.forEachBatch(mesh.edgeCount, EDGES_PER_BATCH, (from, to) -> findIllegal(from, to, illegal));
        for (int from = 0; from < mesh.edgeCount; from += EDGES_PER_BATCH) {
            for (int k = from; k < Math.min(mesh.edgeCount, from + EDGES_PER_BATCH) && illegal[k] != NONE; k++) {
                if (!flipFrom(illegal[k])) {
                    Arrays.fill(isPending, false);
                    return false;
                }
            }
        }
        return true;
    }

    /** Writes the illegal edges of [from, to) to that range of {@code illegal}, followed by NONE if there is room. */
    private void findIllegal(int from, int to, int[] illegal) {
        int inner = from;
        for (int edge = from; edge < to; edge++) {
            illegal[inner] = edge;
            inner += (edge - mesh.twin[edge]) >>> 31; // 1 for one half of each edge, without a branch to mispredict
        }
        int end = from;
        for (int k = from; k < inner; k++) {
            if (isIllegal(illegal[k])) {
                illegal[end++] = illegal[k];
            }
        }
        if (end < to) {
            illegal[end] = NONE;
        }
    }

    private boolean isIllegal(int edge) {
        return mesh.conflicts(edge / 3, mesh.origin[previous(mesh.twin[edge])]);
    }

    /** Flips an edge, and then its neighbours, until all are legal. Returns false if a site is hidden. */
    private boolean flipFrom(int first) {
        int size = push(first, 0);
        while (size > 0) {
            int edge = pending[--size];
            isPending[edge] = false;
            int other = mesh.twin[edge];
            if (other == NONE || !isIllegal(edge)) {
                continue;
            }
            if (!mesh.canFlip(edge)) {
                return false;
            }
            mesh.flip(edge);
            size = push(edge, size);
            size = push(next(edge), size);
            size = push(other, size);
            size = push(next(other), size);
        }
        return true;
    }

    private int push(int edge, int size) {
        if (isPending[edge]) {
            return size;
        }
        if (size == pending.length) {
            pending = Arrays.copyOf(pending, 2 * size);
        }
        isPending[edge] = true;
        pending[size] = edge;
        return size + 1;
    }
}
