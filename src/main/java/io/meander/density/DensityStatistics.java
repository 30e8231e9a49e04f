package io.meander.density;

import java.util.Arrays;

/** The statistics of a {@link Density} that the solver needs, kept apart so that they are not public API. */
public final class DensityStatistics {
    private DensityStatistics() {}

    /** The mean of the pixels' masses, each weighted by itself: the typical density where the mass lies. */
    public static double massWeightedMean(Density density) {
        return density.massWeightedMean;
    }

    public static double minimum(Density density) {
        return density.minimum;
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
        float[] roots = density.mass.clone();
        for (int i = 0; i < roots.length; i++) {
            roots[i] = (float) Math.sqrt(roots[i]);
        }
        return new Density(density.width(), density.height(), roots, Math.sqrt(density.fullTone));
    }
}
