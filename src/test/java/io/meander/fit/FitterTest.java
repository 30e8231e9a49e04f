package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.meander.InputException;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.fit.Spec.Shape;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FitterTest {
    private static Spec.Builder small(Shape shape) {
        return Spec.builder().shape(shape).points(1500);
    }

    private static GreyImage spot(int time) {
        return TestScenes.spot(200, 150, time);
    }

    private static MeasuredDrawing draw(Fitter fitter, GreyImage image) {
        return MeasuredDrawing.of(fitter.update(image)).assertAdmissible();
    }

    @ParameterizedTest
    @CsvSource({"CURVE, 28", "DOTS, 42"})
    void aMovingSceneIsFollowedWarmInSmallStepsAndFewDiagrams(Shape shape, double quality) {
        Fitter fitter = new Fitter(small(shape).build());
        MeasuredDrawing last = draw(fitter, spot(0));
        long cold = fitter.diagrams();
        assertThat(cold).isLessThan(60);

        for (int time = 1; time <= 30; time++) {
            Trajectory trajectory = fitter.update(spot(time));
            MeasuredDrawing drawing = MeasuredDrawing.of(trajectory).assertAdmissible();
            assertThat(trajectory.isWarm()).isTrue();
            assertThat(drawing.medianMove(last)).isBetween(1e-4, 0.1);
            assertThat(drawing.quality(spot(time).darkness())).isGreaterThan(quality);
            last = drawing;
        }
        assertThat(fitter.diagrams() - cold).isLessThanOrEqualTo(3 * 30);
    }

    @Test
    void aWarmUpdateAllocatesLittleBeyondItsResult() {
        Fitter fitter = new Fitter(Spec.defaults());
        Density density = TestScenes.spot(640, 480, 0).darkness();
        fitter.update(density);
        fitter.update(density);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long before = threads.getCurrentThreadAllocatedBytes();
        fitter.update(density);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(256L * 8192);
    }

    @ParameterizedTest
    @EnumSource
    void aSceneCutIsDrawnAsWellAsAFirstFrame(Shape shape) {
        Fitter fitter = new Fitter(small(shape).build());
        fitter.update(spot(0));
        GreyImage ramp = TestScenes.ramp(200, 150);
        double fresh = draw(new Fitter(small(shape).build()), ramp).quality(ramp.darkness());

        Trajectory afterCut = fitter.update(ramp);

        assertThat(afterCut.isWarm()).isFalse();
        assertThat(MeasuredDrawing.of(afterCut).assertAdmissible().quality(ramp.darkness()))
                .isCloseTo(fresh, within(0.01));
    }

    @Test
    void afterACutDotsTakeTheNumbersOfOldOnesNearby() {
        Fitter fitter = new Fitter(small(Shape.DOTS).build());
        MeasuredDrawing before = draw(fitter, spot(0));

        assertThat(draw(fitter, TestScenes.ramp(200, 150)).medianMove(before) * before.spacing())
                .isLessThan(75);
    }

    @ParameterizedTest
    @EnumSource
    void aWhiteFrameHoldsTheShapeAndABlackOneSpreadsIt(Shape shape) {
        Fitter fitter = new Fitter(small(shape).build());
        MeasuredDrawing before = draw(fitter, spot(0));

        assertThat(draw(fitter, TestScenes.flat(200, 150, 1)).hasSamePoints(before))
                .isTrue();
        GreyImage black = TestScenes.flat(200, 150, 0);
        assertThat(draw(fitter, black).quality(black.darkness())).isGreaterThan(27);
        assertThat(draw(fitter, spot(0)).quality(spot(0).darkness())).isGreaterThan(27);
    }

    @Test
    void aFirstFrameWithoutMassIsRefusedAndChangesNothing() {
        Fitter fitter = new Fitter(small(Shape.CURVE).build());

        assertThatThrownBy(() -> fitter.update(TestScenes.flat(20, 20, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("all white");
        assertThat(fitter.checkpoint()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"CURVE, 400, 300", "CURVE, 100, 75", "DOTS, 400, 300", "DOTS, 260, 150"})
    void aNewFrameSizeStretchesTheShape(Shape shape, int width, int height) {
        Fitter fitter = new Fitter(small(shape).build());
        fitter.update(spot(0));
        GreyImage resized = TestScenes.spot(width, height, 0);

        Trajectory trajectory = fitter.update(resized);

        assertThat(trajectory.isWarm()).isTrue();
        assertThat(trajectory.width()).isEqualTo(width);
        assertThat(MeasuredDrawing.of(trajectory).assertAdmissible().quality(resized.darkness()))
                .isGreaterThan(28);
    }

    @Test
    void newBoundsHoldAtOnceAndANewCountStartsCold() {
        Fitter fitter = new Fitter(small(Shape.CURVE).build());
        fitter.update(spot(0));

        fitter.setSpec(small(Shape.CURVE).maxStep(2).maxAccel(0.4).build());
        MeasuredDrawing tight = draw(fitter, spot(0));
        assertThat(new double[] {tight.maxStep(), tight.maxAccel()}).containsExactly(2, 0.4);

        fitter.setSpec(small(Shape.CURVE).points(700).build());
        Trajectory fewer = fitter.update(spot(0));
        assertThat(fewer.size()).isEqualTo(700);
        assertThat(fewer.isWarm()).isFalse();
    }

    @Test
    void lightAttractsAsDarkDoesInTheNegative() {
        GreyImage disc = TestScenes.disc(100, 100, 0.4);
        GreyImage negative = TestScenes.of(100, 100, (x, y) -> 1 - disc.at((int) (100 * x), (int) (100 * y)));
        Fitter light =
                new Fitter(small(Shape.DOTS).density(Spec.Attraction.LIGHT).build());

        assertThat(draw(light, negative)
                        .hasSamePoints(draw(new Fitter(small(Shape.DOTS).build()), disc)))
                .isTrue();
    }

    @Test
    void dotsStayOnADiscThatMovesOverWhite() {
        Fitter fitter = new Fitter(small(Shape.DOTS).build());
        for (int time = 0; time < 15; time++) {
            double centre = 0.3 + 0.01 * time;
            MeasuredDrawing dots = draw(fitter, TestScenes.disc(120, 120, centre));
            for (int i = 0; i < 1500; i++) {
                assertThat(Math.hypot(dots.x()[i] - 120 * centre, dots.y()[i] - 60))
                        .isLessThan(32);
            }
        }
    }

    @Test
    void islandsOnWhiteCostNoMoreDiagramsAndLeaveNoDotBetweenThem() {
        GreyImage squares =
                TestScenes.of(200, 150, (x, y) -> (int) (10 * x) % 2 == 1 && (int) (7 * y) % 2 == 1 ? 0 : 1);
        Fitter fitter = new Fitter(small(Shape.DOTS).points(4000).build());

        MeasuredDrawing dots = draw(fitter, squares);

        assertThat(fitter.diagrams()).isLessThan(60);
        for (int i = 0; i < 4000; i++) {
            assertThat(squares.at((int) dots.x()[i], (int) dots.y()[i])).isZero();
        }
    }

    @Test
    void paperThatIsNotQuiteWhiteDoesNotDragTheCurveApart() {
        GreyImage disc = TestScenes.of(300, 300, (x, y) -> Math.hypot(x - 0.5, y - 0.5) < 0.33 ? 0 : 254 / 255.0);

        assertThat(draw(new Fitter(Spec.defaults()), disc).quality(disc.darkness()))
                .isGreaterThan(19);
    }

    /** Equal dots on a flat density cannot beat hexagons, and should come close to them. */
    @Test
    void theReportedDistanceIsJustAboveThatOfAHoneycomb() {
        Trajectory dots = new Fitter(small(Shape.DOTS).build()).update(TestScenes.flat(200, 150, 0));

        double honeycomb =
                Math.sqrt(5 / (18 * Math.sqrt(3))) * MeasuredDrawing.of(dots).spacing();
        assertThat(dots.w2()).isBetween(honeycomb, 1.03 * honeycomb);
    }

    @ParameterizedTest
    @EnumSource
    void theResultDependsOnTheSeedAndNotOnThreadsOrEarlierWork(Shape shape) throws Exception {
        Spec spec = small(shape).build();
        MeasuredDrawing expected = draw(new Fitter(spec), spot(0));

        for (int threads : new int[] {1, 5}) {
            Fitter used = new Fitter(Spec.builder().points(3000).build());
            used.update(TestScenes.ramp(90, 200));
            used.setSpec(spec);
            used.restore(null);
            ForkJoinPool pool = new ForkJoinPool(threads);
            assertThat(pool.submit(() -> draw(used, spot(0))).get().hasSamePoints(expected))
                    .isTrue();
            pool.shutdown();
        }
        assertThat(draw(new Fitter(small(shape).seed(1).build()), spot(0)).hasSamePoints(expected))
                .isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void aRestoredFitterGoesOnExactlyAsTheFirstWould(Shape shape) {
        Fitter first = new Fitter(small(shape).build());
        first.update(spot(0));
        first.update(spot(1));
        Fitter second = new Fitter(small(shape).build());

        second.restore(Checkpoint.fromBytes(first.checkpoint().orElseThrow().toBytes()));

        assertThat(draw(second, spot(2)).hasSamePoints(draw(first, spot(2)))).isTrue();
    }

    @Test
    void aCutOffOrNewerCheckpointIsRefused() {
        Fitter fitter = new Fitter(Spec.builder().points(5).build());
        fitter.update(spot(0));
        byte[] bytes = fitter.checkpoint().orElseThrow().toBytes();

        for (int length = 0; length < bytes.length; length++) {
            byte[] part = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Checkpoint.fromBytes(part)).hasMessageContaining("damaged or cut off");
        }
        bytes[3] = 99;
        assertThatThrownBy(() -> Checkpoint.fromBytes(bytes)).hasMessageContaining("format version 99");
    }
}
