package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.Density;
import io.meander.fit.Spec.Pin;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Geometric curves, seams, pins, means and coarse fits. */
class ConstrainedCurveTest {
    private static Density spot(int time) {
        return TestScenes.spot(200, 150, time).darkness();
    }

    /** The mean lies within a pixel of the density's own. */
    static Stream<Spec> combinations() {
        return IntStream.range(0, 16).mapToObj(bits -> {
            Spec.Builder spec = Spec.builder().points(1200).closed(bits % 2 == 1);
            if ((bits & 2) != 0) {
                spec.pins(List.of(new Pin(0, 10, 140), new Pin(500, 180, 20), new Pin(900, 60, 70)));
            }
            if ((bits & 4) != 0) {
                spec.mean(91.5, 65);
            }
            return ((bits & 8) != 0 ? spec.length(5000).minRadius(3) : spec).build();
        });
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void everyCombinationIsMetAndDrawsThePictureColdAndWarm(Spec spec) {
        Fitter fitter = new Fitter(spec);
        MeasuredDrawing last = TrajectoryAssertions.assertMeetsSpec(fitter.update(spot(0)));

        for (int time = 1; time <= 3; time++) {
            Trajectory trajectory = fitter.update(spot(time));
            MeasuredDrawing drawing = TrajectoryAssertions.assertMeetsSpec(trajectory);
            assertThat(trajectory.isWarm()).isTrue();
            assertThat(drawing.medianMove(last)).isLessThan(0.15);
            assertThat(drawing.quality(spot(time))).isGreaterThan(22);
            last = drawing;
        }
    }

    @Test
    void newConstraintsHoldAtOnceOnAWarmCurve() {
        Fitter fitter = new Fitter(Spec.builder().points(1200).build());
        fitter.update(spot(0));

        combinations().forEach(spec -> {
            fitter.setSpec(spec);
            assertThat(TrajectoryAssertions.assertMeetsSpec(fitter.update(spot(0)))
                            .quality(spot(0)))
                    .isGreaterThan(15);
        });
    }

    /** A curve that was merely pulled to its pins would cross the picture, and lose several decibels. */
    @Test
    void pinsAtBothEndsAndBetweenCostLittle() {
        Spec free = Spec.builder().points(3000).build();
        Spec pinned = free.toBuilder()
                .pins(List.of(new Pin(0, 0, 0), new Pin(1000, 190, 10), new Pin(2999, 200, 150)))
                .build();

        assertThat(TrajectoryAssertions.assertMeetsSpec(new Fitter(pinned).update(spot(0)))
                        .quality(spot(0)))
                .isGreaterThan(
                        MeasuredDrawing.of(new Fitter(free).update(spot(0))).quality(spot(0)) - 1.5);
    }

    @Test
    void aCurveThatIsTautBetweenItsPinsStillDrawsWithTheRest() {
        Spec spec = Spec.builder()
                .points(2000)
                .maxStep(5.05)
                .pins(List.of(new Pin(0, 0, 0), new Pin(50, 200, 150)))
                .build();

        assertThat(TrajectoryAssertions.assertMeetsSpec(new Fitter(spec).update(spot(0)))
                        .quality(spot(0)))
                .isGreaterThan(20);
    }

    @Test
    void aRadiusAloneMakesAGeometricCurve() {
        Trajectory curve = new Fitter(Spec.builder().points(1000).minRadius(4).build()).update(spot(0));

        TrajectoryAssertions.assertMeetsSpec(curve);
        assertThat(curve.bounds()).containsKeys("length", "minRadius", "maxAccel");
    }

    /** Forty times the samples of the same motion are the same line, and cost no more diagrams' worth of sites. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFinelySampledCurveIsFittedCoarselyAndStaysWarm(boolean isGeometric) {
        Spec.Builder builder = Spec.builder().points(40_000);
        Spec spec = (isGeometric
                        ? builder.length(4000).minRadius(4).closed(true).pins(List.of(new Pin(777, 50, 50)))
                        : builder.maxStep(0.11).maxAccel(0.002))
                .build();
        Fitter fitter = new Fitter(spec);

        MeasuredDrawing cold = TrajectoryAssertions.assertMeetsSpec(fitter.update(spot(0)));
        Trajectory warm = fitter.update(spot(1));

        assertThat(fitter.checkpoint().orElseThrow().fittedPoints()).isLessThan(4000);
        assertThat(warm.isWarm()).isTrue();
        assertThat(TrajectoryAssertions.assertMeetsSpec(warm).medianMove(cold) * cold.spacing())
                .isLessThan(1);
        MeasuredDrawing sparse = new MeasuredDrawing(everyFortieth(cold.x()), everyFortieth(cold.y()), 200, 150, 0, 0);
        assertThat(sparse.quality(spot(0))).isGreaterThan(22);
    }

    private static double[] everyFortieth(double[] values) {
        return IntStream.range(0, values.length / 40)
                .mapToDouble(i -> values[40 * i])
                .toArray();
    }
}
