package io.meander.transport;

import java.util.Arrays;

/** Solves the linear system of a Newton step, (L + εI) x = b, by conjugate gradients preconditioned with multigrid. */
final class LaplacianSolver {
    /** A solve takes 2 to 10. One that is stopped early still gives an ascent direction of the dual problem. */
    private static final int MAX_ITERATIONS = 100;

    /** A longer solve means that the preconditioner is stale. Lower rebuilds it needlessly; higher slows solves. */
    private static final int REBUILD_AFTER_ITERATIONS = 6;

    private final GraphLaplacian matrix = new GraphLaplacian();
    private final MultigridPreconditioner multigrid = new MultigridPreconditioner(matrix);
    private double[] residual = {};
    private double[] direction = {};
    private double[] work = {};
    private int preparedSize;

    /**
     * Sets L to the Laplacian of {@code count} cells, with a {@code weight} for each border. Building the
     * preconditioner costs as much as three iterations, so that of an earlier L is reused until it is stale.
     */
    void load(CellBorders borders, double[] weight, int count, double epsilon) {
        matrix.assemble(borders, weight, count, epsilon);
        if (count != preparedSize) {
            multigrid.prepare();
            preparedSize = count;
        }
        if (residual.length < count) {
            residual = new double[count];
            direction = new double[count];
            work = new double[count];
        }
    }

    /** Makes the next solve independent of all before it. */
    void invalidatePreconditioner() {
        preparedSize = 0;
    }

    /**
     * Solves until the residual is at most {@code tolerance} times b, in the Euclidean norm, and its root mean square
     * is at most {@code maxRms}.
     *
     * @return the number of iterations
     */
    int solve(double[] b, double[] x, double tolerance, double maxRms) {
        int size = matrix.size;
        Arrays.fill(x, 0, size, 0);
        Arrays.fill(direction, 0, size, 0);
        System.arraycopy(b, 0, residual, 0, size);
        double error = dot(b, b);
        double targetError = Math.min(tolerance * tolerance * error, maxRms * maxRms * size);
        double energy = 1;
        int iterations = 0;
        for (; error > targetError && iterations < MAX_ITERATIONS; iterations++) {
            multigrid.apply(residual, work);
            double lastEnergy = energy;
            energy = dot(residual, work);
            double beta = energy / lastEnergy;
            for (int i = 0; i < size; i++) {
                direction[i] = work[i] + beta * direction[i];
            }
            matrix.multiply(direction, work);
            double curvature = dot(direction, work);
            if (!(curvature > 0)) {
                break; // only rounding errors are left
            }
            double step = energy / curvature;
            for (int i = 0; i < size; i++) {
                x[i] += step * direction[i];
                residual[i] -= step * work[i];
            }
            error = dot(residual, residual);
        }
        if (iterations > REBUILD_AFTER_ITERATIONS) {
            invalidatePreconditioner();
        }
        return iterations;
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < matrix.size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
