package io.meander.density;

import java.util.Arrays;

/** What the solver needs to know of a density's values, kept out of the public API. Internal. */
public final class DensityStatistics {
    private DensityStatistics() {}

    /** The mass of the pixel on which a random grain of the mass lies, on average. */
    public static double massWeightedMean(Density density) {
        return density.massWeightedMean();
    }

    /** The mass of the lightest pixel. */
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

    /** The square root of each pixel's mass. Points of free weight settle with this density. */
    public static Density squareRoot(Density density) {
        return density.squareRoot();
    }
}
