package io.meander.transport;

import java.util.Arrays;

/**
 * Groups of cells that only voids part. An island seldom has mass for a whole number of sites, and to even that out a
 * cell would have to straddle the void: slow for Newton to find, and a stray point when found. So an island may keep a
 * small surplus or lack, which its cells share evenly.
 */
final class Islands {
    /** A border is a void below this conductance, per unit of due / ‖xᵢ − xⱼ‖². Higher cuts pale areas adrift. */
    private static final double GAP = 0.001;

    /** The share by which an island may be off, beyond half a cell. More leaves new islands bare; less clumps the rims. */
    private static final double SLACK = 0.1;

    /** For each cell, the lowest cell of its island. Meaningless unless there is a void. */
    private int[] islandOf = {};

    private int[] size = {};
    private double[] total = {};
    private int count;
    private boolean hasVoid;

    /** Finds the islands of a diagram, by union and find. */
    void find(Cells cells, Sites sites, double due) {
        count = sites.count();
        hasVoid = false;
        for (int k = 0; k < cells.borderCount && !hasVoid; k++) {
            hasVoid = isVoid(cells, sites, due, k);
        }
        if (!hasVoid) {
            return;
        }
        if (islandOf.length < count) {
            islandOf = new int[sites.x.length];
            size = new int[islandOf.length];
            total = new double[islandOf.length];
        }
        Arrays.setAll(islandOf, i -> i);
        for (int k = 0; k < cells.borderCount; k++) {
            if (!isVoid(cells, sites, due, k)) {
                int one = root(cells.first[k]);
                int other = root(cells.second[k]);
                islandOf[Math.max(one, other)] = Math.min(one, other);
            }
        }
        Arrays.fill(size, 0, count, 0);
        for (int i = 0; i < count; i++) {
            islandOf[i] = root(i);
            size[islandOf[i]]++;
        }
    }

    /** Takes from each cell's {@code deficit} its share of what its island may keep. */
    void excuse(double due, double[] deficit) {
        if (!hasVoid) {
            return;
        }
        Arrays.fill(total, 0, count, 0);
        for (int i = 0; i < count; i++) {
            total[islandOf[i]] += deficit[i];
        }
        for (int i = 0; i < count; i++) {
            int island = islandOf[i];
            double most = due * (SLACK * size[island] + 0.5);
            deficit[i] -= Math.max(-most, Math.min(most, total[island])) / size[island];
        }
    }

    private static boolean isVoid(Cells cells, Sites sites, double due, int border) {
        return cells.conductance[border] * sites.squaredDistance(cells.first[border], cells.second[border]) < GAP * due;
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
