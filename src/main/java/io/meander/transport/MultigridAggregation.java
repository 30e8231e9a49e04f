package io.meander.transport;

import java.util.Arrays;

/**
 * The coarsening step of aggregation multigrid: partitions a graph into small groups of strongly linked nodes, which
 * become the nodes of the next level. Along a curve, whose samples are close together, groups are runs of samples.
 */
final class MultigridAggregation {
    /** A link is strong at this share of its node's strongest. Lower groups weak links; higher coarsens slowly. */
    private static final double STRONG_LINK_SHARE = 0.3;

    private static final int NONE = -1;

    int count;
    int[] groupOf = {};

    /** The graph's links between different groups: link k joins group {@code first[k]} to group {@code second[k]}. */
    int linkCount;

    int[] first = {};
    int[] second = {};
    double[] conductance = {};

    /** Each node's strongest link, and the node at its other end. */
    private double[] strongest = {};

    private int[] partner = {};

    /** Partitions {@code graph}. Every group but the first has at least two nodes. */
    void partition(GraphLaplacian graph) {
        reserve(graph);
        for (int k = 0, end = graph.linkCount(); k < end; k++) {
            considerLink(graph.higher[k], graph.lower[k], graph.conductance[k]);
            considerLink(graph.lower[k], graph.higher[k], graph.conductance[k]);
        }
        count = 0;
        for (int node = graph.size - 1; node >= 0; node--) {
            if (groupOf[node] == NONE) {
                assignGroup(graph, node);
            }
        }
        linkCount = 0;
        for (int k = 0, end = graph.linkCount(); k < end; k++) {
            int one = groupOf[graph.higher[k]];
            int other = groupOf[graph.lower[k]];
            first[linkCount] = one;
            second[linkCount] = other;
            conductance[linkCount] = graph.conductance[k];
            linkCount += Integer.signum(one ^ other); // 1 if they differ, without a branch to mispredict
        }
    }

    private void reserve(GraphLaplacian graph) {
        if (groupOf.length < graph.size) {
            groupOf = new int[graph.ground.length];
            partner = new int[groupOf.length];
            strongest = new double[groupOf.length];
        }
        if (first.length < graph.linkCount()) {
            first = new int[graph.lower.length];
            second = new int[first.length];
            conductance = new double[first.length];
        }
        Arrays.fill(groupOf, 0, graph.size, NONE);
        Arrays.fill(partner, 0, graph.size, NONE);
        Arrays.fill(strongest, 0, graph.size, 0);
    }

    private void considerLink(int node, int other, double link) {
        if (link > strongest[node]) {
            strongest[node] = link;
            partner[node] = other;
        }
    }

    /** Groups {@code node} with its ungrouped strong neighbours, or else adds it to its strongest one's group. */
    private void assignGroup(GraphLaplacian graph, int node) {
        boolean isAlone = true;
        for (int k = graph.start[node]; k < graph.start[node + 1]; k++) {
            if (graph.conductance[k] >= STRONG_LINK_SHARE * strongest[node] && groupOf[graph.lower[k]] == NONE) {
                groupOf[graph.lower[k]] = count;
                isAlone = false;
            }
        }
        if (isAlone && count > 0) {
            groupOf[node] = partner[node] == NONE ? count - 1 : groupOf[partner[node]];
        } else {
            groupOf[node] = count++;
        }
    }
}
