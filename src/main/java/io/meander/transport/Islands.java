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

    private int[] parent = {};
    private int[] size = {};
    private double[] total = {};

    /** Takes from each cell's {@code deficit} its share of what its island may keep. */
    void excuse(Cells cells, Sites sites, double due, double[] deficit) {
        int count = sites.count();
        if (!find(cells, sites, due)) {
            return;
        }
        Arrays.fill(size, 0, count, 0);
        Arrays.fill(total, 0, count, 0);
        for (int i = 0; i < count; i++) {
            size[root(i)]++;
            total[root(i)] += deficit[i];
        }
        for (int i = 0; i < count; i++) {
            int island = root(i);
            double most = due * (SLACK + 0.5 / size[island]);
            deficit[i] -= Math.max(-most, Math.min(most, total[island] / size[island]));
        }
    }

    /** Tells whether there is any void. */
    private boolean find(Cells cells, Sites sites, double due) {
        int first = 0;
        while (first < cells.borderCount && !isVoid(cells, sites, due, first)) {
            first++;
        }
        if (first == cells.borderCount) {
            return false;
        }
        if (parent.length < sites.count()) {
            parent = new int[sites.x.length];
            size = new int[parent.length];
            total = new double[parent.length];
        }
        Arrays.setAll(parent, i -> i);
        for (int k = 0; k < cells.borderCount; k++) {
            if (!isVoid(cells, sites, due, k)) {
                int one = root(cells.first[k]);
                int other = root(cells.second[k]);
                parent[Math.max(one, other)] = Math.min(one, other);
            }
        }
        return true;
    }

    private static boolean isVoid(Cells cells, Sites sites, double due, int border) {
        int j = cells.second[border];
        return cells.conductance[border] * sites.squaredDistance(cells.first[border], sites.x[j], sites.y[j])
                < GAP * due;
    }

    private int root(int cell) {
        int at = cell;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
