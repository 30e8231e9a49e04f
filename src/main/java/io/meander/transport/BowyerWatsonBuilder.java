package io.meander.transport;

import static io.meander.transport.HalfEdgeMesh.GHOSTS;
import static io.meander.transport.HalfEdgeMesh.NONE;

import io.meander.concurrent.CancellableThread;
import java.util.Arrays;

/** Builds a regular triangulation from scratch, by Bowyer-Watson insertion of one site after another. */
final class BowyerWatsonBuilder {
    private final HalfEdgeMesh mesh;
    private final HilbertInsertionOrder insertionOrder = new HilbertInsertionOrder();

    /** The triangles that the new site conflicts with, and for each triangle the last site whose cavity it was in. */
    private int[] cavity = {};

    private int[] visitedBy = {};

    /** The cavity's outer half-edges. */
    private int[] boundaryOrigin = {};

    private int[] boundaryEnd = {};
    private int[] boundaryTwin = {};

    BowyerWatsonBuilder(HalfEdgeMesh mesh) {
        this.mesh = mesh;
    }

    /** Triangulates {@code sites}, which lie in [0, extent]². Returns false if any is hidden. */
    boolean build(Sites sites, double extent) {
        CancellableThread.checkCancelled();
        int count = sites.count();
        if (boundaryOrigin.length < count + GHOSTS) {
            cavity = new int[2 * count + 1];
            visitedBy = new int[cavity.length];
            boundaryOrigin = new int[count + GHOSTS];
            boundaryEnd = new int[boundaryOrigin.length];
            boundaryTwin = new int[boundaryOrigin.length];
        }
        mesh.clear(count, extent);
        mesh.placeAll(sites);
        Arrays.fill(visitedBy, NONE);
        int[] order = insertionOrder.sort(sites, extent);
        boolean hasNoHiddenSite = true;
        for (int i = 0, near = 0; i < count; i++) {
            near = mesh.locate(order[i], near);
            hasNoHiddenSite &= mesh.conflicts(near, order[i]) && insert(order[i], near);
        }
        return hasNoHiddenSite;
    }

    /** Returns false if {@code site} hides another. Afterwards {@code triangle} is one close to the site. */
    private boolean insert(int site, int triangle) {
        int cavitySize = 1;
        int boundarySize = 0;
        cavity[0] = triangle;
        visitedBy[triangle] = site;
        for (int k = 0; k < cavitySize; k++) {
            for (int edge = 3 * cavity[k], end = edge + 3; edge < end; edge++) {
                int outside = mesh.twin[edge];
                if (outside != NONE && visitedBy[outside / 3] == site) {
                    continue;
                }
                if (outside != NONE && mesh.conflicts(outside / 3, site)) {
                    visitedBy[outside / 3] = site;
                    cavity[cavitySize++] = outside / 3;
                } else {
                    boundaryOrigin[boundarySize] = mesh.origin[edge];
                    boundaryEnd[boundarySize] = mesh.origin[edge + 1 < end ? edge + 1 : edge - 2];
                    boundaryTwin[boundarySize++] = outside;
                }
            }
        }
        fillCavity(site, cavitySize, boundarySize);
        return boundarySize == cavitySize + 2;
    }

    /** Replaces the cavity by a fan from {@code site} to its boundary. Sites inside the boundary become hidden. */
    private void fillCavity(int site, int cavitySize, int boundarySize) {
        for (int k = boundarySize; k < cavitySize; k++) {
            Arrays.fill(mesh.origin, 3 * cavity[k], 3 * cavity[k] + 3, NONE);
            Arrays.fill(mesh.twin, 3 * cavity[k], 3 * cavity[k] + 3, NONE);
        }
        for (int k = cavitySize; k < boundarySize; k++) {
            cavity[k] = mesh.edgeCount / 3;
            mesh.edgeCount += 3;
        }
        for (int k = 0; k < boundarySize; k++) {
            int edge = 3 * cavity[k];
            mesh.origin[edge] = boundaryOrigin[k];
            mesh.origin[edge + 1] = boundaryEnd[k];
            mesh.origin[edge + 2] = site;
            mesh.link(edge, boundaryTwin[k]);
            mesh.outgoing[boundaryOrigin[k]] = edge;
        }
        for (int k = 0; k < boundarySize; k++) {
            mesh.link(3 * cavity[k] + 1, mesh.outgoing[boundaryEnd[k]] + 2);
        }
        mesh.outgoing[site] = 3 * cavity[0] + 2;
    }
}
