package io.meander.fit;

import io.meander.density.Density;
import java.util.Arrays;

/** A density's mass in square blocks of pixels, numbered row by row. The last of a row or column may be narrower. */
final class Blocks {
    final int columns;
    final int rows;
    final int side;

    private final int width;
    private final int height;
    private final double[] mass;
    private final double[] mean;

    Blocks(Density density, int side) {
        this.side = side;
        width = density.width();
        height = density.height();
        columns = (width + side - 1) / side;
        rows = (height + side - 1) / side;
        mass = new double[columns * rows];
        mean = new double[mass.length];
        for (int row = 0; row < height; row++) {
            for (int left = 0, k = row / side * columns; left < width; left += side, k++) {
                double sum = 0;
                for (int column = left; column < Math.min(width, left + side); column++) {
                    sum += density.at(column, row);
                }
                mass[k] += sum;
            }
        }
        for (int k = 0; k < mass.length; k++) {
            mean[k] = mass[k] / area(k);
        }
    }

    int count() {
        return mass.length;
    }

    double mass(int block) {
        return mass[block];
    }

    /** The block that holds a point of the domain. */
    int at(double x, double y) {
        return Math.min(rows - 1, (int) y / side) * columns + Math.min(columns - 1, (int) x / side);
    }

    /** The mass of the blocks whose mean is below {@code faint}. */
    double massBelow(double faint) {
        double sum = 0;
        for (int k = 0; k < mass.length; k++) {
            sum += mean[k] < faint ? mass[k] : 0;
        }
        return sum;
    }

    int countBelow(double faint) {
        return (int) Arrays.stream(mean).filter(value -> value < faint).count();
    }

    double mean(int block) {
        return mean[block];
    }

    double area(int block) {
        return (double) Math.min(side, width - block % columns * side)
                * Math.min(side, height - block / columns * side);
    }

    /** The pixel coordinate of one that counts blocks. */
    double toX(double inBlocks) {
        return toPixels(inBlocks, columns, width);
    }

    double toY(double inBlocks) {
        return toPixels(inBlocks, rows, height);
    }

    private double toPixels(double inBlocks, int blocks, int pixels) {
        int lastStart = (blocks - 1) * side;
        return inBlocks < blocks - 1 ? inBlocks * side : lastStart + (inBlocks - (blocks - 1)) * (pixels - lastStart);
    }
}
