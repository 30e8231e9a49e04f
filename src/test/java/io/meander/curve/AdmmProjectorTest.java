package io.meander.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdmmProjectorTest {
    private static final double CLOSE = 1e-6;

    private final Random random = new Random(1);

    /** The problem is convex, so the conditions of Karush, Kuhn and Tucker prove that the curve is the nearest. */
    @ParameterizedTest
    @CsvSource({"2, 1, 1", "3, 4, 0.5", "60, 3, 1", "60, 1.5, 9", "60, 40, 2"})
    void theLimitMeetsTheOptimalityConditions(int count, double maxStep, double maxAccel) {
        double[][] target = {
            random.doubles(count, -20, 30).toArray(),
            random.doubles(count, -25, 20).toArray()
        };
        double[][] curve = new double[2][count];
        double[] multipliers = new double[AdmmProjector.MULTIPLIERS * count];
        KinematicBounds bounds = new KinematicBounds(12, 10, maxStep, maxAccel);

        new AdmmProjector(count)
                .project(
                        new Polyline(target[0], target[1]),
                        bounds,
                        new Polyline(curve[0], curve[1]),
                        multipliers,
                        50_000);

        double[][] gradient = new double[2][count];
        for (int axis = 0; axis < 2; axis++) {
            double most = axis == 0 ? 12 : 10;
            for (int i = 0; i < count; i++) {
                double force = AdmmProjector.DOMAIN_PENALTY * multipliers[axis * count + i];
                assertThat(curve[axis][i]).isBetween(-CLOSE, most + CLOSE);
                assertThat(force * (curve[axis][i] - (force > 0 ? most : 0))).isCloseTo(0, within(100 * CLOSE));
                gradient[axis][i] = curve[axis][i] - target[axis][i] + force;
            }
        }
        addForces(curve, new double[] {-1, 1}, maxStep, AdmmProjector.STEP_PENALTY, multipliers, gradient);
        addForces(curve, new double[] {1, -2, 1}, maxAccel, AdmmProjector.ACCEL_PENALTY, multipliers, gradient);
        assertThat(gradient[0]).containsExactly(new double[count], within(CLOSE));
        assertThat(gradient[1]).containsExactly(new double[count], within(CLOSE));
    }

    /** Each difference is within its bound, and its force is zero or else normal to that bound where it touches. */
    private static void addForces(
            double[][] curve,
            double[] stencil,
            double most,
            double penalty,
            double[] multipliers,
            double[][] gradient) {
        int count = curve[0].length;
        for (int i = 0; i + stencil.length <= count; i++) {
            double[] difference = new double[2];
            double[] force = new double[2];
            for (int axis = 0; axis < 2; axis++) {
                force[axis] = penalty * multipliers[2 * (stencil.length - 1) * count + 2 * i + axis];
                for (int k = 0; k < stencil.length; k++) {
                    difference[axis] += stencil[k] * curve[axis][i + k];
                    gradient[axis][i + k] += stencil[k] * force[axis];
                }
            }
            assertThat(Math.hypot(difference[0], difference[1])).isLessThan(most + CLOSE);
            assertThat(force[0] * difference[0] + force[1] * difference[1])
                    .isCloseTo(most * Math.hypot(force[0], force[1]), within(100 * CLOSE));
        }
    }

    @Test
    void twoPointsThatAreTooFarApartMeetHalfway() {
        double[] x = new double[2];
        double[] y = new double[2];

        new AdmmProjector(2)
                .project(
                        new Polyline(new double[] {1, 7}, new double[] {1, 9}),
                        new KinematicBounds(10, 10, 5, 1),
                        new Polyline(x, y),
                        new double[12],
                        999);

        assertThat(x).containsExactly(new double[] {2.5, 5.5}, within(CLOSE));
        assertThat(y).containsExactly(new double[] {3, 7}, within(CLOSE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 40})
    void theBandedSolveMatchesEjml(int size) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
        for (int i = 0; i + 1 < size; i++) {
            DMatrixRMaj row = new DMatrixRMaj(1, size);
            System.arraycopy(new double[] {-1, 1}, 0, row.data, i, 2);
            CommonOps_DDRM.multAddTransA(3, row, row, matrix);
            if (i + 2 < size) {
                System.arraycopy(new double[] {1, -2, 1}, 0, row.data, i, 3);
                CommonOps_DDRM.multAddTransA(7, row, row, matrix);
            }
        }
        double[] x = random.doubles(size).toArray();
        double[] y = x.clone();
        DMatrixRMaj expected = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(matrix, new DMatrixRMaj(x), expected);

        new PentadiagonalSolver(size, 1, 3, 7).solve(x, y, x, y);

        assertThat(x).containsExactly(expected.data, within(1e-12)).containsExactly(y);
    }
}
