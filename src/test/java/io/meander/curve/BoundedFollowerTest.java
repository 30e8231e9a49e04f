package io.meander.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.testing.MeasuredDrawing;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class BoundedFollowerTest {
    @Property(seed = "1", tries = 300)
    void anyCurveBecomesAdmissible(
            @ForAll @IntRange(min = 2, max = 200) int count,
            @ForAll @DoubleRange(min = 0.01, max = 50) double maxStep,
            @ForAll @DoubleRange(min = 0.01, max = 50) double maxAccel,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] x = random.doubles(count, -20, 50).toArray();
        double[] y = random.doubles(count, -20, 50).toArray();

        BoundedFollower.follow(x, y, new KinematicBounds(30, 20, maxStep, maxAccel));

        new MeasuredDrawing(x, y, 30, 20, maxStep + 1e-12, maxAccel + 1e-12).assertAdmissible();
    }

    @Example
    void anAdmissibleCurveStaysAsItIs() {
        double[] x = IntStream.range(0, 100)
                .mapToDouble(i -> 10 + 9 * Math.cos(0.2 * i))
                .toArray();
        double[] y = IntStream.range(0, 100)
                .mapToDouble(i -> 10 + 9 * Math.sin(0.2 * i))
                .toArray();
        double[] trackX = x.clone();
        double[] trackY = y.clone();

        BoundedFollower.follow(trackX, trackY, new KinematicBounds(20, 20, 1.8, 0.36));

        assertThat(trackX).containsExactly(x, within(1e-12));
        assertThat(trackY).containsExactly(y, within(1e-12));
    }

    @Example
    void theVehicleCatchesUpAfterAJump() {
        double[] x = IntStream.range(0, 100).mapToDouble(i -> i < 10 ? 5 : 25).toArray();
        double[] y = new double[100];

        BoundedFollower.follow(x, y, new KinematicBounds(30, 20, 2, 0.5));

        assertThat(x[99]).isCloseTo(25, within(1e-9));
    }
}
