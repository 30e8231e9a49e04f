package io.meander.transport;

import java.util.Arrays;

/**
 * The matrix L + G of a weighted graph, where L is its Laplacian and G a positive diagonal that makes the sum definite.
 * As a circuit: each node conducts to its neighbours, and a little to the ground. Stored as compressed rows.
 */
final class Laplacian {
    int size;

    /** Node i's links are at positions [start[i], start[i + 1]) of the two arrays below. */
    int[] start = {0};

    int[] neighbour = {};
    double[] conductance = {};
    double[] ground = {};
    double[] diagonal = {};

    private int[] position = {};

    /** Makes this the matrix of the borders between {@code count} cells, each with the same link to the ground. */
    void assemble(Cells cells, double[] weight, int count, double grounding) {
        reserve(count, 2 * cells.borderCount);
        Arrays.fill(start, 0, count + 1, 0);
        for (int k = 0; k < cells.borderCount; k++) {
            start[cells.first[k] + 1]++;
            start[cells.second[k] + 1]++;
        }
        for (int i = 0; i < count; i++) {
            position[i] = start[i];
            start[i + 1] += start[i];
        }
        Arrays.fill(ground, 0, count, grounding);
        Arrays.fill(diagonal, 0, count, grounding);
        for (int k = 0; k < cells.borderCount; k++) {
            append(cells.first[k], cells.second[k], weight[k]);
            append(cells.second[k], cells.first[k], weight[k]);
        }
    }

    private void append(int node, int other, double value) {
        neighbour[position[node]] = other;
        conductance[position[node]++] = value;
        diagonal[node] += value;
    }

    /** Makes this the matrix of {@code fine} with the nodes of each group merged into one: the Galerkin product. */
    void contract(Laplacian fine, Aggregates groups) {
        reserve(groups.count, fine.start[fine.size]);
        Arrays.fill(position, 0, size, -1);
        int end = 0;
        for (int group = 0; group < size; group++) {
            int rowStart = end;
            double toGround = 0;
            double toOthers = 0;
            for (int node = groups.firstMember[group]; node >= 0; node = groups.nextMember[node]) {
                toGround += fine.ground[node];
                for (int k = fine.start[node]; k < fine.start[node + 1]; k++) {
                    int other = groups.groupOf[fine.neighbour[k]];
                    if (other == group) {
                        continue;
                    }
                    if (position[other] < rowStart) {
                        position[other] = end;
                        neighbour[end] = other;
                        conductance[end++] = 0;
                    }
                    conductance[position[other]] += fine.conductance[k];
                    toOthers += fine.conductance[k];
                }
            }
            start[group + 1] = end;
            ground[group] = toGround;
            diagonal[group] = toGround + toOthers;
        }
    }

    private void reserve(int nodes, int links) {
        size = nodes;
        if (ground.length < nodes) {
            int room = nodes + nodes / 8;
            start = new int[room + 1];
            position = new int[room];
            ground = new double[room];
            diagonal = new double[room];
        }
        if (neighbour.length < links) {
            neighbour = new int[links + links / 8];
            conductance = new double[neighbour.length];
        }
    }

    /** Row {@code node} of the product with {@code x}. */
    double row(int node, double[] x) {
        return diagonal[node] * x[node] - inflow(node, x);
    }

    /** One Gauss-Seidel update: makes equation {@code node} of A x = b hold. */
    void relax(int node, double[] x, double[] b) {
        // The quotient does not wait for the node before, as a division of the whole would.
        x[node] = (b[node] + inflow(node, x)) * (1 / diagonal[node]);
    }

    private double inflow(int node, double[] x) {
        double sum = 0;
        for (int k = start[node], end = start[node + 1]; k < end; k++) {
            sum += conductance[k] * x[neighbour[k]];
        }
        return sum;
    }
}
