package io.meander.transport;

import static io.meander.transport.Mesh.GHOSTS;
import static io.meander.transport.Mesh.NONE;

import io.meander.Leash;
import java.util.Arrays;

/** Builds a regular triangulation from nothing, by Bowyer and Watson's method: site by site, each in a cavity of its own. */
final class Insertion {
    private final Mesh mesh;
    private final InsertionOrder insertionOrder = new InsertionOrder();

    /** The triangles that the new site conflicts with, and for each triangle the last site whose cavity it was in. */
    private int[] cavity = {};

    private int[] visitedBy = {};

    /** The cavity's outer half-edges. */
    private int[] rimOrigin = {};

    private int[] rimEnd = {};
    private int[] rimTwin = {};

    Insertion(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Triangulates {@code sites}, which lie in [0, extent]². Tells whether all of them are in a triangle. */
    boolean build(Sites sites, double extent) {
        Leash.check();
        int count = sites.count();
        if (rimOrigin.length < count + GHOSTS) {
            cavity = new int[2 * count + 1];
            visitedBy = new int[cavity.length];
            rimOrigin = new int[count + GHOSTS];
            rimEnd = new int[rimOrigin.length];
            rimTwin = new int[rimOrigin.length];
        }
        mesh.clear(count, extent);
        mesh.placeAll(sites);
        Arrays.fill(visitedBy, NONE);
        int[] order = insertionOrder.of(sites, extent);
        boolean isWhole = true;
        for (int i = 0, near = 0; i < count; i++) {
            near = mesh.locate(order[i], near);
            isWhole &= mesh.conflicts(near, order[i]) && insert(order[i], near);
        }
        return isWhole;
    }

    /** Tells whether {@code site} hides no other. The number of {@code triangle} stays in use, close to the site. */
    private boolean insert(int site, int triangle) {
        int cavitySize = 1;
        int rimSize = 0;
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
                    rimOrigin[rimSize] = mesh.origin[edge];
                    rimEnd[rimSize] = mesh.origin[edge + 1 < end ? edge + 1 : edge - 2];
                    rimTwin[rimSize++] = outside;
                }
            }
        }
        fillCavity(site, cavitySize, rimSize);
        return rimSize == cavitySize + 2;
    }

    /** Replaces the cavity by a fan from {@code site} to its rim. Sites inside the rim become hidden. */
    private void fillCavity(int site, int cavitySize, int rimSize) {
        for (int k = rimSize; k < cavitySize; k++) {
            Arrays.fill(mesh.origin, 3 * cavity[k], 3 * cavity[k] + 3, NONE);
            Arrays.fill(mesh.twin, 3 * cavity[k], 3 * cavity[k] + 3, NONE);
        }
        for (int k = cavitySize; k < rimSize; k++) {
            cavity[k] = mesh.edgeCount / 3;
            mesh.edgeCount += 3;
        }
        for (int k = 0; k < rimSize; k++) {
            int edge = 3 * cavity[k];
            mesh.origin[edge] = rimOrigin[k];
            mesh.origin[edge + 1] = rimEnd[k];
            mesh.origin[edge + 2] = site;
            mesh.link(edge, rimTwin[k]);
            mesh.spoke[rimOrigin[k]] = edge;
        }
        for (int k = 0; k < rimSize; k++) {
            mesh.link(3 * cavity[k] + 1, mesh.spoke[rimEnd[k]] + 2);
        }
        mesh.spoke[site] = 3 * cavity[0] + 2;
    }
}
