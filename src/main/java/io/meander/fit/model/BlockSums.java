package io.meander.fit.model;

import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import java.util.Arrays;

/** A density summed over square blocks of pixels, numbered row by row. The last row and column may be smaller. */
public final class BlockSums {
    public final int columns;
    public final int rows;
    public final int side;

    private final int width;
    private final int height;
    private final double[] mass;
    private final double[] mean;

    public BlockSums(Density density, int side) {
        this.side = side;
        width = density.width();
        height = density.height();
        columns = (width + side - 1) / side;
        rows = (height + side - 1) / side;
        mass = new double[columns * rows];
        mean = new double[mass.length];
        double[] line = new double[width];
        for (int row = 0; row < rows; row++) {
            DensityStatistics.sumRows(density, row * side, Math.min(height, (row + 1) * side), line);
            sumBlockRow(line, row);
        }
    }

    private void sumBlockRow(double[] line, int row) {

        for (int left = 0, k = row * columns; left < width; left += side, k++) {
            int right = Math.min(width, left + side);
            double sum = 0;
            for (int column = left; column < right; column++) {
                sum += line[column];
            }
            mass[k] = sum;
            mean[k] = sum / area(k);
        }
    }

    public int count() {
        return mass.length;
    }

    public double mass(int block) {
        return mass[block];
    }

    /** The index of the block that contains a position in the domain. */
    public int indexAt(double x, double y) {
        return Math.min(rows - 1, (int) y / side) * columns + Math.min(columns - 1, (int) x / side);
    }

    public int countBelow(double level) {
        return (int) Arrays.stream(mean).filter(value -> value < level).count();
    }

    public double mean(int block) {
        return mean[block];
    }

    public double area(int block) {
        return (double) Math.min(side, width - block % columns * side)
                * Math.min(side, height - block / columns * side);
    }

    /** Converts an x coordinate from blocks to pixels. */
    public double toX(double inBlocks) {
        return toPixels(inBlocks, columns, width);
    }

    public double toY(double inBlocks) {
        return toPixels(inBlocks, rows, height);
    }

    private double toPixels(double inBlocks, int blocks, int pixels) {
        int lastStart = (blocks - 1) * side;
        return inBlocks < blocks - 1 ? inBlocks * side : lastStart + (inBlocks - (blocks - 1)) * (pixels - lastStart);
    }
}
