package io.meander.transport;

import java.util.Arrays;

/**
 * The measure of a power diagram under a density: each cell's mass and barycentre, and for each border between two
 * cells the rate at which mass crosses it. Those rates are the Hessian of the transport problem's dual.
 */
final class Cells {
    double[] mass = {};

    /** The borders that cross the domain: border k parts cell {@code first[k]} from cell {@code second[k]}. */
    int borderCount;

    int[] first = {};
    int[] second = {};

    /** ∫ ρ ds / 2‖xᵢ − xⱼ‖: the mass that crosses per unit of potential. Equation 16, which lacks the factor 2. */
    double[] conductance = {};

    /** Each border's centre of mass. */
    double[] centreX = {};

    double[] centreY = {};

    private final RowSums sums;
    private final EdgeIntegrals integrals;
    private double[] momentX = {};
    private double[] momentY = {};
    private double[] vertices = {};

    Cells(RowSums sums) {
        this.sums = sums;
        this.integrals = new EdgeIntegrals(sums);
    }

    /** Measures the diagram dual to {@code triangulation}, which is that of {@code sites}. Hidden sites get no mass. */
    void measure(Triangulation triangulation, Sites sites) {
        int count = sites.count();
        reset(count);
        for (int edge = 0; edge < triangulation.edgeCount(); edge += 3) {
            if (triangulation.origin(edge) != Triangulation.NONE) {
                triangulation.vertex(edge / 3, vertices);
            }
        }
        for (int edge = 0; edge < triangulation.edgeCount(); edge++) {
            int twin = triangulation.twin(edge);
            if (edge < twin) {
                int from = 2 * (twin / 3);
                int to = 2 * (edge / 3);
                integrals.along(vertices[from], vertices[from + 1], vertices[to], vertices[to + 1]);
                addBorder(triangulation.origin(edge), triangulation.origin(twin), sites);
            }
        }
    }

    private void reset(int count) {
        int withGhosts = count + 3;
        if (mass.length < withGhosts) {
            mass = new double[withGhosts];
            momentX = new double[withGhosts];
            momentY = new double[withGhosts];
            vertices = new double[4 * withGhosts];
            first = new int[3 * count];
            second = new int[3 * count];
            conductance = new double[3 * count];
            centreX = new double[3 * count];
            centreY = new double[3 * count];
        }
        Arrays.fill(mass, 0, withGhosts, 0);
        Arrays.fill(momentX, 0, withGhosts, 0);
        Arrays.fill(momentY, 0, withGhosts, 0);
        borderCount = 0;
    }

    private void addBorder(int i, int j, Sites sites) {
        mass[i] += integrals.mass;
        mass[j] -= integrals.mass;
        momentX[i] += integrals.momentX;
        momentX[j] -= integrals.momentX;
        momentY[i] += integrals.momentY;
        momentY[j] -= integrals.momentY;
        if (integrals.lineMass > 0) {
            double dx = sites.x[i] - sites.x[j];
            double dy = sites.y[i] - sites.y[j];
            first[borderCount] = i;
            second[borderCount] = j;
            conductance[borderCount] = integrals.lineMass / (2 * Math.sqrt(dx * dx + dy * dy));
            centreX[borderCount] = integrals.centreX;
            centreY[borderCount++] = integrals.centreY;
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
