package io.meander.density;

import java.util.Arrays;

/** Filters on a density's tones, which go from 0 for no mass to 1 for solid ink. */
public final class ToneFilters {
    /** Entries in the gamma table. With fewer, the darkest 8-bit levels are off by over 1%. */
    private static final int TABLE_STEPS = 1 << 12;

    private ToneFilters() {}

    /** A Gaussian blur with a standard deviation of {@code sigma} pixels. */
    public static Density blur(Density density, double sigma) {
        if (sigma == 0) {
            return density;
        }
        float[] mass = GaussianBlur.blur(density.mass, density.width(), density.height(), sigma);
        return new Density(density.width(), density.height(), mass, density.fullTone);
    }

    /** Scales each tone's distance from ½ by {@code contrast}, clamps it to [0, 1], and raises it to {@code gamma}. */
    public static Density adjustContrastAndGamma(Density density, double contrast, double gamma) {
        if (contrast == 1 && gamma == 1) {
            return density;
        }
        double[] powers = new double[TABLE_STEPS + 2];
        Arrays.setAll(powers, step -> StrictMath.pow((double) step / TABLE_STEPS, gamma));
        float[] mass = new float[density.mass.length];
        double gain = contrast / density.fullTone;
        double lift = (1 - contrast) / 2;
        for (int i = 0; i < mass.length; i++) {
            double at = TABLE_STEPS * Math.max(0, Math.min(1, gain * density.mass[i] + lift));
            int step = (int) at;
            mass[i] = (float) (powers[step] + (at - step) * (powers[step + 1] - powers[step]));
        }
        return new Density(density.width(), density.height(), mass, 1);
    }

    public static Density uniform(int width, int height) {
        float[] mass = new float[width * height];
        Arrays.fill(mass, 1);
        return new Density(width, height, mass, 1);
    }
}
