package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartTest {
    /** The shortest tour through n random points of a unit square is about 0.7124 √n long, and 0.4 more for its sides. */
    @Test
    void aTourIsWithinATenthOfTheShortest() {
        Random random = new Random(1);
        double[] x = random.doubles(5000).toArray();
        double[] y = random.doubles(5000).toArray();

        int[] order = Tour.through(x, y, 1);

        double length = IntStream.range(1, 5000)
                .mapToDouble(k -> Math.hypot(x[order[k]] - x[order[k - 1]], y[order[k]] - y[order[k - 1]]))
                .sum();
        assertThat(length).isLessThan(1.1 * (0.7124 * Math.sqrt(5000) + 0.4));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 9, 300})
    void aTourVisitsEveryPointOnceThoughPointsRepeat(int count) {
        Random random = new Random(count);
        double[] x = random.ints(count, 0, 4).asDoubleStream().toArray();
        double[] y = random.ints(count, 0, 4).asDoubleStream().toArray();

        assertThat(Tour.through(x, y, 4))
                .containsExactlyInAnyOrder(IntStream.range(0, count).toArray());
    }

    /** A curve on a grid has nearly all steps in two of these eight directions. */
    @Test
    void aCurveOnAFlatDensityFavoursNoDirection() {
        Drawing curve = Drawing.of(new Fitter(Spec.defaults()).update(Scenes.flat(256, 256, 0.5)));

        int[] steps = new int[8];
        for (int i = 1; i < 8192; i++) {
            double angle = Math.atan2(curve.y()[i] - curve.y()[i - 1], curve.x()[i] - curve.x()[i - 1]);
            steps[Math.floorMod(Math.round(angle / Math.PI * 8), 8)]++;
        }
        assertThat(Arrays.stream(steps).max().orElseThrow()).isLessThan(8192 / 8 * 3 / 2);
    }

    /** A lattice shows as a peak in the spectrum that is as high as there are dots; noise has peaks of about ten. */
    @Test
    void dotsOnAFlatDensityFormNoLattice() {
        Spec spec = Spec.builder().shape(Spec.Shape.DOTS).points(1024).build();
        Drawing dots = Drawing.of(new Fitter(spec).update(Scenes.flat(128, 128, 0.5)));

        double peak = 0;
        for (int u = 0; u <= 48; u++) {
            for (int v = u == 0 ? 1 : -48; v <= 48; v++) {
                double real = 0;
                double imaginary = 0;
                for (int i = 0; i < 1024; i++) {
                    double phase = 2 * Math.PI * (u * dots.x()[i] + v * dots.y()[i]) / 128;
                    real += Math.cos(phase);
                    imaginary += Math.sin(phase);
                }
                peak = Math.max(peak, (real * real + imaginary * imaginary) / 1024);
            }
        }
        assertThat(peak).isLessThan(1024 / 8.0);
    }
}
