package io.meander.mri;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The non-uniform FFT of a square image, and its exact adjoint. The sample at (x, y) is the sum of each pixel times
 * exp(−2πi (x row + y column)) / side, with rows and columns counted from the middle, so a full Cartesian scan is
 * unitary.
 *
 * <p>The image is padded to twice its side and transformed, and each sample is interpolated from that grid with a
 * Kaiser-Bessel kernel. The kernel dims the image towards its borders, which is compensated beforehand (deapodization).
 * Not thread-safe.
 */
final class Nufft {
    /** In grid cells along each axis. Each one fewer multiplies the error, 10⁻⁵, by ten. */
    private static final int KERNEL_WIDTH = 6;

    /** The kernel's shape. At this value its transform ends just short of the image's first alias. */
    private static final double BETA = Math.PI * Math.sqrt(0.75 * KERNEL_WIDTH * 0.75 * KERNEL_WIDTH - 0.8);

    private final int side;
    private final int cells;
    private final DoubleFFT_1D fft;

    /** For each row or column of the image: its deapodization factor, and its index in the padded grid. */
    private final double[] deapodization;

    private final int[] gridIndex;

    /** For each sample, {@link #KERNEL_WIDTH} rows and columns of the grid and their weights. */
    private final GriddingTaps rows;

    private final GriddingTaps columns;

    /** The image's rows, transformed. The rows of padding would stay zero, and are left out. */
    private final double[][] lines;

    /** The spectrum, column by column. */
    private final double[][] grid;

    Nufft(int side, KSpaceTrajectory shots) {
        this.side = side;
        cells = fastFftLength(2 * side);
        fft = new DoubleFFT_1D(cells);
        int middle = side / 2;
        deapodization = new double[side];
        gridIndex = new int[side];
        Arrays.setAll(deapodization, i -> 1 / (Math.sqrt(side) * kernelTransform((double) (i - middle) / cells)));
        Arrays.setAll(gridIndex, i -> Math.floorMod(i - middle, cells));
        rows = new GriddingTaps(shots.size(), k -> shots.x(k) * cells, cells);
        columns = new GriddingTaps(shots.size(), k -> shots.y(k) * cells, cells);
        lines = new double[side][2 * cells];
        grid = new double[cells][2 * cells];
    }

    double[] newImage() {
        return new double[2 * side * side];
    }

    double[] newSamples() {
        return new double[2 * rows.cell.length / KERNEL_WIDTH];
    }

    void forward(double[] image, double[] samples) {
        for (int row = 0; row < side; row++) {
            double[] line = lines[row];
            Arrays.fill(line, 0);
            for (int column = 0; column < side; column++) {
                copy(image, row * side + column, deapodization[row] * deapodization[column], line, gridIndex[column]);
            }
            fft.complexForward(line);
        }
        for (int column = 0; column < cells; column++) {
            Arrays.fill(grid[column], 0);
            for (int row = 0; row < side; row++) {
                copy(lines[row], column, 1, grid[column], gridIndex[row]);
            }
            fft.complexForward(grid[column]);
        }
        for (int k = 0; 2 * k < samples.length; k++) {
            interpolate(k, samples);
        }
    }

    void adjoint(double[] samples, double[] image) {
        for (double[] column : grid) {
            Arrays.fill(column, 0);
        }
        for (int k = 0; 2 * k < samples.length; k++) {
            spread(k, samples);
        }
        for (int column = 0; column < cells; column++) {
            fft.complexInverse(grid[column], false);
            for (int row = 0; row < side; row++) {
                copy(grid[column], gridIndex[row], 1, lines[row], column);
            }
        }
        for (int row = 0; row < side; row++) {
            fft.complexInverse(lines[row], false);
            for (int column = 0; column < side; column++) {
                double factor = deapodization[row] * deapodization[column];
                copy(lines[row], gridIndex[column], factor, image, row * side + column);
            }
        }
    }

    private void interpolate(int sample, double[] samples) {
        double real = 0;
        double imaginary = 0;
        for (int j = KERNEL_WIDTH * sample; j < KERNEL_WIDTH * (sample + 1); j++) {
            double[] column = grid[columns.cell[j]];
            for (int i = KERNEL_WIDTH * sample; i < KERNEL_WIDTH * (sample + 1); i++) {
                double weight = rows.weight[i] * columns.weight[j];
                real += weight * column[2 * rows.cell[i]];
                imaginary += weight * column[2 * rows.cell[i] + 1];
            }
        }
        samples[2 * sample] = real;
        samples[2 * sample + 1] = imaginary;
    }

    private void spread(int sample, double[] samples) {
        double real = samples[2 * sample];
        double imaginary = samples[2 * sample + 1];
        for (int j = KERNEL_WIDTH * sample; j < KERNEL_WIDTH * (sample + 1); j++) {
            double[] column = grid[columns.cell[j]];
            for (int i = KERNEL_WIDTH * sample; i < KERNEL_WIDTH * (sample + 1); i++) {
                double weight = rows.weight[i] * columns.weight[j];
                column[2 * rows.cell[i]] += weight * real;
                column[2 * rows.cell[i] + 1] += weight * imaginary;
            }
        }
    }

    /** Copies one complex number, times {@code factor}. */
    private static void copy(double[] source, int from, double factor, double[] target, int to) {
        target[2 * to] = factor * source[2 * from];
        target[2 * to + 1] = factor * source[2 * from + 1];
    }

    /** The first length from {@code min} on that has no prime factor above 5. Others take several times as long. */
    private static int fastFftLength(int min) {
        int rest = min;
        for (int factor = 2; factor <= 5; factor++) {
            while (rest % factor == 0) {
                rest /= factor;
            }
        }
        return rest == 1 ? min : fastFftLength(min + 1);
    }

    /** The Bessel function I₀ of β √(1 − (2 offset / width)²), by its power series. */
    private static double kernel(double offset) {
        double quarterSquare = BETA * BETA * (0.25 - offset * offset / (KERNEL_WIDTH * KERNEL_WIDTH));
        double sum = 1;
        double term = 1;
        for (int k = 1; term > Math.ulp(sum); k++) {
            term *= quarterSquare / (k * k);
            sum += term;
        }
        return sum;
    }

    private static double kernelTransform(double frequency) {
        double phase = Math.PI * KERNEL_WIDTH * frequency;
        double root = Math.sqrt(BETA * BETA - phase * phase);
        return KERNEL_WIDTH * StrictMath.sinh(root) / root;
    }

    /** The kernel along one axis, for samples at positions in grid cells. */
    private static final class GriddingTaps {
        final int[] cell;
        final double[] weight;

        GriddingTaps(int samples, IntToDoubleFunction position, int cells) {
            cell = new int[KERNEL_WIDTH * samples];
            weight = new double[cell.length];
            for (int tap = 0; tap < cell.length; tap++) {
                double centre = position.applyAsDouble(tap / KERNEL_WIDTH);
                int at = (int) Math.ceil(centre - KERNEL_WIDTH / 2.0) + tap % KERNEL_WIDTH;
                cell[tap] = Math.floorMod(at, cells);
                weight[tap] = kernel(at - centre);
            }
        }
    }
}
