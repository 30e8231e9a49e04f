package io.meander.transport;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The measure of a power diagram under a density: each cell's mass and barycentre, and for each border between two
 * cells the rate at which mass crosses it. Those rates are the Hessian of the transport problem's dual.
 */
final class Cells {
    /** Edges per task for the cores to share. Fewer cost more in hand-overs; more leave a core idle at the end. */
    private static final int BATCH = 1024;

    double[] mass = {};

    /** The borders that cross the domain: border k parts cell {@code first[k]} from cell {@code second[k]}. */
    int borderCount;

    int[] first = {};
    int[] second = {};

    /** ∫ ρ ds / 2‖xᵢ − xⱼ‖: the mass that crosses per unit of potential. Equation 16, which lacks the factor 2. */
    double[] conductance = {};

    /** The mean of ρ along each border. */
    double[] density = {};

    /** Each border's centre of mass. */
    double[] centreX = {};

    double[] centreY = {};

    private final RowSums sums;
    private double[] momentX = {};
    private double[] momentY = {};
    private double[] vertices = {};

    /** One half-edge of each edge, and what the edge adds to its first cell: mass and two moments. */
    private int[] edges = {};

    private double[] shares = {};

    Cells(RowSums sums) {
        this.sums = sums;
    }

    /**
     * Measures the diagram dual to {@code triangulation}, which is that of {@code sites}. Hidden sites get no mass. The
     * edges are integrated in parallel and added up in order, so the result does not depend on the number of cores.
     */
    void measure(Triangulation triangulation, Sites sites) {
        reset(sites.count());
        int count = listEdges(triangulation);
        IntStream.range(0, (count + BATCH - 1) / BATCH)
                .parallel()
                .forEach(batch -> integrate(triangulation, sites, batch * BATCH, Math.min(count, (batch + 1) * BATCH)));
        for (int k = 0; k < count; k++) {
            add(k);
        }
    }

    private void reset(int count) {
        int withGhosts = count + Triangulation.GHOSTS;
        if (mass.length < withGhosts) {
            mass = new double[withGhosts];
            momentX = new double[withGhosts];
            momentY = new double[withGhosts];
            vertices = new double[4 * withGhosts];
            edges = new int[3 * withGhosts];
            shares = new double[3 * edges.length];
            first = new int[edges.length];
            second = new int[edges.length];
            conductance = new double[edges.length];
            density = new double[edges.length];
            centreX = new double[edges.length];
            centreY = new double[edges.length];
        }
        Arrays.fill(mass, 0, withGhosts, 0);
        Arrays.fill(momentX, 0, withGhosts, 0);
        Arrays.fill(momentY, 0, withGhosts, 0);
        borderCount = 0;
    }

    /**
     * Finds the diagram's vertices, and lists each edge with the later of its two triangles. Most of those were made in
     * one last sweep over the domain, so an edge finds its pixels in the cache.
     */
    private int listEdges(Triangulation triangulation) {
        int count = 0;
        for (int corner = 0; corner < triangulation.edgeCount(); corner += 3) {
            if (triangulation.origin(corner) != Triangulation.NONE) {
                triangulation.vertex(corner / 3, vertices);
            }
            for (int edge = corner; edge < corner + 3; edge++) {
                int twin = triangulation.twin(edge);
                edges[count] = edge;
                count += (twin - edge & ~twin) >>> 31; // 1 if 0 <= twin < edge, without a branch to mispredict
            }
        }
        return count;
    }

    private void integrate(Triangulation triangulation, Sites sites, int start, int end) {
        EdgeIntegrals integrals = new EdgeIntegrals(sums);
        for (int k = start; k < end; k++) {
            int twin = triangulation.twin(edges[k]);
            int from = 2 * (twin / 3);
            int to = 2 * (edges[k] / 3);
            integrals.along(vertices[from], vertices[from + 1], vertices[to], vertices[to + 1]);
            int i = triangulation.origin(edges[k]);
            int j = triangulation.origin(twin);
            first[k] = i;
            second[k] = j;
            shares[3 * k] = integrals.mass;
            shares[3 * k + 1] = integrals.momentX;
            shares[3 * k + 2] = integrals.momentY;
            conductance[k] =
                    integrals.lineMass > 0 ? integrals.lineMass / (2 * Math.sqrt(sites.squaredDistance(i, j))) : 0;
            density[k] = integrals.density;
            centreX[k] = integrals.centreX;
            centreY[k] = integrals.centreY;
        }
    }

    /** Adds edge k to its two cells and, if it crosses the domain, moves it up to be the next border. */
    private void add(int k) {
        int i = first[k];
        int j = second[k];
        mass[i] += shares[3 * k];
        mass[j] -= shares[3 * k];
        momentX[i] += shares[3 * k + 1];
        momentX[j] -= shares[3 * k + 1];
        momentY[i] += shares[3 * k + 2];
        momentY[j] -= shares[3 * k + 2];
        if (conductance[k] > 0) {
            first[borderCount] = i;
            second[borderCount] = j;
            conductance[borderCount] = conductance[k];
            density[borderCount] = density[k];
            centreX[borderCount] = centreX[k];
            centreY[borderCount++] = centreY[k];
        }
    }

    double barycentreX(int cell) {
        return momentX[cell] / mass[cell];
    }

    double barycentreY(int cell) {
        return momentY[cell] / mass[cell];
    }

    /** Σᵢ ∫ ‖x − xᵢ‖² ρ over cell i, per unit of mass: the squared cost of sending each cell to its site. */
    double meanSquaredDistance(Sites sites) {
        double sum = sums.secondMoment;
        for (int i = 0; i < sites.count(); i++) {
            double x = sites.x[i];
            double y = sites.y[i];
            sum += mass[i] * (x * x + y * y) - 2 * (x * momentX[i] + y * momentY[i]);
        }
        return Math.max(0, sum / sums.total());
    }
}
