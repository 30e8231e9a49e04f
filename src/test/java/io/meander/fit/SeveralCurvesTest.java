package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.density.Density;
import io.meander.fit.Spec.Pin;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves that share one density. */
class SeveralCurvesTest {
    private static Density spot(int time) {
        return TestScenes.spot(120, 90, time).darkness();
    }

    private static Spec spec(String fields) {
        return TestData.spec(("{" + fields + "}").replace('\'', '"'));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    /** Five does not divide the points. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'closed': false",
                "'closed': true",
                "'length': 2500, 'minRadius': 2",
                "'weights': 'free', 'interpolation': 'bilinear'",
                "'pins': [{'index': 0, 'x': 110, 'y': 80}, {'index': 400, 'x': 10, 'y': 10}, {'index': 802, 'x': 9, 'y': 85}]"
            })
    void theyKeepTheirBoundsAndDrawAboutAsWellAsOneColdAndWarm(String fields) {
        Spec one = spec("'points': 803, " + fields);
        Trajectory alone = new Fitter(one).update(spot(0));
        double quality = MeasuredDrawing.of(alone).quality(spot(0), alone::weight);
        Fitter fitter = new Fitter(one.toBuilder().curves(5).build());

        Trajectory cold = fitter.update(spot(0));
        Trajectory warm = fitter.update(spot(1));

        assertThat(IntStream.rangeClosed(0, 5).map(cold::curveStart)).containsExactly(0, 160, 321, 481, 642, 803);
        assertThat(TrajectoryAssertions.assertMeetsSpec(cold).quality(spot(0), cold::weight))
                .isGreaterThan(quality - 1.5);
        assertThat(TrajectoryAssertions.assertMeetsSpec(warm).quality(spot(1), warm::weight))
                .isGreaterThan(quality - 1.5);
        assertThat(warm.isWarm()).isTrue();
        assertThat(MeasuredDrawing.of(warm).medianMove(MeasuredDrawing.of(cold)))
                .isLessThan(0.15);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoCurvesOnTwoIslandsLeaveTheVoidBetweenThemEmpty(boolean isClosed) {
        Fitter fitter = new Fitter(spec("'points': 400, 'curves': 2, 'closed': " + isClosed));

        MeasuredDrawing drawing = TrajectoryAssertions.assertMeetsSpec(
                fitter.update(TestScenes.discs(1, new double[] {50, 90, 30}, new double[] {190, 90, 30})));

        assertThat(Arrays.stream(drawing.x()).filter(x -> x > 85 && x < 155)).isEmpty();
    }

    /** The shots of a scanner: each starts at rest in the middle, where the density peaks. */
    @Test
    void curvesFromOnePlaceKeepToASectorEachAndCostLittleMoreThanOne() {
        Density peak = TestScenes.of(128, 128, (x, y) -> Math.min(1, 0.04 / Math.hypot(x - 0.5, y - 0.5)))
                .lightness();
        Spec one = spec("'points': 2048, 'maxStep': 3, 'maxAccel': 0.8");
        List<Pin> pins = IntStream.range(0, 32)
                .mapToObj(k -> new Pin(128 * (k / 2) + k % 2, 64, 64))
                .toList();
        Fitter alone = new Fitter(one);
        alone.update(peak);
        Fitter fitter = new Fitter(one.toBuilder().curves(16).pins(pins).build());

        MeasuredDrawing drawing = TrajectoryAssertions.assertMeetsSpec(fitter.update(peak));

        for (MeasuredDrawing curve : drawing.cut(16)) {
            double heading = Math.atan2(mean(curve.y()) - 64, mean(curve.x()) - 64);
            assertThat(IntStream.range(32, 128))
                    .allMatch(i -> Math.cos(Math.atan2(curve.y()[i] - 64, curve.x()[i] - 64) - heading) > 0.9);
        }
        for (double radius : new double[] {16, 32, 64}) { // nearer in, they have no choice
            double mass = IntStream.range(0, 128 * 128)
                    .filter(at -> Math.hypot(at % 128 - 63.5, (at >> 7) - 63.5) < radius)
                    .mapToDouble(at -> peak.at(at % 128, at >> 7))
                    .sum();
            long points = IntStream.range(0, 2048)
                    .filter(i -> Math.hypot(drawing.x()[i] - 64, drawing.y()[i] - 64) < radius)
                    .count();
            assertThat(points / 2048.0).isCloseTo(mass / peak.total(), within(0.02));
        }
        assertThat(fitter.diagrams()).isLessThan(3 * alone.diagrams() / 2);
    }

    @Test
    void eachPinnedCurveDrawsThePartAroundItsPin() {
        List<Pin> corners = List.of(new Pin(0, 115, 85), new Pin(150, 5, 5), new Pin(300, 115, 5), new Pin(450, 5, 85));
        Spec spec = Spec.builder().points(600).curves(4).pins(corners).build();

        List<MeasuredDrawing> curves = TrajectoryAssertions.assertMeetsSpec(
                        new Fitter(spec).update(TestScenes.flat(120, 90, 0.5)))
                .cut(4);

        for (int k = 0; k < 4; k++) {
            double offX = mean(curves.get(k).x()) - (corners.get(k).x() > 60 ? 90 : 30);
            double offY = mean(curves.get(k).y()) - (corners.get(k).y() > 45 ? 67.5 : 22.5);
            assertThat(Math.hypot(offX, offY)).isLessThan(5);
        }
    }

    @Test
    void shortStepsAreFittedCoarselyAndPublishedInFull() {
        Fitter fitter = new Fitter(spec("'points': 6001, 'curves': 3, 'maxStep': 0.2, 'closed': true"));
        fitter.update(spot(0));

        Trajectory warm = fitter.update(spot(1));

        TrajectoryAssertions.assertMeetsSpec(warm);
        assertThat(warm.isWarm()).isTrue();
        assertThat(warm.sites().count()).isLessThan(1500);
    }

    @Test
    void aCurveWithNothingButWhiteUnderItMovesOntoTheMass() {
        Fitter fitter = new Fitter(spec("'points': 300, 'curves': 30"));
        MeasuredDrawing start = MeasuredDrawing.of(fitter.update(TestScenes.disc(100, 100, 0.4)));
        Arrays.fill(start.x(), 0, 10, 95);
        fitter.startFrom(start.x(), start.y());

        MeasuredDrawing drawing = TrajectoryAssertions.assertMeetsSpec(fitter.update(TestScenes.disc(100, 100, 0.4)));

        assertThat(IntStream.range(0, 300)).allMatch(i -> Math.hypot(drawing.x()[i] - 40, drawing.y()[i] - 50) < 26);
    }

    @Test
    void afterACutEachCurveIsNearWhereItWas() {
        Fitter fitter = new Fitter(spec("'points': 960, 'curves': 16"));
        MeasuredDrawing before = MeasuredDrawing.of(fitter.update(spot(0)));

        Trajectory after = fitter.update(TestScenes.ramp(120, 90));

        assertThat(after.isWarm()).isFalse();
        MeasuredDrawing unnumbered = MeasuredDrawing.of(new Fitter(after.spec()).update(TestScenes.ramp(120, 90)));
        assertThat(TrajectoryAssertions.assertMeetsSpec(after).meanMove(before))
                .isLessThan(0.9 * unnumbered.meanMove(before));
    }

    @Test
    void anotherNumberOfCurvesStartsColdButDotsGoOn() {
        Fitter fitter = new Fitter(Spec.defaults());
        List<Boolean> areWarm =
                List.of("'curves': 3", "'curves': 3", "'curves': 1", "'curves': 4", "'shape': 'dots'").stream()
                        .map(fields -> {
                            fitter.setSpec(spec("'points': 300, " + fields));
                            Trajectory trajectory = fitter.update(spot(0));
                            fitter.restore(Checkpoint.fromBytes(
                                    fitter.checkpoint().orElseThrow().toBytes()));
                            return trajectory.isWarm();
                        })
                        .toList();

        assertThat(areWarm).containsExactly(false, true, false, false, true);
    }

    /** The file was written by the release that introduced format 4. Never regenerate it. */
    @Test
    void aCheckpointOfFormat4OpensAndOneCurveNeedsNone() throws IOException {
        Fitter fitter = new Fitter(spec("'points': 60, 'curves': 3"));
        try (InputStream file = getClass().getResourceAsStream("checkpoint-4.bin")) {
            fitter.restore(Checkpoint.fromBytes(file.readAllBytes()));
        }

        assertThat(fitter.update(spot(0)).isWarm()).isTrue();

        fitter.setSpec(spec("'points': 60"));
        fitter.update(spot(0));
        assertThat(ByteBuffer.wrap(fitter.checkpoint().orElseThrow().toBytes()).getInt())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'curves': 4097                                | from 1 to 4096
            'curves': 2, 'shape': 'dots'                  | remove curves, or set shape to curve
            'curves': 4, 'points': 11, 'closed': true     | raise points to 12, or lower curves to 3
            'curves': 2, 'mean': {'x': 5, 'y': 5}         | mean holds a single curve
            'curves': 2, 'points': 20, 'pins': [{'index': 15, 'x': 500, 'y': 5}] | pin 15 at (500, 5) lies outside
            'curves': 2, 'points': 20, 'closed': true, 'length': 40, 'minRadius': 9 | (one of 2, from point 0 on)
            """)
    void whatMakesNoSenseIsRefused(String fields, String words) {
        assertThatThrownBy(() -> new Fitter(spec(fields)).update(spot(0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    /** Pins 9 and 10 are the farthest apart, but on two curves. The suggested value must suit the last curve too. */
    @Test
    void pinsConflictOnlyWithinACurve() {
        List<Pin> pins = List.of(
                new Pin(9, 0, 0), new Pin(10, 100, 0), new Pin(14, 100, 20), new Pin(20, 0, 0), new Pin(24, 0, 23));
        Spec.Builder spec = Spec.builder().points(30).curves(3).pins(pins);

        assertThatThrownBy(() -> SpecValidator.checkSteps(spec.maxStep(2).build()))
                .hasMessageContaining("pins 10 and 14 are 20 pixels apart")
                .hasMessageEndingWith("maxStep 6 would work");
        TrajectoryAssertions.assertMeetsSpec(new Fitter(spec.maxStep(6).build()).update(spot(0)));
    }
}
