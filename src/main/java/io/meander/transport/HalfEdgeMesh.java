package io.meander.transport;

import static io.meander.transport.RobustPredicates.STRIDE;

import java.util.Arrays;

/**
 * Triangles on sites, as half-edges in flat arrays.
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
 * domain. Every real cell is therefore bounded.
 */
final class HalfEdgeMesh {
    /** The twin of an outer half-edge, and the origin of a triangle that no longer exists. */
    static final int NONE = -1;

    static final int GHOSTS = 3;

    int siteCount;

    /** The number of half-edges, including those of deleted triangles. */
    int edgeCount;

    int[] origin = {};
    int[] twin = {};

    /** For each site that is in a triangle, a half-edge that leaves it. */
    int[] outgoing = {};

    /** Each site's x, y and potential. */
    double[] packed = {};

    /** Scratch space as long as {@link #origin}. Its contents do not outlast one operation. */
    int[] scratch = {};

    private int randomState;

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    /** The next half-edge that leaves the same real site. */
    int nextAroundOrigin(int edge) {
        return twin[previous(edge)];
    }

    /** Resets the mesh to one triangle of ghost sites around [0, extent]², with room for {@code count} sites. */
    void clear(int count, double extent) {
        siteCount = count;
        if (outgoing.length < count + GHOSTS) {
            packed = new double[STRIDE * (count + GHOSTS)];
            origin = new int[3 * (2 * count + 1)];
            twin = new int[origin.length];
            scratch = new int[origin.length];
            outgoing = new int[count + GHOSTS];
        }
        place(count, -5 * extent, -3 * extent);
        place(count + 1, 6 * extent, -3 * extent);
        place(count + 2, 0.5 * extent, 7 * extent);
        setTriangle(0, count, count + 1, count + 2);
        edgeCount = 3;
        Arrays.fill(twin, 0, 3, NONE);
    }

    void place(int site, double x, double y) {
        packed[STRIDE * site] = x;
        packed[STRIDE * site + 1] = y;
    }

    void placeAll(Sites sites) {
        for (int i = 0; i < siteCount; i++) {
            place(i, sites.x[i], sites.y[i]);
        }
        setPotentials(sites.potential);
    }

    /** Ghost sites take the potential of site 0. It is nearer to all of the domain, so their cells stay outside. */
    void setPotentials(double[] potential) {
        for (int i = 0; i < siteCount + GHOSTS; i++) {
            packed[STRIDE * i + 2] = potential[i < siteCount ? i : 0];
        }
    }

    double squaredDistance(int i, int j) {
        double dx = packed[STRIDE * i] - packed[STRIDE * j];
        double dy = packed[STRIDE * i + 1] - packed[STRIDE * j + 1];
        return dx * dx + dy * dy;
    }

    void setTriangle(int triangle, int a, int b, int c) {
        int edge = 3 * triangle;
        origin[edge] = a;
        origin[edge + 1] = b;
        origin[edge + 2] = c;
        outgoing[a] = edge;
        outgoing[b] = edge + 1;
        outgoing[c] = edge + 2;
    }

    void link(int one, int another) {
        twin[one] = another;
        if (another != NONE) {
            twin[another] = one;
        }
    }

    /** Whether the two triangles at an inner edge make a strictly convex quadrilateral. */
    boolean canFlip(int edge) {
        int c = origin[previous(edge)];
        int d = origin[previous(twin[edge])];
        return RobustPredicates.isPositive(packed, c, origin[edge], d)
                && RobustPredicates.isPositive(packed, d, origin[twin[edge]], c);
    }

    /** Replaces ab by cd. The quadrilateral's sides are then {@code edge}, its old twin, and the next of each. */
    void flip(int edge) {
        int other = twin[edge];
        int c = origin[previous(edge)];
        int d = origin[previous(other)];
        origin[edge] = d;
        origin[other] = c;
        int beyondEdge = twin[previous(edge)];
        link(edge, twin[previous(other)]);
        link(other, beyondEdge);
        link(previous(edge), previous(other));
        outgoing[d] = edge;
        outgoing[c] = other;
        outgoing[origin[next(edge)]] = next(edge);
        outgoing[origin[next(other)]] = next(other);
    }

    /** Walks from {@code triangle} to the one that holds {@code site}. A random choice of exit prevents cycles. */
    int locate(int site, int triangle) {
        int entry = 3 * triangle;
        if (isBeyond(entry, site)) {
            entry = twin[entry];
        }
        while (true) {
            randomState = randomState * 1664525 + 1013904223;
            int first = randomState < 0 ? next(entry) : previous(entry);
            int second = randomState < 0 ? previous(entry) : next(entry);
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
        return RobustPredicates.isPositive(packed, origin[next(edge)], origin[edge], site);
    }

    /** Whether a triangle has positive area: it is neither degenerate nor inverted. */
    boolean isPositive(int triangle) {
        int edge = 3 * triangle;
        return RobustPredicates.isPositive(packed, origin[edge], origin[edge + 1], origin[edge + 2]);
    }

    /** The weighted in-circle test: whether {@code site} is nearer to the triangle's power vertex than its corners. */
    boolean conflicts(int triangle, int site) {
        int edge = 3 * triangle;
        return RobustPredicates.conflicts(packed, origin[edge], origin[edge + 1], origin[edge + 2], site);
    }

    /** Writes the power vertex of each triangle t at {@code out[2 * t]}. The order of its corners changes no bit. */
    void computePowerVertices(double[] out) {
        for (int triangle = 0; 3 * triangle < edgeCount; triangle++) {
            int a = origin[3 * triangle];
            int b = origin[3 * triangle + 1];
            int c = origin[3 * triangle + 2];
            if (a != NONE) {
                int low = Math.min(a, Math.min(b, c));
                int high = Math.max(a, Math.max(b, c));
                RobustPredicates.computePowerVertex(packed, high, a + b + c - low - high, low, out, 2 * triangle);
            }
        }
    }
}
