package io.meander.transport;

import java.util.Arrays;

/**
 * Tolerates small mass imbalances between islands: groups of cells that are separated by voids (areas without mass). An
 * island seldom has mass for a whole number of sites. To even that out, a cell would have to span the void, which is
 * slow for Newton's method and leaves a stray point. So an island may keep a small surplus or deficit, shared evenly by
 * its cells.
 */
final class IslandBalancer {
    /** A border is in a void below this, in units of target mass / ‖xᵢ − xⱼ‖². Higher makes islands of pale areas. */
    private static final double VOID_CONDUCTANCE = 0.001;

    /** As a share of the island's mass, beyond half a cell. More leaves new islands bare; less clumps their rims. */
    private static final double MAX_IMBALANCE = 0.1;

    /** For each cell, a lower one of its island, or itself if it is the lowest. */
    private int[] islandOf = {};

    private int[] size = {};
    private double[] total = {};

    /** Subtracts from each cell's {@code deficit} its share of the imbalance that its island may keep. */
    void subtractAllowedImbalance(LaguerreCells cells, int count, double targetMass, double[] deficit) {
        if (isOneTree(cells, count, targetMass)
                || !hasVoid(cells, targetMass)
                || labelIslands(cells, count, targetMass) == 1) {
            return;
        }
        Arrays.fill(size, 0, count, 0);
        Arrays.fill(total, 0, count, 0);
        for (int i = 0; i < count; i++) {
            islandOf[i] = root(i);
            size[islandOf[i]]++;
            total[islandOf[i]] += deficit[i];
        }
        for (int i = 0; i < count; i++) {
            int island = islandOf[i];
            double allowance = targetMass * (MAX_IMBALANCE * size[island] + 0.5);
            deficit[i] -= Math.max(-allowance, Math.min(allowance, total[island])) / size[island];
        }
    }

    /** A quick proof of a single island: mass links each cell to a lower one, as it does along a curve. */
    private static boolean isOneTree(LaguerreCells cells, int count, double targetMass) {
        int[] start = cells.borders.start;
        for (int i = 1; i < count; i++) {
            int k = start[i + 1] - 1;
            while (k >= start[i] && isVoid(cells, targetMass, k)) {
                k--;
            }
            if (k < start[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasVoid(LaguerreCells cells, double targetMass) {
        for (int k = 0; k < cells.borders.count; k++) {
            if (isVoid(cells, targetMass, k) && cells.conductance[k] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Labels the islands by union-find, and returns their number. */
    private int labelIslands(LaguerreCells cells, int count, double targetMass) {
        if (islandOf.length < count) {
            islandOf = new int[cells.mass.length];
            size = new int[islandOf.length];
            total = new double[islandOf.length];
        }
        for (int i = 0; i < count; i++) {
            islandOf[i] = i;
        }
        int islands = count;
        for (int k = 0; k < cells.borders.count; k++) {
            int one = islandOf[cells.borders.higher[k]];
            int other = islandOf[cells.borders.lower[k]];
            if (one != other && !isVoid(cells, targetMass, k)) {
                one = root(one);
                other = root(other);
                islandOf[Math.max(one, other)] = Math.min(one, other);
                islands -= one == other ? 0 : 1;
            }
        }
        return islands;
    }

    private static boolean isVoid(LaguerreCells cells, double targetMass, int border) {
        return cells.conductance[border] * cells.squaredSiteDistance[border] < VOID_CONDUCTANCE * targetMass;
    }

    private int root(int cell) {
        int at = cell;
        while (islandOf[at] != at) {
            islandOf[at] = islandOf[islandOf[at]];
            at = islandOf[at];
        }
        return at;
    }
}
