package io.meander.mri;

import java.util.Arrays;

/** Estimates the density of samples around each sample, within one cell of k-space, for density compensation. */
final class LocalSampleDensity {
    private static final int NONE = -1;

    private LocalSampleDensity() {}

    /**
     * Sums each sample and its neighbours under a triangular kernel that reaches one cell along each axis. That gives 1
     * on the Cartesian grid, and for an isolated sample.
     */
    static double[] of(KSpaceTrajectory shots, int side) {
        double[] x = new double[shots.size()];
        double[] y = new double[shots.size()];
        Arrays.setAll(x, k -> 1 + side * (KSpaceTrajectory.EDGE + shots.x(k)));
        Arrays.setAll(y, k -> 1 + side * (KSpaceTrajectory.EDGE + shots.y(k)));
        int[][] first = new int[side + 3][side + 3]; // each cell's samples are a linked list
        Arrays.stream(first).forEach(row -> Arrays.fill(row, NONE));
        int[] next = new int[x.length];
        for (int k = 0; k < x.length; k++) {
            next[k] = first[(int) x[k]][(int) y[k]];
            first[(int) x[k]][(int) y[k]] = k;
        }
        double[] crowding = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            for (int cell = 0; cell < 9; cell++) {
                for (int j = first[(int) x[k] + cell / 3 - 1][(int) y[k] + cell % 3 - 1]; j != NONE; j = next[j]) {
                    crowding[k] += tent(x[j] - x[k]) * tent(y[j] - y[k]);
                }
            }
        }
        return crowding;
    }

    private static double tent(double offset) {
        return Math.max(0, 1 - Math.abs(offset));
    }
}
