package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.GreyImage;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StaticSceneTest {
    private static final GreyImage SPOT = TestScenes.spot(240, 180, 0);
    private static final GreyImage ON_GREY_PAPER =
            TestScenes.discs(0.98, new double[] {60, 60, 30}, new double[] {170, 120, 40}, new double[] {190, 30, 12});

    private final Random random = new Random(1);

    private static Fitter fitter(String fields) {
        return new Fitter(TestData.spec("{\"points\": 1000, " + fields.replace('\'', '"') + "}"));
    }

    private static MeasuredDrawing play(Fitter fitter, int frames, IntFunction<GreyImage> scene) {
        IntStream.range(0, frames - 1).mapToObj(scene).forEach(fitter::update);
        return TrajectoryAssertions.assertMeetsSpec(fitter.update(scene.apply(frames - 1)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'shape': 'curve'",
                "'shape': 'dots', 'weights': 'free'",
                "'shape': 'dashes'",
                "'closed': true",
                "'minRadius': 4",
                "'density': 'edges'",
                "'contrast': 2, 'interpolation': 'bilinear'"
            })
    void onAStillSceneAShapeComesToRestAndCostsNoMoreNewtonSteps(String fields) {
        Fitter fitter = fitter(fields);
        MeasuredDrawing settled = play(fitter, 15, time -> TestScenes.noisy(SPOT, 4, random));
        long diagrams = fitter.diagrams();

        MeasuredDrawing later = play(fitter, 15, time -> TestScenes.noisy(SPOT, 4, random));

        assertThat(later.hasSamePoints(settled)).isTrue();
        assertThat(fitter.diagrams() - diagrams).isEqualTo(fields.contains("free") ? 15 : 0);
    }

    @Test
    void aCurveAlsoRestsOnNoisyPaperThatIsNearlyWhite() {
        Fitter fitter = fitter("'shape': 'curve'");
        MeasuredDrawing settled = play(fitter, 15, time -> TestScenes.noisy(ON_GREY_PAPER, 3, random));

        assertThat(play(fitter, 15, time -> TestScenes.noisy(ON_GREY_PAPER, 3, random))
                        .hasSamePoints(settled))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"curve", "dots"})
    void whileASpeckCirclesInOneCornerNoiseDoesNotMakeTheRestDrift(String shape) {
        IntFunction<GreyImage> scene = time -> TestScenes.noisy(withSpeck(20 + 4 * Math.cos(time), 160), 4, random);
        Fitter fitter = fitter("'shape': '" + shape + "'");
        MeasuredDrawing before = play(fitter, 20, scene);
        long diagrams = fitter.diagrams();

        MeasuredDrawing after = play(fitter, 30, scene);

        assertThat(fitter.diagrams() - diagrams).isGreaterThanOrEqualTo(30);
        assertThat(after.medianMove(before)).isLessThan(0.02);
    }

    @Test
    void aShapeAtRestMovesAgainForASmallThingThatAppears() {
        Fitter fitter = fitter("'shape': 'dots'");
        MeasuredDrawing resting = play(fitter, 15, time -> SPOT);

        MeasuredDrawing moved = play(fitter, 1, time -> withSpeck(200, 150));

        assertThat(moved.quality(withSpeck(200, 150).darkness()))
                .isGreaterThan(resting.quality(withSpeck(200, 150).darkness()) + 1);
    }

    @Test
    void aChangeTooSlowToSeeIsFollowedAllTheSame() {
        IntFunction<GreyImage> dawn = time -> TestScenes.of(240, 180, (x, y) -> 0.3 + 0.0004 * time * x);

        MeasuredDrawing drawing = play(fitter("'shape': 'dots'"), 200, dawn);

        assertThat(drawing.quality(dawn.apply(199).darkness())).isGreaterThan(42);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"'gamma': 1.3", "'maxAccel': 3", "'weights': 'free'", "'shape': 'dots'", "'density': 'light'"})
    void aShapeAtRestMovesAgainForANewSpec(String fields) {
        Fitter fitter = fitter("'seed': 0");
        MeasuredDrawing resting = play(fitter, 15, time -> SPOT);

        fitter.setSpec(TestData.spec("{\"points\": 1000, " + fields.replace('\'', '"') + "}"));

        assertThat(play(fitter, 3, time -> SPOT).meanMove(resting)).isGreaterThan(0.02);
    }

    @Test
    void aRestoredFitterComesToRestAtTheSameFrame() {
        Fitter first = fitter("'shape': 'curve'");
        Fitter second = fitter("'shape': 'curve'");
        for (int time = 0; time < 15; time++) {
            GreyImage frame = TestScenes.noisy(SPOT, 8, random);
            assertThat(MeasuredDrawing.of(second.update(frame)).hasSamePoints(MeasuredDrawing.of(first.update(frame))))
                    .isTrue();
            second.restore(
                    Checkpoint.fromBytes(second.checkpoint().orElseThrow().toBytes()));
        }
        assertThat(second.diagrams()).isEqualTo(first.diagrams());
    }

    private static GreyImage withSpeck(double speckX, double speckY) {
        return TestScenes.of(
                240,
                180,
                (x, y) -> Math.hypot(240 * x - speckX, 180 * y - speckY) < 3
                        ? 0
                        : SPOT.at((int) (240 * x), (int) (180 * y)));
    }
}
