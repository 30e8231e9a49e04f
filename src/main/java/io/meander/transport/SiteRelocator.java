package io.meander.transport;

import static io.meander.transport.HalfEdgeMesh.next;
import static io.meander.transport.RobustPredicates.STRIDE;

import java.util.Arrays;

/**
 * Moves the sites of a mesh and keeps it a valid triangulation. Most sites just move, with their triangles. The few
 * that would invert a triangle are held back, and then removed and reinserted at their new positions.
 */
final class SiteRelocator {
    /** With more sites held back, a rebuild is faster. Lower rebuilds on fast motion; higher slows scene cuts. */
    private static final double MAX_HELD_SHARE = 0.1;

    private final HalfEdgeMesh mesh;
    private double[] before = {};
    private int[] held = {};
    private boolean[] isHeld = {};
    private int heldCount;

    SiteRelocator(HalfEdgeMesh mesh) {
        this.mesh = mesh;
    }

    /** Returns false, leaving the mesh invalid, if the sites have moved too far or some have become collinear. */
    boolean moveTo(Sites sites) {
        if (before.length != mesh.packed.length) {
            before = new double[mesh.packed.length];
            held = new int[mesh.outgoing.length];
            isHeld = new boolean[held.length];
        }
        System.arraycopy(mesh.packed, 0, before, 0, STRIDE * mesh.siteCount);
        mesh.placeAll(sites);
        if (!holdBack()) {
            return false;
        }
        for (int k = 0; k < heldCount; k++) {
            if (!reinsert(held[k], sites.x[held[k]], sites.y[held[k]])) {
                return false;
            }
        }
        return true;
    }

    /** Restores old positions until no triangle is inverted. Returns false if that takes too many sites. */
    private boolean holdBack() {
        Arrays.fill(isHeld, 0, mesh.siteCount, false);
        Arrays.fill(isHeld, mesh.siteCount, mesh.siteCount + HalfEdgeMesh.GHOSTS, true);
        heldCount = 0;
        double maxHeld = MAX_HELD_SHARE * mesh.siteCount;
        for (int triangle = 0; 3 * triangle < mesh.edgeCount && heldCount <= maxHeld; triangle++) {
            if (!mesh.isPositive(triangle)) {
                undoInversion(triangle);
            }
        }
        for (int k = 0; k < heldCount && heldCount <= maxHeld; k++) {
            int edge = mesh.outgoing[held[k]];
            do {
                undoInversion(edge / 3);
                edge = mesh.nextAroundOrigin(edge);
            } while (edge != mesh.outgoing[held[k]]);
        }
        return heldCount <= maxHeld;
    }

    private void undoInversion(int triangle) {
        for (int edge = 3 * triangle; !mesh.isPositive(triangle); edge++) {
            int site = mesh.origin[edge];
            if (!isHeld[site]) {
                isHeld[site] = true;
                held[heldCount++] = site;
                mesh.place(site, before[STRIDE * site], before[STRIDE * site + 1]);
            }
        }
    }

    private boolean reinsert(int site, double x, double y) {
        if (!reduceDegreeToThree(site)) {
            return false;
        }
        int first = mesh.outgoing[site];
        int second = mesh.nextAroundOrigin(first);
        int third = mesh.nextAroundOrigin(second);
        merge(first / 3, next(first), next(second), next(third));
        mesh.place(site, x, y);
        return split(mesh.locate(site, first / 3), second / 3, third / 3, site);
    }

    private boolean reduceDegreeToThree(int site) {
        int edge = mesh.outgoing[site];
        while (mesh.nextAroundOrigin(mesh.nextAroundOrigin(mesh.nextAroundOrigin(edge))) != edge) {
            if (mesh.canFlip(edge)) {
                mesh.flip(edge);
                edge = mesh.outgoing[site];
            } else {
                edge = mesh.nextAroundOrigin(edge);
                if (edge == mesh.outgoing[site]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Replaces the three triangles around a site by {@code triangle}, and so frees the other two. */
    private void merge(int triangle, int ab, int bc, int ca) {
        int beyondAb = mesh.twin[ab];
        int beyondBc = mesh.twin[bc];
        int beyondCa = mesh.twin[ca];
        mesh.setTriangle(triangle, mesh.origin[ab], mesh.origin[bc], mesh.origin[ca]);
        mesh.link(3 * triangle, beyondAb);
        mesh.link(3 * triangle + 1, beyondBc);
        mesh.link(3 * triangle + 2, beyondCa);
    }

    /** Splits triangle {@code first} at {@code site}, reusing two free triangles. Returns whether all have area. */
    private boolean split(int first, int second, int third, int site) {
        int a = mesh.origin[3 * first];
        int b = mesh.origin[3 * first + 1];
        int c = mesh.origin[3 * first + 2];
        mesh.link(3 * second, mesh.twin[3 * first + 1]);
        mesh.link(3 * third, mesh.twin[3 * first + 2]);
        mesh.setTriangle(first, a, b, site);
        mesh.setTriangle(second, b, c, site);
        mesh.setTriangle(third, c, a, site);
        mesh.link(3 * first + 1, 3 * second + 2);
        mesh.link(3 * second + 1, 3 * third + 2);
        mesh.link(3 * third + 1, 3 * first + 2);
        return mesh.isPositive(first) && mesh.isPositive(second) && mesh.isPositive(third);
    }
}
