package io.meander.curve;

import io.meander.concurrent.CancellableThread;
import java.util.Arrays;

/** A symmetric positive definite band matrix, with an LDLᵀ factorization in place. */
final class BandMatrix {
    private final int size;
    private final int band;

    /** Entry (row, column), for a column from row − band to row, is at (row + 1) × band + column. */
    private final double[] entries;

    /** {@code band} is the number of entries on either side of the diagonal. */
    BandMatrix(int size, int band) {
        this.size = size;
        this.band = band;
        entries = new double[Math.multiplyExact(size, band + 1)];
    }

    void clear() {
        Arrays.fill(entries, 0);
    }

    /** Adds to an entry and to its mirror image. */
    void add(int row, int column, double value) {
        entries[rowOffset(Math.max(row, column)) + Math.min(row, column)] += value;
    }

    /** Leaves L below the diagonal, and the inverse of D on it. */
    void factor() {
        CancellableThread.checkCancelled();
        for (int row = 0; row < size; row++) {
            int at = rowOffset(row);
            int first = Math.max(0, row - band);
            for (int column = first + 1; column < row; column++) {
                entries[at + column] -= dot(at, entries, rowOffset(column), first, column);
            }
            double pivot = entries[at + row];
            for (int column = first; column < row; column++) {
                double scaled = entries[at + column] * entries[rowOffset(column) + column];
                pivot -= scaled * entries[at + column];
                entries[at + column] = scaled;
            }
            entries[at + row] = 1 / pivot;
        }
    }

    /** Replaces a right-hand side by the solution. Call {@link #factor} first. */
    void solve(double[] values) {
        for (int row = 0; row < size; row++) {
            values[row] -= dot(rowOffset(row), values, 0, Math.max(0, row - band), row);
        }
        for (int row = 0; row < size; row++) {
            values[row] *= entries[rowOffset(row) + row];
        }
        for (int row = size - 1; row > 0; row--) {
            int at = rowOffset(row);
            for (int column = Math.max(0, row - band); column < row; column++) {
                values[column] -= entries[at + column] * values[row];
            }
        }
    }

    private int rowOffset(int row) {
        return (row + 1) * band;
    }

    private double dot(int at, double[] other, int otherAt, int from, int to) {
        double sum = 0;
        for (int column = from; column < to; column++) {
            sum += entries[at + column] * other[otherAt + column];
        }
        return sum;
    }
}
