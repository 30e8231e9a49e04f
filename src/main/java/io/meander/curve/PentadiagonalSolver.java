package io.meander.curve;

/**
 * The matrix a I + b D₁ᵀD₁ + c D₂ᵀD₂ as its LDLᵀ factors, where D₁ and D₂ take the first and second differences of an
 * open curve. It is factored once and solved in linear time.
 */
final class PentadiagonalSolver {
    private final int size;
    private final double[] inverseDiagonal;

    /** L's entries one and two places left of the diagonal, by row, with two rows of zeros after the last. */
    private final double[] near;

    private final double[] far;

    PentadiagonalSolver(int size, double a, double b, double c) {
        this.size = size;
        double[] diagonal = new double[size];
        near = new double[size + 2];
        far = new double[size + 2];
        for (int i = 0; i < size; i++) {
            diagonal[i] += a;
            if (i >= 1) { // the row (-1, 1) of D₁ that ends at i
                diagonal[i - 1] += b;
                diagonal[i] += b;
                near[i] -= b;
            }
            if (i >= 2) { // the row (1, -2, 1) of D₂ that ends at i
                diagonal[i - 2] += c;
                diagonal[i - 1] += 4 * c;
                diagonal[i] += c;
                near[i - 1] -= 2 * c;
                near[i] -= 2 * c;
                far[i] += c;
            }
        }
        inverseDiagonal = new double[size];
        for (int i = 0; i < size; i++) {
            if (i >= 2) {
                near[i] -= far[i] * near[i - 1];
                far[i] /= diagonal[i - 2];
                diagonal[i] -= far[i] * far[i] * diagonal[i - 2];
            }
            if (i >= 1) {
                near[i] /= diagonal[i - 1];
                diagonal[i] -= near[i] * near[i] * diagonal[i - 1];
            }
            inverseDiagonal[i] = 1 / diagonal[i];
        }
    }

    /** Solves two right-hand sides at once. The recurrence is bound by latency, so the second costs nothing. */
    void solve(double[] rightX, double[] rightY, double[] x, double[] y) {
        double x1 = 0;
        double x2 = 0;
        double y1 = 0;
        double y2 = 0;
        for (int i = 0; i < size; i++) {
            double x0 = rightX[i] - far[i] * x2 - near[i] * x1;
            double y0 = rightY[i] - far[i] * y2 - near[i] * y1;
            x2 = x1;
            y2 = y1;
            x1 = x0;
            y1 = y0;
            x[i] = x0;
            y[i] = y0;
        }
        for (int i = size - 1; i >= 0; i--) {
            double x0 = x[i] * inverseDiagonal[i] - far[i + 2] * x2 - near[i + 1] * x1;
            double y0 = y[i] * inverseDiagonal[i] - far[i + 2] * y2 - near[i + 1] * y1;
            x2 = x1;
            y2 = y1;
            x1 = x0;
            y1 = y0;
            x[i] = x0;
            y[i] = y0;
        }
    }
}
