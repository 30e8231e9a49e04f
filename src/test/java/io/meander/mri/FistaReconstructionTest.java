package io.meander.mri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.testing.TestScenes;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FistaReconstructionTest {
    private static final int SIDE = 45;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] head =
            SliceImage.of(SheppLoganPhantom.of(SIDE), SIDE).toComplexSquare(SIDE);

    private static double[] scanned(double[] image, KSpaceTrajectory shots) {
        Nufft nufft = new Nufft(SIDE, shots);
        double[] samples = nufft.newSamples();
        nufft.forward(image, samples);
        return FistaReconstruction.reconstruct(nufft, shots, samples, SIDE, share -> {});
    }

    private static KSpaceTrajectory onGrid(int... cells) {
        return KSpaceTrajectory.of(
                1, cells.length, (shot, i) -> frequency(cells[i] / SIDE), (shot, i) -> frequency(cells[i] % SIDE));
    }

    private static double frequency(int cell) {
        return (cell - (SIDE - 1) / 2.0) / SIDE;
    }

    private static double relativeError(double[] image, double[] truth) {
        double squares = IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.pow(image[i] - truth[i], 2))
                .sum();
        return Math.sqrt(
                squares / Arrays.stream(truth).map(value -> value * value).sum());
    }

    @Test
    void aFullScanGivesAnyComplexImageBackAtAnyScale() {
        double[] image = random.doubles(head.length, -1e-9, 1e-9).toArray();

        assertThat(relativeError(
                        scanned(image, onGrid(IntStream.range(0, SIDE * SIDE).toArray())), image))
                .isLessThan(2e-3);
    }

    /** On the grid, the adjoint gives the image of least energy that agrees with the samples. */
    @Test
    void sparsityRecoversWhatTheSamplesLeaveOut() {
        KSpaceTrajectory shots = onGrid(IntStream.range(0, SIDE * SIDE)
                .filter(cell -> random.nextDouble() * Math.hypot(frequency(cell / SIDE), frequency(cell % SIDE)) < 0.17)
                .toArray());
        Nufft nufft = new Nufft(SIDE, shots);
        double[] samples = nufft.newSamples();
        double[] zeroFilled = nufft.newImage();
        nufft.forward(head, samples);
        nufft.adjoint(samples, zeroFilled);

        assertThat(relativeError(scanned(head, shots), head)).isLessThan(relativeError(zeroFilled, head) / 3);
    }

    @Test
    void theWaveletFrameIsTight() {
        double[] image = random.doubles(head.length, -1, 1).toArray();
        double[] shrunk = image.clone();

        new WaveletShrinkage(SIDE).shrink(shrunk, 0);

        assertThat(shrunk).containsExactly(image, within(1e-14));
    }

    @Test
    void shrinkingTakesNoiseAwayAndLeavesTheMean() {
        double[] image = random.doubles(head.length, 4.9, 5.1).toArray();
        double sum = Arrays.stream(image).sum();

        new WaveletShrinkage(SIDE).shrink(image, 1);

        assertThat(Arrays.stream(image).sum()).isCloseTo(sum, within(1e-8));
        assertThat(Arrays.stream(image)).allMatch(value -> Math.abs(value - 5) < 0.03);
    }

    @Test
    void theQualityOfAnOffsetHasAClosedForm() {
        ImageQuality quality = ImageQuality.of(flat(90), flat(100));

        assertThat(quality.psnr()).isCloseTo(20, within(1e-9));
        assertThat(quality.ssim()).isCloseTo((2.0 * 90 * 100 + 1) / (90 * 90 + 100 * 100 + 1), within(1e-9));
    }

    /** Every window has four columns of one level and three of the other, which the two images swap. */
    @Test
    void theQualityOfInvertedStripesHasAClosedForm() {
        ImageQuality quality = ImageQuality.of(stripes(0), stripes(1));

        double variance = 255.0 * 255 * 12 / 48;
        double means = 255.0 * 255 / 49;
        double c1 = 2.55 * 2.55;
        double c2 = 7.65 * 7.65;
        assertThat(quality.psnr()).isZero();
        assertThat(quality.ssim())
                .isCloseTo(
                        (24 * means + c1) / (25 * means + c1) * (c2 - 2 * variance) / (c2 + 2 * variance),
                        within(1e-9));
    }

    private static SliceImage flat(int level) {
        return SliceImage.of(TestScenes.flat(16, 16, level / 255.0), 16);
    }

    private static SliceImage stripes(int shift) {
        return SliceImage.of(TestScenes.of(16, 16, (x, y) -> ((int) (16 * x) + shift) % 2), 16);
    }
}
