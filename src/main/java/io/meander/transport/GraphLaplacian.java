package io.meander.transport;

import java.util.Arrays;

/**
 * The sparse matrix A = L + G, where L is the Laplacian of a weighted graph and G a positive diagonal that makes A
 * definite. The names are those of a resistor network: each node conducts to its neighbours, and a little to the
 * ground. A link is stored once, with its higher node. Sweeps take all links in one loop, as short inner loops would be
 * mispredicted.
 */
final class GraphLaplacian {
    int size;

    /** Node i's links to lower nodes are at positions [start[i], start[i + 1]) of the three arrays below. */
    int[] start = {0};

    int[] higher = {};
    int[] lower = {};
    double[] conductance = {};
    double[] ground = {};
    double[] diagonal = {};

    private double[] inverseDiagonal = {};

    private int[] position = {};
    private double[] inflow = {};

    /** Makes this a view of the borders between {@code count} cells, each with the same link to the ground. */
    void assemble(CellBorders borders, double[] weight, int count, double grounding) {
        reserve(count, 0);
        Arrays.fill(ground, 0, count, grounding);
        start = borders.start;
        higher = borders.higher;
        lower = borders.lower;
        conductance = weight;
        sumDiagonal();
    }

    /** Makes this the matrix of {@code fine} with the nodes of each group merged into one: the Galerkin product. */
    void contract(GraphLaplacian fine, MultigridAggregation groups) {
        reserve(groups.count, groups.linkCount);
        Arrays.fill(ground, 0, size, 0);
        for (int node = 0; node < fine.size; node++) {
            ground[groups.groupOf[node]] += fine.ground[node];
        }
        insertLinks(groups.first, groups.second, groups.conductance, groups.linkCount);
        mergeParallelLinks();
        sumDiagonal();
    }

    private void reserve(int nodes, int links) {
        size = nodes;
        if (ground.length < nodes) {
            int room = nodes + nodes / 8;
            start = new int[room + 1];
            position = new int[room];
            inflow = new double[room];
            ground = new double[room];
            diagonal = new double[room];
            inverseDiagonal = new double[room];
        }
        if (lower.length < links) {
            higher = new int[links + links / 8];
            lower = new int[higher.length];
            conductance = new double[higher.length];
        }
    }

    private void insertLinks(int[] first, int[] second, double[] weight, int links) {
        Arrays.fill(start, 0, size + 1, 0);
        for (int k = 0; k < links; k++) {
            start[Math.max(first[k], second[k])]++;
        }
        for (int node = 0; node < size; node++) {
            start[node + 1] += start[node];
        }
        for (int k = 0; k < links; k++) {
            int node = Math.max(first[k], second[k]);
            int at = --start[node];
            higher[at] = node;
            lower[at] = first[k] + second[k] - node;
            conductance[at] = weight[k];
        }
    }

    private void mergeParallelLinks() {
        Arrays.fill(position, 0, size, -1);
        int end = 0;
        for (int node = 0, k = 0; node < size; node++) {
            int rowStart = end;
            for (; k < start[node + 1]; k++) {
                if (position[lower[k]] >= rowStart) {
                    conductance[position[lower[k]]] += conductance[k];
                } else {
                    position[lower[k]] = end;
                    higher[end] = node;
                    lower[end] = lower[k];
                    conductance[end++] = conductance[k];
                }
            }
            start[node] = rowStart;
        }
        start[size] = end;
    }

    private void sumDiagonal() {
        System.arraycopy(ground, 0, diagonal, 0, size);
        for (int k = 0, end = linkCount(); k < end; k++) {
            diagonal[higher[k]] += conductance[k];
            diagonal[lower[k]] += conductance[k];
        }
        for (int node = 0; node < size; node++) {
            inverseDiagonal[node] = 1 / diagonal[node];
        }
    }

    int linkCount() {
        return start[size];
    }

    /** Sets {@code product} to A x. */
    void multiply(double[] x, double[] product) {
        for (int node = 0; node < size; node++) {
            product[node] = ground[node] * x[node];
        }
        for (int k = 0, end = linkCount(); k < end; k++) {
            double current = conductance[k] * (x[higher[k]] - x[lower[k]]);
            product[higher[k]] += current;
            product[lower[k]] -= current;
        }
    }

    /** A forward Gauss-Seidel sweep on A x = b from x = 0. Returns b − A x, in an array that the next sweep reuses. */
    double[] sweepUp(double[] b, double[] x) {
        for (int node = 0; node < size; node++) {
            x[node] = inverseDiagonal[node] * b[node];
        }
        for (int k = 0, end = linkCount(); k < end; k++) {
            x[higher[k]] += inverseDiagonal[higher[k]] * conductance[k] * x[lower[k]];
        }
        // Each row was solved with x = 0 at the higher nodes, so its residual is the flow from those.
        Arrays.fill(inflow, 0, size, 0);
        addFlows(x, higher, lower);
        return inflow;
    }

    /** A backward Gauss-Seidel sweep on A x = b. */
    void sweepDown(double[] b, double[] x) {
        System.arraycopy(b, 0, inflow, 0, size);
        addFlows(x, lower, higher);
        for (int k = linkCount() - 1; k >= 0; k--) {
            inflow[lower[k]] += inverseDiagonal[higher[k]] * conductance[k] * inflow[higher[k]];
        }
        for (int node = 0; node < size; node++) {
            x[node] = inverseDiagonal[node] * inflow[node];
        }
    }

    private void addFlows(double[] x, int[] from, int[] to) {
        for (int k = 0, end = linkCount(); k < end; k++) {
            inflow[to[k]] += conductance[k] * x[from[k]];
        }
    }
}
