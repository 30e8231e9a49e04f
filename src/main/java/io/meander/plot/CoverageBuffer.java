package io.meander.plot;

import java.util.Arrays;

/**
 * An accumulation buffer for anti-aliasing: the ink on each pixel of one channel. Polygons add their exact area,
 * however thin they are and whatever lies there already. Until {@link #accumulate}, a pixel holds only its difference
 * from the one to its left, so the cost of a polygon depends on its outline and not on its area.
 */
final class CoverageBuffer {
    private static final int DIAGONALS = 4;

    final int width;
    final int height;

    /** Two spare columns take the right-hand differences of outlines on the right edge. */
    private final int stride;

    private final float[] ink;
    private double penX;
    private double penY;

    CoverageBuffer(int width, int height) {
        this.width = width;
        this.height = height;
        stride = width + 2;
        ink = new float[Math.multiplyExact(stride, height)];
    }

    void clear() {
        Arrays.fill(ink, 0);
    }

    /** Begins an outline, which must run in the direction from +x to +y, and end where it began. */
    void moveTo(double x, double y) {
        penX = Math.max(0, Math.min(width, x));
        penY = Math.max(0, Math.min(height, y));
    }

    /** Adds one side of a polygon whose inside gets {@code amount} of ink. */
    void lineTo(double x, double y, double amount) {
        double fromX = penX;
        double fromY = penY;
        moveTo(x, y);
        double slope = (penX - fromX) / (penY - fromY);
        double signed = penY < fromY ? amount : -amount;
        double bottom = Math.max(fromY, penY);
        for (double top = Math.min(fromY, penY); top < bottom; top = Math.floor(top) + 1) {
            double next = Math.min(bottom, Math.floor(top) + 1);
            double a = fromX + slope * (top - fromY);
            double b = fromX + slope * (next - fromY);
            addCrossing(stride * (int) top, Math.max(0, Math.min(a, b)), Math.max(a, b), signed * (next - top));
        }
    }

    /** Adds a change in ink of {@code step}, spread linearly from {@code left} to {@code right} within a row. */
    private void addCrossing(int row, double left, double right, double step) {
        int last = Math.min(width, (int) right);
        for (int column = (int) left; column <= last; column++) {
            double from = Math.max(left, column);
            double to = Math.min(right, column + 1);
            double part = (int) left == last ? step : step * (to - from) / (right - left);
            double beyond = part * ((from + to) / 2 - column);
            ink[row + column] += (float) (part - beyond);
            ink[row + column + 1] += (float) beyond;
        }
    }

    /** Turns the differences into amounts. */
    void accumulate() {
        for (int row = 0; row < height; row++) {
            double sum = 0;
            for (int at = row * stride; at < row * stride + width; at++) {
                sum += ink[at];
                ink[at] = (float) sum;
            }
        }
    }

    /**
     * Moves ink beyond full coverage to the nearest pixels with room, a quarter of it along each diagonal. Overlapping
     * marks then darken as much as separate ones, and black areas come out solid.
     */
    void spreadExcess() {
        for (int diagonal = 0; diagonal < DIAGONALS; diagonal++) {
            boolean goesRight = diagonal % 2 == 0;
            boolean goesDown = diagonal % 3 == 0;
            float share = 1f / (DIAGONALS - diagonal);
            float[] fromRowBefore = new float[width];
            for (int r = 0; r < height; r++) {
                int row = (goesDown ? r : height - 1 - r) * stride;
                float fromColumnBefore = 0;
                for (int c = 0; c < width; c++) {
                    int at = row + (goesRight ? c : width - 1 - c);
                    float here = ink[at];
                    float arriving = fromColumnBefore + fromRowBefore[c];
                    float leaving = here > 1 ? arriving + share * (here - 1) : Math.max(0, here + arriving - 1);
                    ink[at] = here + arriving - leaving;
                    fromColumnBefore = leaving / 2;
                    fromRowBefore[c] = leaving / 2;
                }
            }
        }
    }

    /** The mean, from 0 to 1, of a square of {@code side} pixels, in a grid of such squares. */
    double mean(int column, int row, int side) {
        double sum = 0;
        for (int r = row * side; r < (row + 1) * side; r++) {
            for (int c = column * side; c < (column + 1) * side; c++) {
                sum += Math.max(0, Math.min(1, ink[r * stride + c]));
            }
        }
        return sum / (side * side);
    }
}
