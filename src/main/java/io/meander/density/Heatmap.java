package io.meander.density;

import java.util.Arrays;

/** Masses at points, gathered on a grid of unit pixels and then spread by a Gaussian kernel. */
public final class Heatmap {
    /** The kernel ends this many standard deviations out, where it has a three-thousandth of its height. */
    private static final double REACH = 4;

    /** The strides in a standard deviation. With fewer a kernel's shape depends on its place; more only cost time. */
    private static final double STRIDES = 8;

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

    /** Under a wide kernel, a row is first gathered on every few pixels, so that the work does not grow with the width. */
    private static double[] transposedBlur(double[] values, int columns, int rows, double sigma) {
        double wide = Math.min(sigma, 2.0 * columns); // any wider is as flat
        int stride = Math.max(1, (int) (wide / STRIDES));
        double[] kernel = kernel(Math.sqrt(wide * wide - ((double) stride * stride - 1) / 6)); // gathering spreads too
        int radius = kernel.length / 2;
        int[] folded = new int[columns + stride + 2 * radius];
        Arrays.setAll(folded, k -> Math.floorMod(k - radius, 2 * columns));
        Arrays.setAll(folded, k -> Math.min(folded[k], 2 * columns - 1 - folded[k]));
        double[] blurred = new double[values.length];
        double[] gathered = new double[(columns - 1) / stride + 2];
        double[] line = new double[folded.length];
        for (int row = 0; row < rows; row++) {
            gather(values, row * columns, columns, stride, gathered);
            Arrays.fill(line, 0);
            for (int post = 0; post < gathered.length; post++) {
                double value = gathered[post];
                for (int k = 0; value != 0 && k < kernel.length; k++) {
                    line[post * stride + k] += value * kernel[k];
                }
            }
            for (int k = 0; k < line.length; k++) {
                blurred[folded[k] * rows + row] += line[k];
            }
        }
        return blurred;
    }

    /** Shares each value of a row between the posts on either side of it, which are {@code stride} pixels apart. */
    private static void gather(double[] values, int start, int columns, int stride, double[] posts) {
        Arrays.fill(posts, 0);
        for (int column = 0; column < columns; column++) {
            double value = values[start + column];
            if (value != 0) {
                double share = (double) (column % stride) / stride;
                posts[column / stride] += (1 - share) * value;
                posts[column / stride + 1] += share * value;
            }
        }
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
