package io.meander.density;

import java.util.function.DoubleUnaryOperator;

/** Upsamples a density by interpolating between pixel centres. Beyond the outer centres, the edge values repeat. */
public final class DensityUpsampler {
    /** Both kernels are zero from this distance on. */
    private static final int KERNEL_RADIUS = 2;

    private DensityUpsampler() {}

    public static Density bilinear(Density coarse, int zoom) {
        return upsample(coarse, zoom, t -> Math.max(0, 1 - t));
    }

    /** By the Catmull-Rom spline, clamped where it undershoots zero. */
    public static Density bicubic(Density coarse, int zoom) {
        return upsample(coarse, zoom, t -> t < 1 ? 1 + t * t * (1.5 * t - 2.5) : -0.5 * (t - 1) * (t - 2) * (t - 2));
    }

    private static Density upsample(Density coarse, int zoom, DoubleUnaryOperator kernel) {
        int width = coarse.width() * zoom;
        int height = coarse.height() * zoom;
        double perMass = 1 / coarse.total(); // so that no overshoot can overflow
        InterpolationTaps across = new InterpolationTaps(coarse.width(), zoom, kernel);
        InterpolationTaps down = new InterpolationTaps(coarse.height(), zoom, kernel);
        float[] mass = new float[width * height];
        double[] line = new double[coarse.width()];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < line.length; column++) {
                line[column] = 0;
                for (int tap = 2 * KERNEL_RADIUS * row; tap < 2 * KERNEL_RADIUS * (row + 1); tap++) {
                    line[column] += down.weight[tap] * coarse.at(column, down.source[tap]) * perMass;
                }
                line[column] = Math.max(0, line[column]); // or two negative values would multiply to mass
            }
            for (int column = 0; column < width; column++) {
                double value = 0;
                for (int tap = 2 * KERNEL_RADIUS * column; tap < 2 * KERNEL_RADIUS * (column + 1); tap++) {
                    value += across.weight[tap] * line[across.source[tap]];
                }
                mass[row * width + column] = (float) Math.max(0, value);
            }
        }
        return Density.of(width, height, mass);
    }

    /** For each fine pixel along one axis, the coarse ones around it and their weights. */
    private static final class InterpolationTaps {
        final int[] source;
        final double[] weight;

        InterpolationTaps(int size, int zoom, DoubleUnaryOperator kernel) {
            source = new int[2 * KERNEL_RADIUS * size * zoom];
            weight = new double[source.length];
            for (int tap = 0; tap < source.length; tap++) {
                int pixel = tap / (2 * KERNEL_RADIUS);
                double at = (pixel + 0.5) / zoom - 0.5;
                int coarse = (int) Math.floor(at) + 1 - KERNEL_RADIUS + tap % (2 * KERNEL_RADIUS);
                source[tap] = Math.max(0, Math.min(size - 1, coarse));
                weight[tap] = kernel.applyAsDouble(Math.abs(at - coarse));
            }
        }
    }
}
