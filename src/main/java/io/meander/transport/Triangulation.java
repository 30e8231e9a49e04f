package io.meander.transport;

import static io.meander.transport.Predicates.STRIDE;

import io.meander.Leash;
import java.util.Arrays;

/**
 * The regular (weighted Delaunay) triangulation of sites in a rectangle: the dual of their power diagram.
 *
 * <p>Triangle t owns half-edges 3t, 3t + 1 and 3t + 2, in positive order. A half-edge knows its {@code origin} site
 * and its {@code twin}, which runs the other way in the next triangle:
 *
 * <pre>
 *                  c
 *       previous ╱   ╲ next
 *               ╱  e  ╲
 *     origin = a ─────▶ b
 *                ◀─────
 *               ╲ twin╱
 *                ╲   ╱
 *                  d
 * </pre>
 *
 * <p>Three ghost sites, numbered after the real ones, enclose everything from so far away that their cells miss the
 * rectangle. Every real cell is therefore bounded. A site whose cell is empty is <em>hidden</em> and belongs to no
 * triangle; of two equal sites, one is hidden. Any input is allowed, however degenerate.
 */
final class Triangulation {
    /** The twin of an outer half-edge, and the origin of a triangle that no longer exists. */
    static final int NONE = -1;

    static final int GHOSTS = 3;

    private final InsertionOrder insertionOrder = new InsertionOrder();
    private int siteCount;
    private int edgeCount;
    private double[] packed = {};
    private int[] origin = {};
    private int[] twin = {};

    /** For each site, a half-edge that leaves it. */
    private int[] spoke = {};

    // Scratch for insertion.
    private int[] cavity = {};
    private int[] visitedBy = {};
    private int[] rimOrigin = {};
    private int[] rimEnd = {};
    private int[] rimTwin = {};

    private int coin;

    // Scratch for flips.
    private int[] suspects = {};
    private boolean[] isSuspect = {};

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    /** The number of half-edges, those of vanished triangles included. */
    int edgeCount() {
        return edgeCount;
    }

    int origin(int edge) {
        return origin[edge];
    }

    int twin(int edge) {
        return twin[edge];
    }

    /** One of the half-edges that leave a site, which must not be hidden. */
    int edgeFrom(int site) {
        return spoke[site];
    }

    /** Writes the power diagram's vertex for {@code triangle} to {@code out[2 triangle, 2 triangle + 1]}. */
    void vertex(int triangle, double[] out) {
        int edge = 3 * triangle;
        Predicates.vertex(packed, origin[edge], origin[edge + 1], origin[edge + 2], out, 2 * triangle);
    }

    /** Triangulates {@code sites}, which lie in [0, extent]², from nothing. */
    void build(Sites sites, double extent) {
        Leash.check();
        reserve(sites.count());
        for (int i = 0; i < siteCount; i++) {
            place(i, sites.x[i], sites.y[i]);
        }
        place(siteCount, -5 * extent, -3 * extent);
        place(siteCount + 1, 6 * extent, -3 * extent);
        place(siteCount + 2, 0.5 * extent, 7 * extent);
        setPotentials(sites.potential);

        for (int edge = 0; edge < GHOSTS; edge++) {
            origin[edge] = siteCount + edge;
            twin[edge] = NONE;
        }
        edgeCount = GHOSTS;
        coin = 1;
        Arrays.fill(visitedBy, NONE);
        int[] order = insertionOrder.of(sites, extent);
        int near = 0;
        for (int i = 0; i < siteCount; i++) {
            near = locate(order[i], near);
            insert(order[i], near);
        }
    }

    /**
     * Follows a change of potentials by flipping edges, which is several times faster than building. The last build
     * must have hidden no site.
     *
     * @return false if the new potentials hide a site. The triangles then form no diagram, but another call may follow
     */
    boolean reweigh(double[] potential) {
        setPotentials(potential);
        for (int edge = 0; edge < edgeCount; edge++) {
            if (edge < twin[edge] && isIllegal(edge) && !legalize(edge)) {
                Arrays.fill(isSuspect, false);
                return false;
            }
        }
        return true;
    }

    private void reserve(int count) {
        siteCount = count;
        if (spoke.length < count + GHOSTS) {
            int triangles = 2 * count + 1;
            packed = new double[STRIDE * (count + GHOSTS)];
            origin = new int[3 * triangles];
            twin = new int[3 * triangles];
            cavity = new int[triangles];
            visitedBy = new int[triangles];
            rimOrigin = new int[count + GHOSTS];
            rimEnd = new int[count + GHOSTS];
            rimTwin = new int[count + GHOSTS];
            spoke = new int[count + GHOSTS];
            suspects = new int[3 * triangles];
            isSuspect = new boolean[3 * triangles];
        }
    }

    private void place(int site, double x, double y) {
        packed[STRIDE * site] = x;
        packed[STRIDE * site + 1] = y;
    }

    /** Ghosts take the potential of site 0, which is nearer than they are to all of the rectangle. */
    private void setPotentials(double[] potential) {
        for (int i = 0; i < siteCount + GHOSTS; i++) {
            packed[STRIDE * i + 2] = potential[i < siteCount ? i : 0];
        }
    }

    /** Walks from {@code triangle} to one that holds {@code site}. A coin picks between two exits, so it cannot cycle. */
    private int locate(int site, int triangle) {
        int entry = 3 * triangle;
        if (isBeyond(entry, site)) {
            entry = twin[entry];
        }
        while (true) {
            coin = coin * 1664525 + 1013904223;
            int first = coin < 0 ? next(entry) : previous(entry);
            int second = coin < 0 ? previous(entry) : next(entry);
            if (isBeyond(first, site)) {
                entry = twin[first];
            } else if (isBeyond(second, site)) {
                entry = twin[second];
            } else {
                return entry / 3;
            }
        }
    }

    private boolean isBeyond(int edge, int site) {
        return Predicates.isPositive(packed, origin[next(edge)], origin[edge], site);
    }

    private boolean conflicts(int triangle, int site) {
        int edge = 3 * triangle;
        return Predicates.conflicts(packed, origin[edge], origin[edge + 1], origin[edge + 2], site);
    }

    /** Bowyer and Watson's insertion of {@code site} into {@code triangle}. That number stays in use, close to the site. */
    private void insert(int site, int triangle) {
        if (!conflicts(triangle, site)) {
            return; // the site is hidden
        }
        int cavitySize = 1;
        int rimSize = 0;
        cavity[0] = triangle;
        visitedBy[triangle] = site;
        for (int k = 0; k < cavitySize; k++) {
            for (int edge = 3 * cavity[k], end = edge + 3; edge < end; edge++) {
                int outside = twin[edge];
                if (outside != NONE && visitedBy[outside / 3] == site) {
                    continue;
                }
                if (outside != NONE && conflicts(outside / 3, site)) {
                    visitedBy[outside / 3] = site;
                    cavity[cavitySize++] = outside / 3;
                } else {
                    rimOrigin[rimSize] = origin[edge];
                    rimEnd[rimSize] = origin[edge + 1 < end ? edge + 1 : edge - 2];
                    rimTwin[rimSize++] = outside;
                }
            }
        }
        fillCavity(site, cavitySize, rimSize);
    }

    /** Replaces the cavity by a fan from {@code site} to its rim. Sites inside the rim become hidden. */
    private void fillCavity(int site, int cavitySize, int rimSize) {
        for (int k = rimSize; k < cavitySize; k++) {
            Arrays.fill(origin, 3 * cavity[k], 3 * cavity[k] + 3, NONE);
            Arrays.fill(twin, 3 * cavity[k], 3 * cavity[k] + 3, NONE);
        }
        for (int k = cavitySize; k < rimSize; k++) {
            cavity[k] = edgeCount / 3;
            edgeCount += 3;
        }
        for (int k = 0; k < rimSize; k++) {
            int edge = 3 * cavity[k];
            origin[edge] = rimOrigin[k];
            origin[edge + 1] = rimEnd[k];
            origin[edge + 2] = site;
            link(edge, rimTwin[k]);
            spoke[rimOrigin[k]] = edge;
        }
        for (int k = 0; k < rimSize; k++) {
            link(3 * cavity[k] + 1, spoke[rimEnd[k]] + 2);
        }
        spoke[site] = 3 * cavity[0] + 2;
    }

    private void link(int one, int another) {
        twin[one] = another;
        if (another != NONE) {
            twin[another] = one;
        }
    }

    private boolean isIllegal(int edge) {
        return conflicts(edge / 3, origin[previous(twin[edge])]);
    }

    /**
     * Lawson's flips, from one illegal edge outwards. An illegal edge whose quadrilateral is not convex cannot be
     * flipped, and proves that the site at the dent is hidden.
     */
    private boolean legalize(int illegal) {
        int size = suspect(illegal, 0);
        while (size > 0) {
            int edge = suspects[--size];
            isSuspect[edge] = false;
            int other = twin[edge];
            if (other == NONE || !isIllegal(edge)) {
                continue;
            }
            int c = origin[previous(edge)];
            int d = origin[previous(other)];
            if (!Predicates.isPositive(packed, c, origin[edge], d)
                    || !Predicates.isPositive(packed, d, origin[other], c)) {
                return false;
            }
            origin[edge] = d;
            origin[other] = c;
            int beyondEdge = twin[previous(edge)];
            link(edge, twin[previous(other)]);
            link(other, beyondEdge);
            link(previous(edge), previous(other));
            spoke[d] = edge;
            spoke[c] = other;
            spoke[origin[next(edge)]] = next(edge);
            spoke[origin[next(other)]] = next(other);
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
        isSuspect[edge] = true;
        suspects[size] = edge;
        return size + 1;
    }
}
