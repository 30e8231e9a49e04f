package io.meander.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * An approximate inverse of a {@link GraphLaplacian}, symmetric and definite as conjugate gradients need. It is one
 * V-cycle of aggregation multigrid: a forward Gauss-Seidel sweep before each coarse correction, a backward one after
 * it, and a dense Cholesky solve on the coarsest level.
 */
final class MultigridPreconditioner {
    /** The maximum size of the coarsest level. Factoring it takes cubic time; each further level loses accuracy. */
    private static final int DENSE_SIZE = 64;

    /** Scales the coarse correction, which, being constant on groups, is about half too small. At 2, cycles diverge. */
    private static final double OVERCORRECTION = 1.5;

    /** Raises the coarsest level's diagonal above the rounding errors of its factorization. */
    private static final double DIAGONAL_GUARD = 1 + 1e-12;

    private final List<CoarseLevel> levels = new ArrayList<>();
    private final DMatrixRMaj factor = new DMatrixRMaj(DENSE_SIZE, DENSE_SIZE);
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    private final GraphLaplacian finest;
    private int depth;

    /** One coarse level, and how the level above maps to it. */
    private static final class CoarseLevel {
        final MultigridAggregation groups = new MultigridAggregation();
        final GraphLaplacian matrix = new GraphLaplacian();
        double[] x = {};
        double[] b = {};
    }

    MultigridPreconditioner(GraphLaplacian finest) {
        this.finest = finest;
    }

    /** Builds the coarse levels from the matrix's current values. */
    void prepare() {
        GraphLaplacian matrix = finest;
        for (depth = 0; matrix.size > DENSE_SIZE; depth++) {
            if (depth == levels.size()) {
                levels.add(new CoarseLevel());
            }
            CoarseLevel level = levels.get(depth);
            level.groups.partition(matrix);
            level.matrix.contract(matrix, level.groups);
            matrix = level.matrix;
            if (level.x.length < matrix.size) {
                level.x = new double[matrix.ground.length];
                level.b = new double[matrix.ground.length];
            }
        }
        factor.reshape(matrix.size, matrix.size);
        factor.zero();
        for (int node = 0; node < matrix.size; node++) {
            factor.set(node, node, matrix.diagonal[node] * DIAGONAL_GUARD);
        }
        for (int k = 0; k < matrix.linkCount(); k++) {
            factor.add(matrix.higher[k], matrix.lower[k], -matrix.conductance[k]);
            factor.add(matrix.lower[k], matrix.higher[k], -matrix.conductance[k]);
        }
        if (!cholesky.decompose(factor)) {
            throw new IllegalStateException("the transport problem's Hessian is not definite");
        }
    }

    /** Sets {@code x} to an approximate solution of A x = b. */
    void apply(double[] b, double[] x) {
        cycle(0, finest, b, x);
    }

    private void cycle(int index, GraphLaplacian matrix, double[] b, double[] x) {
        int size = matrix.size;
        if (index == depth) {
            System.arraycopy(b, 0, x, 0, size);
            TriangularSolver_DDRM.solveL(factor.data, x, size);
            TriangularSolver_DDRM.solveTranL(factor.data, x, size);
            return;
        }
        CoarseLevel coarse = levels.get(index);
        int[] groupOf = coarse.groups.groupOf;
        double[] residual = matrix.sweepUp(b, x);
        Arrays.fill(coarse.b, 0, coarse.matrix.size, 0);
        for (int node = 0; node < size; node++) {
            coarse.b[groupOf[node]] += residual[node];
        }
        cycle(index + 1, coarse.matrix, coarse.b, coarse.x);
        for (int node = 0; node < size; node++) {
            x[node] += OVERCORRECTION * coarse.x[groupOf[node]];
        }
        matrix.sweepDown(b, x);
    }
}
