package io.meander.transport;

import io.meander.concurrent.ParallelLoop;
import io.meander.concurrent.ScratchPool;
import java.util.Arrays;

/**
 * Integrates a density over the cells of a power diagram. It gives each cell's mass and barycentre, and each border's
 * conductance: the rate at which mass crosses it as a potential changes. Conductances form the dual problem's Hessian.
 */
final class LaguerreCells {
    /** With fewer, scheduling costs more; with more, a core is left idle at the end. */
    private static final int EDGES_PER_BATCH = 512;

    /** The two ends of each border in a batch. */
    private static final ScratchPool<double[]> ENDPOINT_BUFFERS = new ScratchPool<>();

    final CellBorders borders = new CellBorders();

    double[] mass = {};

    /**
     * ∫ ρ ds / 2‖xᵢ − xⱼ‖ along each border, where ρ is the density (equation 16 of the paper, which lacks the factor
     * 2). It is zero for a border outside the domain, whose other values are then finite but meaningless.
     */
    double[] conductance = {};

    /** ‖xᵢ − xⱼ‖² for each border, where xᵢ and xⱼ are the sites on either side. */
    double[] squaredSiteDistance = {};

    /** The mean of ρ along each border. */
    double[] density = {};

    /** Each border's centre of mass. */
    double[] centreX = {};

    double[] centreY = {};

    private final RowPrefixSums sums;
    private double[] momentX = {};
    private double[] momentY = {};
    private double[] vertices = {};

    /** What each border adds to its higher cell, and takes from the lower: mass and two moments. */
    private double[] contributions = {};

    LaguerreCells(RowPrefixSums sums) {
        this.sums = sums;
    }

    /**
     * Measures the diagram of {@code sites}, given their triangulation. Hidden sites get no mass. The borders are
     * integrated in parallel and added up in order, so the result does not depend on the number of cores.
     */
    void measure(HalfEdgeMesh mesh, Sites sites) {
        reserve(sites.count() + HalfEdgeMesh.GHOSTS, mesh.edgeCount / 3);
        ParallelLoop.runBoth(() -> borders.extract(mesh), () -> mesh.computePowerVertices(vertices));
        ParallelLoop.forEachBatch(borders.countWithGhosts, EDGES_PER_BATCH, (from, to) -> integrate(mesh, from, to));
        sumPerCell(sites.count() + HalfEdgeMesh.GHOSTS);
    }

    private void reserve(int cells, int triangles) {
        if (mass.length < cells) {
            mass = new double[cells];
            momentX = new double[cells];
            momentY = new double[cells];
            conductance = new double[3 * cells];
            squaredSiteDistance = new double[conductance.length];
            density = new double[conductance.length];
            centreX = new double[conductance.length];
            centreY = new double[conductance.length];
            contributions = new double[3 * conductance.length];
        }
        if (vertices.length < 2 * triangles) {
            vertices = new double[Math.max(4 * cells, 2 * triangles)];
        }
    }

    /** Three loops are faster than one: cache misses overlap in the first, and the last is vectorized. */
    private void integrate(HalfEdgeMesh mesh, int start, int end) {
        double[] ends = ENDPOINT_BUFFERS.acquire(() -> new double[4 * EDGES_PER_BATCH]);
        findEndpoints(mesh, start, end, ends);
        integrateBorders(start, end, ends);
        ENDPOINT_BUFFERS.release(ends);
        for (int k = start; k < end; k++) {
            conductance[k] = 0.5 * density[k] * Math.sqrt(conductance[k] / squaredSiteDistance[k]);
        }
    }

    private void findEndpoints(HalfEdgeMesh mesh, int start, int end, double[] ends) {
        for (int k = start; k < end; k++) {
            int from = 2 * (mesh.twin[borders.edge[k]] / 3);
            int to = 2 * (borders.edge[k] / 3);
            int at = 4 * (k - start);
            ends[at] = vertices[from];
            ends[at + 1] = vertices[from + 1];
            ends[at + 2] = vertices[to];
            ends[at + 3] = vertices[to + 1];
            squaredSiteDistance[k] = mesh.squaredDistance(borders.higher[k], borders.lower[k]);
        }
    }

    /** Leaves each border's squared length in place of its conductance. */
    private void integrateBorders(int start, int end, double[] ends) {
        EdgeIntegrals integrals = new EdgeIntegrals(sums);
        for (int k = start; k < end; k++) {
            int at = 4 * (k - start);
            integrals.integrate(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
            contributions[3 * k] = integrals.mass;
            contributions[3 * k + 1] = integrals.momentX;
            contributions[3 * k + 2] = integrals.momentY;
            conductance[k] = integrals.squaredLength;
            density[k] = integrals.density;
            centreX[k] = integrals.centreX;
            centreY[k] = integrals.centreY;
        }
    }

    private void sumPerCell(int cells) {
        Arrays.fill(mass, 0, cells, 0);
        Arrays.fill(momentX, 0, cells, 0);
        Arrays.fill(momentY, 0, cells, 0);
        for (int k = 0; k < borders.countWithGhosts; k++) {
            int i = borders.higher[k];
            int j = borders.lower[k];
            mass[i] += contributions[3 * k];
            mass[j] -= contributions[3 * k];
            momentX[i] += contributions[3 * k + 1];
            momentX[j] -= contributions[3 * k + 1];
            momentY[i] += contributions[3 * k + 2];
            momentY[j] -= contributions[3 * k + 2];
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
