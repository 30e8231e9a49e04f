package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.BackgroundModel;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.ImageOrientation;
import io.meander.density.Picture;
import io.meander.density.PictureFactory;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputDensityTest {
    private static final Spec MOTION = spec("'density': 'motion', 'shape': 'dots'");

    private final Random random = new Random(1);

    private static Spec spec(String fields) {
        return TestData.spec("{\"points\": 500, " + fields.replace('\'', '"') + "}");
    }

    private static Density mass(String fields, Picture picture) {
        return InputDensity.of(spec(fields), picture, null).density();
    }

    private static double shareWithin(double most, MeasuredDrawing drawing, DoubleBinaryOperator distance) {
        return IntStream.range(0, drawing.x().length)
                        .filter(i -> distance.applyAsDouble(drawing.x()[i], drawing.y()[i]) < most)
                        .count()
                / (double) drawing.x().length;
    }

    /** A dark square of 24 pixels before a checked wall. */
    private GreyImage street(double squareX) {
        GreyImage clean = TestScenes.of(
                200,
                120,
                (x, y) -> Math.abs(200 * x - squareX) < 12 && Math.abs(120 * y - 60) < 12
                        ? 0.1
                        : 0.5 + 0.4 * (((int) (10 * x) + (int) (6 * y)) % 2));
        return TestScenes.noisy(clean, 5, random);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'gamma': 2                       | 0.25  | 0.5625
            'gamma': 0.5, 'density': 'light' | 0.25  | 0.5
            'gamma': 0.5                     | 0.996 | 0.0632
            'contrast': 1.5                  | 0.25  | 0.875
            'contrast': 3                    | 0.75  | 0
            'contrast': 0.5                  | 1     | 0.25
            'contrast': 1.5, 'gamma': 2      | 0.25  | 0.7656
            """)
    void tonesAreStretchedAndThenRaisedToTheirPower(String fields, double grey, double tone) {
        assertThat(mass(fields, TestScenes.flat(3, 3, grey)).meanTone()).isCloseTo(tone, within(1e-4));
    }

    @Test
    void blurKeepsTheMassAndSpreadsItByItsDeviation() {
        Density blurred = mass("'blur': 4", TestScenes.of(61, 1, (x, y) -> Math.abs(x - 0.5) < 0.005 ? 0 : 1));

        assertThat(blurred.total()).isCloseTo(1, within(1e-5));
        assertThat(IntStream.range(0, 61)
                        .mapToDouble(x -> blurred.at(x, 0) * (x - 30) * (x - 30))
                        .sum())
                .isCloseTo(16, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.99", "2, 0.65"})
    void edgesDrawAnOutline(double noise, double share) {
        GreyImage disc = TestScenes.of(200, 200, (x, y) -> Math.hypot(x - 0.5, y - 0.5) < 0.25 ? 0.2 : 0.7);

        MeasuredDrawing line = TrajectoryAssertions.assertMeetsSpec(
                new Fitter(spec("'density': 'edges'")).update(TestScenes.noisy(disc, noise, random)));

        assertThat(shareWithin(4, line, (x, y) -> Math.abs(Math.hypot(x - 100, y - 100) - 50)))
                .isGreaterThan(share);
    }

    @Test
    void motionFindsWhatPassesAndNeitherItsTrailNorTheWall() {
        Fitter fitter = new Fitter(MOTION);
        for (int time = 0; time < 25; time++) {
            double square = 20 + 6 * time;
            MeasuredDrawing dots = TrajectoryAssertions.assertMeetsSpec(fitter.update(street(square)));
            if (time >= 14) {
                assertThat(shareWithin(15, dots, (x, y) -> Math.max(Math.abs(x - square), Math.abs(y - 60))))
                        .isGreaterThan(0.98);
            }
        }
    }

    @Test
    void whatStopsBecomesBackgroundAndTheShapeStaysWhereItWas() {
        Fitter fitter = new Fitter(MOTION);
        IntStream.range(0, 10).forEach(time -> fitter.update(street(-50)));
        assertThat(fitter.update(street(100)).meanTone()).isPositive();
        IntStream.range(0, 12).forEach(time -> fitter.update(street(100)));

        Trajectory held = fitter.update(street(100));

        assertThat(held.meanTone()).isZero();
        assertThat(shareWithin(15, MeasuredDrawing.of(held), (x, y) -> Math.abs(x - 100)))
                .isGreaterThan(0.98);
    }

    @Test
    void afterACutOrANewSizeTheBackgroundIsLearntAtOnce() {
        BackgroundModel background = BackgroundModel.UNKNOWN;
        for (int time = 0; time < 40; time++) {
            background = background.subtract(street(-50)).background();
        }
        GreyImage ramp = TestScenes.ramp(200, 120);

        assertThat(background
                        .subtract(ramp)
                        .background()
                        .subtract(ramp)
                        .motion()
                        .total())
                .isZero();
        assertThat(background.subtract(TestScenes.ramp(120, 200)).motion().total())
                .isZero();
    }

    @Test
    void theBackgroundOutlastsACheckpointAndANewNumberOfPoints() {
        Fitter first = new Fitter(MOTION);
        IntStream.range(0, 5).forEach(time -> first.update(street(-50)));
        byte[] stored = first.checkpoint().orElseThrow().toBytes();
        Fitter second = new Fitter(MOTION.toBuilder().points(300).build());
        second.restore(Checkpoint.fromBytes(stored));

        assertThat(shareWithin(15, MeasuredDrawing.of(second.update(street(100))), (x, y) -> Math.abs(x - 100)))
                .isGreaterThan(0.98);
        assertThatThrownBy(() -> Checkpoint.fromBytes(Arrays.copyOf(stored, stored.length - 1)))
                .hasMessageContaining("damaged or cut off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"edges", "motion"})
    void aRasterIsMassAsItStands(String density) {
        Picture raster = PictureFactory.ofMass(2, 1, new float[] {3, 1}, ImageOrientation.NONE);

        assertThat(mass("'density': '" + density + "'", raster).at(0, 0)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 300", "300, 1", "2, 2", "401, 399"})
    void anySizeWorks(int width, int height) {
        Fitter fitter = new Fitter(spec("'density': 'motion', 'blur': 1000, 'gamma': 10"));
        TrajectoryAssertions.assertMeetsSpec(fitter.update(TestScenes.flat(width, height, 1)));
        TrajectoryAssertions.assertMeetsSpec(fitter.update(TestScenes.ramp(width, height)));
        assertThat(mass("'density': 'edges'", TestScenes.ramp(width, height)).total() > 0)
                .isEqualTo(width > 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'density': 'edges' | the picture has no edges
            'contrast': 4      | contrast and gamma leave no tone
            'gamma': 0         | gamma is 0.0; it must be from 0.1 to 10
            'contrast': -1     | contrast is -1.0; it must be from 0.1 to 10
            'blur': 1e9        | it must be from 0 to 1000 pixels
            """)
    void whatLeavesNothingToDrawIsNamed(String fields, String cause) {
        assertThatThrownBy(() -> new Fitter(spec(fields)).update(TestScenes.flat(50, 40, 0.7)))
                .hasMessageContaining(cause);
    }
}
