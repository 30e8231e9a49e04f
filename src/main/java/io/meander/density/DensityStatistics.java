package io.meander.density;

import java.util.Arrays;

/** Gives the solver access to methods of {@link Density} that are kept out of the public API. */
public final class DensityStatistics {
    private DensityStatistics() {}

    /** The mean of the pixels' masses, each weighted by itself: the typical density where the mass lies. */
    public static double massWeightedMean(Density density) {
        return density.massWeightedMean();
    }

    /** The smallest mass of any pixel. */
    public static double minimum(Density density) {
        return density.minimum();
    }

    /** Sets {@code line} to the mass of each column in the rows [top, bottom). */
    public static void sumRows(Density density, int top, int bottom, double[] line) {
        Arrays.fill(line, 0);
        for (int row = top; row < bottom; row++) {
            density.addRow(row, 1, line);
        }
    }

    /** The square root of each pixel's mass. Points of free weight converge to this distribution. */
    public static Density squareRoot(Density density) {
        return density.squareRoot();
    }
}
