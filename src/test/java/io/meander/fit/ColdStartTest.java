package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ColdStartTest {
    /** A curve on a grid has nearly all steps in two of these eight directions. */
    @Test
    void aCurveOnAFlatDensityFavoursNoDirection() {
        MeasuredDrawing curve = MeasuredDrawing.of(new Fitter(Spec.defaults()).update(TestScenes.flat(256, 256, 0.5)));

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
        MeasuredDrawing dots = MeasuredDrawing.of(new Fitter(spec).update(TestScenes.flat(128, 128, 0.5)));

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
