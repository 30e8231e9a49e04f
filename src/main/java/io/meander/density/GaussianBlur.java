package io.meander.density;

import java.util.Arrays;

/** The Gaussian blur of a grid of values. Borders reflect, so the sum stays the same. */
final class GaussianBlur {
    /** The kernel ends this many standard deviations out, where it has a three-thousandth of its height. */
    private static final double RADIUS_IN_SIGMAS = 4;

    /** Knots per standard deviation. With fewer, the kernel's shape varies with position; more only cost time. */
    private static final double STRIDES_PER_SIGMA = 8;

    private GaussianBlur() {}

    /** Both arrays go row by row. The standard deviation {@code sigma} is in pixels. */
    static double[] blur(double[] values, int width, int height, double sigma) {
        return transposedBlur(transposedBlur(values, width, height, sigma), height, width, sigma);
    }

    static float[] blur(float[] values, int width, int height, double sigma) {
        double[] wide = new double[values.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = values[i];
        }
        wide = blur(wide, width, height, sigma);
        float[] blurred = new float[values.length];
        for (int i = 0; i < wide.length; i++) {
            blurred[i] = (float) wide[i];
        }
        return blurred;
    }

    /** Blurs the rows and transposes. For a wide kernel, rows are downsampled first, so the work does not grow. */
    private static double[] transposedBlur(double[] values, int columns, int rows, double sigma) {
        double wide = Math.min(sigma, 2.0 * columns); // a wider kernel gives the same flat row
        int stride = Math.max(1, (int) (wide / STRIDES_PER_SIGMA));
        double rest = Math.sqrt(wide * wide - ((double) stride * stride - 1) / 6); // downsampling blurs too
        double[] kernel = kernel(rest, columns);
        int radius = kernel.length / 2;
        int[] folded = new int[columns + stride + 2 * radius];
        Arrays.setAll(folded, k -> Math.floorMod(k - radius, 2 * columns));
        Arrays.setAll(folded, k -> Math.min(folded[k], 2 * columns - 1 - folded[k]));
        double[] blurred = new double[values.length];
        double[] gathered = new double[(columns - 1) / stride + 2];
        double[] line = new double[folded.length];
        for (int row = 0; row < rows; row++) {
            downsampleRow(values, row * columns, columns, stride, gathered);
            Arrays.fill(line, 0);
            for (int knot = 0; knot < gathered.length; knot++) {
                double value = gathered[knot];
                for (int k = 0; value != 0 && k < kernel.length; k++) {
                    line[knot * stride + k] += value * kernel[k];
                }
            }
            for (int k = 0; k < line.length; k++) {
                blurred[folded[k] * rows + row] += line[k];
            }
        }
        return blurred;
    }

    /** Splits each value of a row linearly between the two nearest knots, which are {@code stride} pixels apart. */
    private static void downsampleRow(double[] values, int start, int columns, int stride, double[] knots) {
        Arrays.fill(knots, 0);
        for (int column = 0; column < columns; column++) {
            double value = values[start + column];
            if (value != 0) {
                double share = (double) (column % stride) / stride;
                knots[column / stride] += (1 - share) * value;
                knots[column / stride + 1] += share * value;
            }
        }
    }

    /** A reflected row repeats after twice its length, so a longer kernel is wrapped round to that. */
    private static double[] kernel(double sigma, int columns) {
        int reach = (int) Math.ceil(RADIUS_IN_SIGMAS * sigma);
        int radius = Math.min(reach, columns);
        double[] kernel = new double[2 * radius + 1];
        for (int offset = -reach; offset <= reach; offset++) {
            int k = Math.abs(offset) <= radius ? offset + radius : Math.floorMod(offset + radius, 2 * columns);
            kernel[k] += offset == 0 ? 1 : StrictMath.exp(-0.5 * Math.pow(offset / sigma, 2));
        }
        double sum = Arrays.stream(kernel).sum();
        Arrays.setAll(kernel, k -> kernel[k] / sum);
        return kernel;
    }
}
