package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.ColorImage;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.fit.Spec.Shape;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Dashes, free weights, colours, interpolation and given starts. */
class ShapesTest {
    private static final GreyImage SPOT = TestScenes.spot(200, 150, 0);

    @Test
    void dashesDrawThePictureWithTheirEnds() {
        Trajectory dashes =
                new Fitter(Spec.builder().shape(Shape.DASHES).points(1000).build()).update(SPOT);

        assertThat(dashes.bounds().get("dashLength")).isEqualTo(Math.sqrt(30));
        assertThat(TrajectoryAssertions.assertMeetsSpec(dashes).quality(SPOT.darkness()))
                .isGreaterThan(35);
    }

    @Test
    void dashesRunAlongStripes() {
        GreyImage stripes = TestScenes.of(200, 150, (x, y) -> 0.5 + 0.4 * Math.sin(40 * y));

        Trajectory dashes =
                new Fitter(Spec.builder().shape(Shape.DASHES).points(600).build()).update(stripes);

        assertThat(IntStream.range(0, 600)
                        .filter(k -> Math.abs(dashes.x(2 * k) - dashes.x(2 * k + 1))
                                > Math.abs(dashes.y(2 * k) - dashes.y(2 * k + 1)))
                        .count())
                .isGreaterThan(500);
    }

    /** The brute force gives each sixteenth of a pixel to its nearest point. */
    @ParameterizedTest
    @EnumSource
    void freeWeightsAreTheMassesOfTheVoronoiCells(Shape shape) {
        Density density = TestScenes.ramp(80, 60).darkness();
        Trajectory free = new Fitter(Spec.builder()
                        .shape(shape)
                        .points(60)
                        .weights(Spec.Weights.FREE)
                        .build())
                .update(density);

        double[] masses = new double[free.size()];
        for (int k = 0; k < 320 * 240; k++) {
            int row = k / 320;
            double x = (k % 320 + 0.5) / 4;
            double y = (row + 0.5) / 4;
            int nearest = 0;
            for (int i = 1; i < masses.length; i++) {
                nearest = Math.pow(free.x(i) - x, 2) + Math.pow(free.y(i) - y, 2)
                                < Math.pow(free.x(nearest) - x, 2) + Math.pow(free.y(nearest) - y, 2)
                        ? i
                        : nearest;
            }
            masses[nearest] += density.at((int) x, (int) y) / 16 / density.total();
        }
        TrajectoryAssertions.assertMeetsSpec(free);
        for (int i = 0; i < masses.length; i++) {
            assertThat(free.weight(i)).isCloseTo(masses[i], within(0.05 / masses.length));
        }
        assertThat(Arrays.stream(masses).max().orElseThrow())
                .isGreaterThan(2 * Arrays.stream(masses).min().orElseThrow());
    }

    @Test
    void freeDotsLieNearerToTheDensityThanEqualOnes() {
        Spec equal = Spec.builder().shape(Shape.DOTS).points(1500).build();
        GreyImage ramp = TestScenes.ramp(200, 150);

        Trajectory free =
                new Fitter(equal.toBuilder().weights(Spec.Weights.FREE).build()).update(ramp);

        assertThat(free.w2()).isLessThan(new Fitter(equal).update(ramp).w2());
        assertThat(MeasuredDrawing.of(free).quality(ramp.darkness(), free::weight))
                .isGreaterThan(42);
    }

    private static ColorImage halves(int left, int right) {
        BufferedImage image = new BufferedImage(100, 50, BufferedImage.TYPE_INT_RGB);
        for (int k = 0; k < 100 * 50; k++) {
            image.setRGB(k % 100, k / 100, k % 100 < 50 ? left : right);
        }
        return ColorImage.of(image);
    }

    /** Under light, 0x402000 over its grey is (2, 1, 0). Under dark, 0xFFBF7F absorbs (0, 1, 2) times its mean. */
    @ParameterizedTest
    @CsvSource({"LIGHT, 0x402000, 0xFF8000, 0xFFFFFF", "DARK, 0xFFBF7F, 0xFF7F00, 0x000000"})
    void aColourIsThePixelsSaturated(Spec.Attraction attraction, int pixel, int ink, int inkOfGrey) {
        Trajectory dots = new Fitter(Spec.builder()
                        .shape(Shape.DOTS)
                        .points(200)
                        .density(attraction)
                        .color(true)
                        .build())
                .update(halves(pixel, 0x808080));

        for (int i = 0; i < 200; i++) {
            assertThat(dots.color(i)).isEqualTo(dots.x(i) < 50 ? ink : inkOfGrey);
        }
    }

    @Test
    void aBlankFrameKeepsWeightsAndColoursThroughAStoredCheckpoint() {
        Fitter fitter = new Fitter(Spec.builder()
                .points(200)
                .color(true)
                .weights(Spec.Weights.FREE)
                .build());
        Trajectory before = fitter.update(halves(0xFF0000, 0xC0C0FF));
        fitter.restore(Checkpoint.fromBytes(fitter.checkpoint().orElseThrow().toBytes()));

        Trajectory held = fitter.update(halves(0xFFFFFF, 0xFFFFFF));

        for (int i = 0; i < 200; i++) {
            assertThat(held.color(i)).isEqualTo(before.color(i)).isIn(0xFF0000, 0x0000FF);
            assertThat(held.weight(i)).isEqualTo(before.weight(i));
        }
    }

    /** The shares are the integrals of each kernel's curve through the values 0 and 1, cut off at zero. */
    @ParameterizedTest
    @CsvSource({"NEAREST, 0", "BILINEAR, 0.125", "BICUBIC, 0.1063"})
    void interpolationSpreadsACoarseGrid(Spec.Interpolation interpolation, double leftShare) {
        Spec spec = Spec.builder()
                .shape(Shape.DOTS)
                .points(2000)
                .interpolation(interpolation)
                .build();

        Trajectory dots = new Fitter(spec).update(Density.of(2, 1, new float[] {0, 1}));

        assertThat(new int[] {dots.width(), dots.height()}).containsExactly(2, 1);
        assertThat(Arrays.stream(TrajectoryAssertions.assertMeetsSpec(dots).x())
                                .filter(x -> x < 1)
                                .count()
                        / 2000.0)
                .isCloseTo(leftShare, within(0.003));
        assertThat(dots.w2()).isLessThan(0.5 * MeasuredDrawing.of(dots).spacing());
    }

    @Test
    void aSplineAroundOneCellPutsNoDotBeyondItsNeighboursCentres() {
        float[] mass = new float[49];
        mass[24] = 1;
        Spec spec = Spec.builder()
                .shape(Shape.DOTS)
                .points(2000)
                .interpolation(Spec.Interpolation.BICUBIC)
                .build();

        MeasuredDrawing dots = MeasuredDrawing.of(new Fitter(spec).update(Density.of(7, 7, mass)));

        assertThat(Arrays.stream(dots.x())).allMatch(x -> x > 2.5 && x < 4.5);
    }

    /** Table 3 of the paper. */
    @Test
    void dotsFromAUniformStartAllReachTheDarkHalf() {
        Density half = TestScenes.of(1024, 1024, (x, y) -> x < 0.5 ? 0 : 1).darkness();
        Random random = new Random(1);
        Fitter fitter = new Fitter(Spec.builder().shape(Shape.DOTS).points(4096).build());
        double[] y = random.doubles(4096, 0, 1024).toArray();
        fitter.startFrom(random.doubles(4096, 0, 1024).toArray(), y);

        MeasuredDrawing dots = TrajectoryAssertions.assertMeetsSpec(fitter.update(half));

        assertThat(dots.quality(half)).isGreaterThanOrEqualTo(54);
        assertThat(Arrays.stream(dots.x()).max().orElseThrow()).isLessThan(512);
        assertThat(MeasuredDrawing.median(IntStream.range(0, 4096)
                        .mapToDouble(i -> Math.abs(dots.y()[i] - y[i]))
                        .toArray()))
                .isLessThan(32);
        assertThat(fitter.diagrams()).isLessThan(80);
    }

    @ParameterizedTest
    @EnumSource
    void aGoodStartIsKept(Shape shape) {
        Spec spec = Spec.builder().shape(shape).points(1000).build();
        MeasuredDrawing start =
                MeasuredDrawing.of(new Fitter(spec.toBuilder().seed(7).build()).update(SPOT));
        Fitter fitter = new Fitter(spec);
        fitter.startFrom(start.x(), start.y());

        assertThat(TrajectoryAssertions.assertMeetsSpec(fitter.update(SPOT)).medianMove(start))
                .isLessThan(0.25);
    }

    @ParameterizedTest
    @CsvSource({"DOTS, 500, 38", "DASHES, 1000, 30", "CURVE, 2, 15"})
    void aStartWithAllPointsInOnePlaceOutsideSpreadsOut(Shape shape, int count, double quality) {
        Fitter fitter = new Fitter(Spec.builder().shape(shape).points(500).build());
        double[] outside = new double[count];
        Arrays.fill(outside, -5);
        fitter.startFrom(outside, outside);

        assertThat(TrajectoryAssertions.assertMeetsSpec(fitter.update(SPOT)).quality(SPOT.darkness()))
                .isGreaterThan(quality);
    }

    @Test
    void aStartWithTheWrongNumberOfDotsIsRefused() {
        Fitter fitter = new Fitter(Spec.builder().shape(Shape.DOTS).points(5).build());
        fitter.startFrom(new double[3], new double[3]);

        assertThatThrownBy(() -> fitter.update(SPOT)).hasMessageContaining("has 3 points, and the spec needs 5");
    }

    @Test
    void progressRisesToOne() {
        Fitter fitter = new Fitter(Spec.builder().points(300).build());
        List<Double> shares = new ArrayList<>();
        fitter.onProgress(shares::add);

        fitter.update(SPOT);

        assertThat(shares).hasSizeGreaterThan(5).isSorted().startsWith(0.0).endsWith(1.0);
    }
}
