package io.meander.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelAdmmTest {
    /** With bounds that bind almost nowhere, and that bind everywhere. */
    @ParameterizedTest
    @CsvSource({"2, 4, 10", "2048, 4, 10", "2049, 4, 7", "8192, 4, 10", "8192, 0.5, 25", "10007, 1, 60", "6000, 20, 10"
    })
    void theChunksGiveTheResultOfTheWholeCurve(int count, double maxStep, int sweeps) {
        Random random = new Random(count);
        Polyline target = new Polyline(count);
        for (int i = 1; i < count; i++) {
            target.x[i] = 0.99 * target.x[i - 1] + 3 * random.nextGaussian() + 0.2;
            target.y[i] = 0.99 * target.y[i - 1] + 3 * random.nextGaussian() + 0.2;
        }
        KinematicBounds bounds = new KinematicBounds(50, 40, maxStep, maxStep / 2);
        Polyline whole = target.copy();
        double[] expected = new double[AdmmProjector.MULTIPLIERS * count];
        new AdmmProjector(count).project(target, bounds, whole, expected, sweeps);
        Polyline curve = target.copy();
        double[] multipliers = new double[expected.length];

        ParallelAdmm.project(target, bounds, curve, multipliers, sweeps);

        assertThat(curve.x).containsExactly(whole.x, within(1e-6));
        assertThat(curve.y).containsExactly(whole.y, within(1e-6));
        assertThat(multipliers).containsExactly(expected, within(1e-6));
    }
}
