package io.meander.density;

import java.util.Arrays;

/** Changes to a density's tones, which go from 0 for no mass to 1 for full ink. Internal. */
public final class ToneFilters {
    /** A tone is raised to its power by a table of this many steps. With fewer, 8-bit shadows are off by over 1%. */
    private static final int TABLE_STEPS = 1 << 12;

    private ToneFilters() {}

    /** Under a Gaussian of {@code sigma} pixels. */
    public static Density blur(Density density, double sigma) {
        if (sigma == 0) {
            return density;
        }
        float[] mass = GaussianBlur.blur(density.values(), density.width(), density.height(), sigma);
        return new Density(density.width(), density.height(), mass, density.fullTone());
    }

    /** Each tone {@code contrast} times as far from one half, as far as that goes, and then to the power {@code gamma}. */
    public static Density adjustContrastAndGamma(Density density, double contrast, double gamma) {
        if (contrast == 1 && gamma == 1) {
            return density;
        }
        double[] powers = new double[TABLE_STEPS + 2];
        for (int step = 0; step < powers.length; step++) {
            powers[step] = StrictMath.pow((double) step / TABLE_STEPS, gamma);
        }
        float[] values = density.values();
        float[] mass = new float[values.length];
        double gain = contrast / density.fullTone();
        double lift = (1 - contrast) / 2;
        for (int i = 0; i < mass.length; i++) {
            double at = TABLE_STEPS * Math.max(0, Math.min(1, gain * values[i] + lift));
            int step = (int) at;
            mass[i] = (float) (powers[step] + (at - step) * (powers[step + 1] - powers[step]));
        }
        return new Density(density.width(), density.height(), mass, 1);
    }

    /** The same mass everywhere. */
    public static Density uniform(int width, int height) {
        float[] mass = new float[width * height];
        Arrays.fill(mass, 1);
        return new Density(width, height, mass, 1);
    }
}
