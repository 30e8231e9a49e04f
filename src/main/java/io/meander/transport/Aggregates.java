package io.meander.transport;

import java.util.Arrays;

/**
 * A partition of a graph into small groups of strongly linked nodes: the nodes of the next coarser multigrid level.
 * Groups follow the strong links, so along a curve, whose samples are close together, they are runs of samples.
 */
final class Aggregates {
    /** A link is strong from this share of its node's strongest. Lower joins unlike nodes; higher coarsens slowly. */
    private static final double STRONG = 0.3;

    private static final int NONE = -1;

    int count;
    int[] groupOf = {};

    /** Each group's members as a linked list, which ends at a negative index. */
    int[] firstMember = {};

    int[] nextMember = {};

    /** Partitions {@code graph}. Every group but the first has at least two nodes. */
    void partition(Laplacian graph) {
        if (groupOf.length < graph.size) {
            groupOf = new int[graph.ground.length];
            firstMember = new int[groupOf.length];
            nextMember = new int[groupOf.length];
        }
        Arrays.fill(groupOf, 0, graph.size, NONE);
        count = 0;
        for (int node = 0; node < graph.size; node++) {
            if (groupOf[node] == NONE) {
                gather(graph, node);
            }
        }
    }

    /** Groups {@code node} with its free, strong neighbours or, if it has none, adds it to its strongest one's group. */
    private void gather(Laplacian graph, int node) {
        double strongest = 0;
        int partner = NONE;
        for (int k = graph.start[node]; k < graph.start[node + 1]; k++) {
            if (graph.conductance[k] > strongest) {
                strongest = graph.conductance[k];
                partner = graph.neighbour[k];
            }
        }
        firstMember[count] = NONE;
        for (int k = graph.start[node]; k < graph.start[node + 1]; k++) {
            if (graph.conductance[k] >= STRONG * strongest && groupOf[graph.neighbour[k]] == NONE) {
                join(graph.neighbour[k], count);
            }
        }
        if (firstMember[count] != NONE || count == 0) {
            join(node, count++);
        } else {
            join(node, partner == NONE ? count - 1 : groupOf[partner]);
        }
    }

    private void join(int node, int group) {
        groupOf[node] = group;
        nextMember[node] = firstMember[group];
        firstMember[group] = node;
    }
}
