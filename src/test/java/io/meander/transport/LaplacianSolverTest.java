package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Density;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaplacianSolverTest {
    private static final double EPSILON = 1e-3;

    private final Random random = new Random(1);
    private final Density density = ReferenceDiagram.noise(100, 80, random);
    private final LaplacianSolver solver = new LaplacianSolver();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 64, 65, 600})
    void solvesAsEjmlDoes(int count) {
        Sites sites = ReferenceDiagram.scatter(count, density, 0, random);
        LaguerreCells cells = new ReferenceDiagram(density, sites).cells;
        solver.load(cells.borders, cells.conductance, count, EPSILON);
        assertSolves(cells, count);

        Arrays.setAll(sites.potential, i -> random.nextDouble());
        LaguerreCells changed = new ReferenceDiagram(density, sites).cells;
        solver.load(changed.borders, changed.conductance, count, EPSILON);
        assertSolves(changed, count);
    }

    private void assertSolves(LaguerreCells cells, int count) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(count);
        CommonOps_DDRM.scale(EPSILON, matrix);
        for (int k = 0; k < cells.borders.count; k++) {
            matrix.add(cells.borders.higher[k], cells.borders.higher[k], cells.conductance[k]);
            matrix.add(cells.borders.lower[k], cells.borders.lower[k], cells.conductance[k]);
            matrix.add(cells.borders.higher[k], cells.borders.lower[k], -cells.conductance[k]);
            matrix.add(cells.borders.lower[k], cells.borders.higher[k], -cells.conductance[k]);
        }
        double[] b = random.doubles(count, -1, 1).toArray();
        DMatrixRMaj expected = new DMatrixRMaj(count, 1);
        CommonOps_DDRM.solve(matrix, new DMatrixRMaj(b), expected);

        double[] x = new double[count];
        solver.solve(b, x, 1e-11, Double.POSITIVE_INFINITY);
        assertThat(x).containsExactly(expected.data, within(1e-6));
    }

    /** Without the coarse levels this smooth right side takes iterations in proportion to the root of the count. */
    @ParameterizedTest
    @ValueSource(ints = {2_000, 32_000})
    void needsFewIterationsAtAnySize(int count) {
        Sites sites = ReferenceDiagram.scatter(count, density, 0, random);
        LaguerreCells cells = new ReferenceDiagram(density, sites).cells;
        solver.load(cells.borders, cells.conductance, count, 0.05 / count);
        double[] b = Arrays.stream(sites.x).map(x -> x - 50).toArray();

        assertThat(solver.solve(b, new double[count], 0.1, Double.POSITIVE_INFINITY))
                .isBetween(1, 15);
    }
}
