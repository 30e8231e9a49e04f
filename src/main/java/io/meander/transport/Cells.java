package io.meander.transport;

import io.meander.Cores;
import java.util.Arrays;

/**
 * The measure of a power diagram under a density: each cell's mass and barycentre, and for each border between two
 * cells the rate at which mass crosses it. Those rates are the Hessian of the transport problem's dual.
 */
final class Cells {
    /** Edges per task for the cores to share. Fewer cost more in hand-overs; more leave a core idle at the end. */
    private static final int BATCH = 512;

    /** The two ends of each border in the batch that a thread is at. */
    private static final ThreadLocal<double[]> ENDS = ThreadLocal.withInitial(() -> new double[4 * BATCH]);

    final Borders borders = new Borders();

    double[] mass = {};

    /**
     * ∫ ρ ds / 2‖xᵢ − xⱼ‖ for each border: the mass that crosses per unit of potential. Equation 16, which lacks the factor
     * 2. It is zero for a border outside the domain, and its other measures are then finite but meaningless.
     */
    double[] conductance = {};

    /** ‖xᵢ − xⱼ‖². */
    double[] squaredGap = {};

    /** The mean of ρ along each border. */
    double[] density = {};

    /** Each border's centre of mass. */
    double[] centreX = {};

    double[] centreY = {};

    private final RowSums sums;
    private double[] momentX = {};
    private double[] momentY = {};
    private double[] vertices = {};

    /** What each border adds to its higher cell, and takes from the lower: mass and two moments. */
    private double[] shares = {};

    Cells(RowSums sums) {
        this.sums = sums;
    }

    /**
     * Measures the diagram dual to {@code mesh}, which is that of {@code sites}. Hidden sites get no mass. The borders are
     * integrated in parallel and added up in order, so the result does not depend on the number of cores.
     */
    void measure(Mesh mesh, Sites sites) {
        reserve(sites.count() + Mesh.GHOSTS, mesh.edgeCount / 3);
        Cores.both(() -> borders.list(mesh), () -> findVertices(mesh));
        Cores.share(borders.countWithGhosts, BATCH, (from, to) -> integrate(mesh, from, to));
        addUp(sites.count() + Mesh.GHOSTS);
    }

    private void reserve(int cells, int triangles) {
        if (mass.length < cells) {
            mass = new double[cells];
            momentX = new double[cells];
            momentY = new double[cells];
            conductance = new double[3 * cells];
            squaredGap = new double[conductance.length];
            density = new double[conductance.length];
            centreX = new double[conductance.length];
            centreY = new double[conductance.length];
            shares = new double[3 * conductance.length];
        }
        if (vertices.length < 2 * triangles) {
            vertices = new double[Math.max(4 * cells, 2 * triangles)];
        }
    }

    private void findVertices(Mesh mesh) {
        for (int triangle = 0; 3 * triangle < mesh.edgeCount; triangle++) {
            if (mesh.origin[3 * triangle] != Mesh.NONE) {
                mesh.vertex(triangle, vertices);
            }
        }
    }

    /** Three loops are faster than one: the first overlaps its cache misses, and the last runs on vectors. */
    private void integrate(Mesh mesh, int start, int end) {
        double[] ends = ENDS.get();
        findEnds(mesh, start, end, ends);
        walk(start, end, ends);
        for (int k = start; k < end; k++) {
            conductance[k] = 0.5 * density[k] * Math.sqrt(conductance[k] / squaredGap[k]);
        }
    }

    private void findEnds(Mesh mesh, int start, int end, double[] ends) {
        for (int k = start; k < end; k++) {
            int from = 2 * (mesh.twin[borders.edge[k]] / 3);
            int to = 2 * (borders.edge[k] / 3);
            int at = 4 * (k - start);
            ends[at] = vertices[from];
            ends[at + 1] = vertices[from + 1];
            ends[at + 2] = vertices[to];
            ends[at + 3] = vertices[to + 1];
            squaredGap[k] = mesh.squaredDistance(borders.higher[k], borders.lower[k]);
        }
    }

    /** Leaves each border's squared length in place of its conductance. */
    private void walk(int start, int end, double[] ends) {
        EdgeIntegrals integrals = new EdgeIntegrals(sums);
        for (int k = start; k < end; k++) {
            int at = 4 * (k - start);
            integrals.along(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
            shares[3 * k] = integrals.mass;
            shares[3 * k + 1] = integrals.momentX;
            shares[3 * k + 2] = integrals.momentY;
            conductance[k] = integrals.squaredLength;
            density[k] = integrals.density;
            centreX[k] = integrals.centreX;
            centreY[k] = integrals.centreY;
        }
    }

    private void addUp(int cells) {
        Arrays.fill(mass, 0, cells, 0);
        Arrays.fill(momentX, 0, cells, 0);
        Arrays.fill(momentY, 0, cells, 0);
        for (int k = 0; k < borders.countWithGhosts; k++) {
            int i = borders.higher[k];
            int j = borders.lower[k];
            mass[i] += shares[3 * k];
            mass[j] -= shares[3 * k];
            momentX[i] += shares[3 * k + 1];
            momentX[j] -= shares[3 * k + 1];
            momentY[i] += shares[3 * k + 2];
            momentY[j] -= shares[3 * k + 2];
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
