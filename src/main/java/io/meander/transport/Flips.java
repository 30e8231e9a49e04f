package io.meander.transport;

import static io.meander.transport.Mesh.NONE;
import static io.meander.transport.Mesh.next;
import static io.meander.transport.Mesh.previous;

import io.meander.Cores;
import java.util.Arrays;

/**
 * Makes any triangulation of all sites regular, by Lawson's flips. An illegal edge whose quadrilateral is not convex
 * cannot be flipped, and proves that the site at the dent is hidden.
 */
final class Flips {
    /** Half-edges per task for the cores to share. Fewer cost more in hand-overs; more leave a core idle at the end. */
    private static final int BATCH = 4096;

    private final Mesh mesh;

    private int[] suspects = new int[16];
    private boolean[] isSuspect = {};

    Flips(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Returns false if a site is hidden. The mesh is then still a triangulation, but the dual of no diagram. */
    boolean legalize() {
        if (isSuspect.length < mesh.edgeCount) {
            isSuspect = new boolean[mesh.origin.length];
        }
        int[] illegal = mesh.scratch;
        Cores.share(mesh.edgeCount, BATCH, (from, to) -> findIllegal(from, to, illegal));
        for (int from = 0; from < mesh.edgeCount; from += BATCH) {
            for (int k = from; k < Math.min(mesh.edgeCount, from + BATCH) && illegal[k] != NONE; k++) {
                if (!flipFrom(illegal[k])) {
                    Arrays.fill(isSuspect, false);
                    return false;
                }
            }
        }
        return true;
    }

    /** Lists those of a batch from its first place on, up to a {@link Mesh#NONE} or its end. */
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

    /** Flips outwards from one edge, until all that they have touched are legal. */
    private boolean flipFrom(int first) {
        int size = suspect(first, 0);
        while (size > 0) {
            int edge = suspects[--size];
            isSuspect[edge] = false;
            int other = mesh.twin[edge];
            if (other == NONE || !isIllegal(edge)) {
                continue;
            }
            if (!mesh.canFlip(edge)) {
                return false;
            }
            mesh.flip(edge);
            size = suspect(edge, size);
            size = suspect(next(edge), size);
            size = suspect(other, size);
            size = suspect(next(other), size);
        }
        return true;
    }

    private int suspect(int edge, int size) {
        if (isSuspect[edge]) {
            return size;
        }
        if (size == suspects.length) {
            suspects = Arrays.copyOf(suspects, 2 * size);
        }
        isSuspect[edge] = true;
        suspects[size] = edge;
        return size + 1;
    }
}
