package io.meander.density;

import io.meander.InputException;
import io.meander.InputException.Code;

/**
 * Mass on a grid of unit pixels, constant within each pixel and zero outside the grid. Pixel (column, row) covers
 * [column, column + 1] × [row, row + 1]. Only proportions matter: doubling every value changes no result. Immutable.
 */
public final class Density {
    private final int width;
    private final int height;

    /** Row by row. The package reads it directly, and must not change it. */
    final float[] mass;

    private final double total;
    final double massWeightedMean;
    final double minimum;
    final double fullTone;

    /** Takes ownership of {@code mass}, whose largest value is drawn in solid ink. */
    Density(int width, int height, float[] mass) {
        this(width, height, mass, peakOf(mass));
    }

    /** Takes ownership of {@code mass}. {@code fullTone} is the mass of a pixel that is drawn in solid ink. */
    Density(int width, int height, float[] mass, double fullTone) {
        this.fullTone = fullTone;
        this.width = width;
        this.height = height;
        this.mass = mass;
        double sum = 0;
        double squares = 0;
        float lowest = Float.POSITIVE_INFINITY;
        for (float value : mass) {
            sum += value;
            squares += (double) value * value;
            lowest = value < lowest ? value : lowest;
        }
        this.massWeightedMean = sum > 0 ? squares / sum : 0;
        this.minimum = lowest;
        this.total = sum;
    }

    /**
     * A density from a copy of {@code mass}, row by row from the top.
     *
     * @throws InputException if the sizes disagree, or a value is negative or not finite
     */
    public static Density of(int width, int height, float[] mass) {
        return new Density(width, height, checkedCopy(width, height, mass, Float.MAX_VALUE));
    }

    /** The largest value, or the smallest positive float if all are zero. */
    private static float peakOf(float[] mass) {
        float peak = Float.MIN_VALUE;
        for (float value : mass) {
            peak = Math.max(peak, value);
        }
        return peak;
    }

    static void checkSize(int width, int height, int count) {
        if (width < 1 || height < 1 || (long) width * height != count) {
            throw new InputException(Code.BAD_IMAGE, count + " values do not fill a grid of " + width + " x " + height);
        }
    }

    static float[] checkedCopy(int width, int height, float[] values, float max) {
        checkSize(width, height, values.length);
        float[] copy = values.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] <= max)) {
                String pixel = "the value at column " + i % width + ", row " + i / width;
                throw new InputException(Code.BAD_IMAGE, pixel + " is " + copy[i] + "; it must be from 0 to " + max);
            }
        }
        return copy;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The mass of one pixel. */
    public double at(int column, int row) {
        return mass[row * width + column];
    }

    /** The mass of all pixels. */
    public double total() {
        return total;
    }

    /** Adds {@code share} of a row's masses to {@code line}. */
    void addRow(int row, double share, double[] line) {
        for (int column = 0, start = row * width; column < width; column++) {
            line[column] += share * mass[start + column];
        }
    }

    /** The mean mass as a share, from 0 to 1, of the full mass: 1 for a picture, and otherwise the largest value. */
    public double meanTone() {
        return total / fullTone / mass.length;
    }
}
