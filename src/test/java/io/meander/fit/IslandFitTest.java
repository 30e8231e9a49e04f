package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.GreyImage;
import io.meander.fit.Spec.Shape;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dark shapes on white, still and moving. */
class IslandFitTest {
    private static final int POINTS = 2500;

    private static Fitter fitter(Shape shape) {
        return new Fitter(Spec.builder()
                .shape(shape)
                .points(shape == Shape.DASHES ? POINTS / 2 : POINTS)
                .build());
    }

    private static boolean isInVoid(MeasuredDrawing drawing, int i, double[][] discs) {
        return Arrays.stream(discs)
                .allMatch(disc -> Math.hypot(drawing.x()[i] - disc[0], drawing.y()[i] - disc[1]) > disc[2] + 3);
    }

    /** Runs of points on white: strokes of a curve, or stray dots. */
    private static long strokes(MeasuredDrawing drawing, double[][] discs) {
        return IntStream.range(0, POINTS)
                .filter(i -> isInVoid(drawing, i, discs) && (i == 0 || !isInVoid(drawing, i - 1, discs)))
                .count();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 254 / 255.0})
    void aCurveCrossesOnceFromEachIslandToTheNext(double paper) {
        double[][] discs = IntStream.range(0, 12)
                .mapToObj(k -> new double[] {30 + k % 4 * 60, 30 + 60 * Math.floorDiv(k, 4), 10 + k % 5 * 2})
                .toArray(double[][]::new);
        Fitter fitter = fitter(Shape.CURVE);

        MeasuredDrawing curve = TrajectoryAssertions.assertMeetsSpec(fitter.update(TestScenes.discs(paper, discs)));

        assertThat(strokes(curve, discs)).isEqualTo(11);
        assertThat(IntStream.range(0, POINTS - 1)
                        .filter(i -> isInVoid(curve, i, discs))
                        .mapToDouble(i -> TrajectoryAssertions.step(curve, i))
                        .sum())
                .isLessThan(11 * 40);
        assertThat(fitter.diagrams()).isLessThan(40);
    }

    @Test
    void aCurveGoesStraightToPinsOnWhite() {
        double[][] disc = {{120, 90, 40}};
        List<Spec.Pin> ends = List.of(new Spec.Pin(0, 0, 90), new Spec.Pin(POINTS - 1, 240, 90));
        Spec spec = Spec.builder()
                .points(POINTS)
                .length(2500)
                .minRadius(2)
                .pins(ends)
                .build();

        MeasuredDrawing curve =
                TrajectoryAssertions.assertMeetsSpec(new Fitter(spec).update(TestScenes.discs(1, disc)));

        assertThat(IntStream.range(0, POINTS)
                        .filter(i -> isInVoid(curve, i, disc))
                        .count())
                .isLessThan(2 * 85);
    }

    @Test
    void aCurveStaysOnTheTeethOfAComb() {
        GreyImage comb = TestScenes.of(240, 180, (x, y) -> y > 0.8 || (y > 0.1 && (int) (12 * x) % 2 == 0) ? 0 : 1);

        MeasuredDrawing curve =
                TrajectoryAssertions.assertMeetsSpec(fitter(Shape.CURVE).update(comb));

        assertThat(IntStream.range(0, POINTS).filter(i -> curve.y()[i] < 140 && Math.abs(curve.x()[i] % 40 - 30) < 7))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void islandsThatMoveGrowAndShrinkAreFollowedWarmInFewDiagrams(Shape shape) {
        Fitter fitter = fitter(shape);
        long cold = 0;
        for (int time = 0; time <= 20; time++) {
            double[][] discs = {{45 + 2 * time, 50 + time, 20 + 0.5 * time}, {190 - time, 130, 36 - 0.5 * time}};
            Trajectory trajectory = fitter.update(TestScenes.discs(1, discs));
            MeasuredDrawing drawing = TrajectoryAssertions.assertMeetsSpec(trajectory);
            cold = time == 0 ? fitter.diagrams() : cold;

            assertThat(trajectory.isWarm()).isEqualTo(time > 0);
            assertThat(strokes(drawing, discs)).isEqualTo(shape == Shape.CURVE ? 1 : 0);
            assertThat(drawing.quality(TestScenes.discs(1, discs).darkness())).isGreaterThan(28);
        }
        assertThat(fitter.diagrams() - cold).isLessThan(7 * 20);
    }

    /** No shift of the whole follows these discs, which touch. */
    @Test
    void dotsOnAShapeThatBendsLeaveNoStrays() {
        Fitter fitter = fitter(Shape.DOTS);
        for (int time = 0; time < 25; time++) {
            double swing = 0.06 * time;
            double[][] discs = IntStream.range(-3, 4)
                    .mapToObj(k ->
                            new double[] {120 + 20 * k * Math.cos(swing), 60 + 20 * Math.abs(k) * Math.sin(swing), 13})
                    .toArray(double[][]::new);

            assertThat(strokes(MeasuredDrawing.of(fitter.update(TestScenes.discs(1, discs))), discs))
                    .isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSmallNewIslandGetsItsShareAtOnce(Shape shape) {
        double[] old = {70, 90, 50};
        Fitter fitter = fitter(shape);
        fitter.update(TestScenes.discs(1, old));

        MeasuredDrawing drawing = TrajectoryAssertions.assertMeetsSpec(
                fitter.update(TestScenes.discs(1, old, new double[] {200, 40, 6})));

        assertThat((double) Arrays.stream(drawing.x()).filter(x -> x > 193).count())
                .isCloseTo(POINTS * 36.0 / 2536, within(7.0));
    }

    @ParameterizedTest
    @EnumSource
    void stillIslandsStayStill(Shape shape) {
        GreyImage picture =
                TestScenes.discs(1, new double[] {50, 50, 25}, new double[] {180, 120, 35}, new double[] {60, 150, 8});
        Fitter fitter = fitter(shape);
        MeasuredDrawing last = MeasuredDrawing.of(fitter.update(picture));

        for (int time = 0; time < 5; time++) {
            MeasuredDrawing drawing = MeasuredDrawing.of(fitter.update(picture));
            assertThat(drawing.medianMove(last)).isLessThan(0.03);
            last = drawing;
        }
    }
}
