package io.meander.density;

import java.util.Arrays;

/** Masses at points, gathered on a grid of unit pixels and then spread by a Gaussian kernel. */
public final class Heatmap {
    /** The kernel ends this many standard deviations out, where it has a three-thousandth of its height. */
    private static final double REACH = 4;

    private final int width;
    private final int height;
    private final double[] mass;

    public Heatmap(int width, int height) {
        this.width = width;
        this.height = height;
        mass = new double[Math.multiplyExact(width, height)];
    }

    /** The events that lie within the grid, its border included. The others are left out. */
    public static Heatmap of(Tally events, int width, int height) {
        Heatmap map = new Heatmap(width, height);
        for (Tally.Heap heap : events.heaps()) {
            if (heap.x() >= 0 && heap.x() <= width && heap.y() >= 0 && heap.y() <= height) {
                map.add(heap.x(), heap.y(), heap.mass());
            }
        }
        return map;
    }

    /** Shares {@code amount} among the four pixels around (x, y). A place outside the grid counts as on its border. */
    public void add(double x, double y, double amount) {
        double u = Math.max(0, Math.min(width - 1, x - 0.5));
        double v = Math.max(0, Math.min(height - 1, y - 0.5));
        int left = (int) u;
        int top = (int) v;
        int right = Math.min(left + 1, width - 1);
        int bottom = Math.min(top + 1, height - 1);
        mass[top * width + left] += amount * (1 - (u - left)) * (1 - (v - top));
        mass[top * width + right] += amount * (u - left) * (1 - (v - top));
        mass[bottom * width + left] += amount * (1 - (u - left)) * (v - top);
        mass[bottom * width + right] += amount * (u - left) * (v - top);
    }

    /** The mass of each pixel, row by row, under a kernel of {@code sigma} pixels. Borders reflect, so none is lost. */
    public double[] spread(double sigma) {
        return transposedBlur(transposedBlur(mass, width, height, sigma), height, width, sigma);
    }

    private static double[] transposedBlur(double[] values, int columns, int rows, double sigma) {
        double[] kernel = kernel(Math.min(sigma, columns)); // any wider is as flat
        int radius = kernel.length / 2;
        int[] folded = new int[columns + 2 * radius];
        Arrays.setAll(folded, k -> Math.floorMod(k - radius, 2 * columns));
        Arrays.setAll(folded, k -> Math.min(folded[k], 2 * columns - 1 - folded[k]));
        double[] blurred = new double[values.length];
        double[] line = new double[folded.length];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(line, 0);
            for (int column = 0; column < columns; column++) {
                double value = values[row * columns + column];
                for (int k = 0; value != 0 && k < kernel.length; k++) {
                    line[column + k] += value * kernel[k];
                }
            }
            for (int k = 0; k < line.length; k++) {
                blurred[folded[k] * rows + row] += line[k];
            }
        }
        return blurred;
    }

    private static double[] kernel(double sigma) {
        int radius = (int) Math.ceil(REACH * sigma);
        double[] kernel = new double[2 * radius + 1];
        Arrays.setAll(kernel, k -> k == radius ? 1 : StrictMath.exp(-0.5 * Math.pow((k - radius) / sigma, 2)));
        double sum = Arrays.stream(kernel).sum();
        Arrays.setAll(kernel, k -> kernel[k] / sum);
        return kernel;
    }
}
