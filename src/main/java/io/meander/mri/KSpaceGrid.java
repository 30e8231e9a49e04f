package io.meander.mri;

import io.meander.density.Density;

/** Builds densities on the cells of k-space: one for each pixel of the matrix, or sample of a full Cartesian scan. */
final class KSpaceGrid {
    private KSpaceGrid() {}

    @FunctionalInterface
    interface CellMassFunction {
        /** {@code radius} is the cell's distance from the centre, in cells. */
        double at(int column, int row, double radius);
    }

    static Density density(MriScanner scanner, CellMassFunction mass) {
        int side = scanner.matrix();
        float[] values = new float[side * side];
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                double radius = Math.hypot(2 * row + 1 - side, 2 * column + 1 - side) / 2;
                values[row * side + column] = (float) mass.at(column, row, radius);
            }
        }
        return Density.of(side, side, values);
    }
}
