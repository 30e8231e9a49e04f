package io.meander.mri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NufftTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Random places, after some on the grid, on the edges and in the corners. */
    private KSpaceTrajectory places() {
        double[] special = {-0.5, -0.25, 0, 0.5};
        return KSpaceTrajectory.of(
                1,
                200,
                (shot, i) -> i < 16 ? special[i / 4] : random.nextDouble(-0.5, 0.5),
                (shot, i) -> i < 16 ? special[i % 4] : random.nextDouble(-0.5, 0.5));
    }

    private double[] noise(int complexNumbers) {
        return random.doubles(2L * complexNumbers, -1, 1).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 17, 30, 49})
    void agreesWithTheDirectSum(int side) {
        KSpaceTrajectory shots = places();
        double[] image = noise(side * side);
        double[] samples = new double[2 * shots.size()];

        new Nufft(side, shots).forward(image, samples);

        double[] direct = new double[samples.length];
        for (int k = 0; k < shots.size(); k++) {
            for (int pixel = 0; pixel < side * side; pixel++) {
                int row = pixel / side - side / 2;
                int column = pixel % side - side / 2;
                double phase = -2 * Math.PI * (shots.x(k) * row + shots.y(k) * column);
                direct[2 * k] += (image[2 * pixel] * Math.cos(phase) - image[2 * pixel + 1] * Math.sin(phase)) / side;
                direct[2 * k + 1] +=
                        (image[2 * pixel] * Math.sin(phase) + image[2 * pixel + 1] * Math.cos(phase)) / side;
            }
        }
        double[] errors = IntStream.range(0, direct.length)
                .mapToDouble(k -> samples[k] - direct[k])
                .toArray();
        assertThat(Math.sqrt(dot(errors, errors) / dot(direct, direct))).isLessThan(2e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 17, 30, 49})
    void theAdjointIsExactHoweverOftenItIsUsed(int side) {
        KSpaceTrajectory shots = places();
        Nufft nufft = new Nufft(side, shots);
        double[] forward = nufft.newSamples();
        double[] back = nufft.newImage();
        for (int round = 0; round < 3; round++) {
            double[] image = noise(side * side);
            double[] samples = noise(shots.size());

            nufft.forward(image, forward);
            nufft.adjoint(samples, back);

            assertThat(dot(forward, samples)).isCloseTo(dot(image, back), within(1e-11));
        }
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }
}
