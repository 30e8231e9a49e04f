package io.meander.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Spec.Attraction;
import io.meander.fit.Spec.Shape;
import io.meander.fit.Spec.Weights;
import io.meander.fit.Trajectories;
import io.meander.fit.Trajectory;
import io.meander.testing.TestScenes;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RasterRendererTest {
    private static final int BANDS = 8;

    /** From white on the left to black on the right. */
    private static final GreyImage RAMP = TestScenes.of(160, 96, (x, y) -> 1 - x);

    private static PlotSettings scaled(double scale) {
        return new PlotSettings(SheetSetup.DEFAULT, false, false, PenSet.DEFAULT, 0, scale, GcodeMachine.DEFAULT);
    }

    /** The mean of one channel in each of {@code count} upright bands, from 0 to 1. */
    static double[] bands(BufferedImage image, int channel, int count) {
        int width = image.getWidth() / count;
        return IntStream.range(0, count)
                .mapToObj(band ->
                        image.getRaster().getSamples(band * width, 0, width, image.getHeight(), channel, (int[]) null))
                .mapToDouble(samples -> Arrays.stream(samples).average().orElseThrow() / 255)
                .toArray();
    }

    private static double[] ramp(double left, double right) {
        return IntStream.range(0, BANDS)
                .mapToDouble(band -> left + (right - left) * (band + 0.5) / BANDS)
                .toArray();
    }

    private static double inkedArea(Trajectory trajectory, PlotSettings settings) {
        return (1 - bands(RasterRenderer.render(trajectory, settings), 0, 1)[0])
                * trajectory.width()
                * trajectory.height();
    }

    /** Two curves that go to and fro, at the left and at {@code x}. */
    private static Trajectory twoScribbles(double x) {
        double[] xy = IntStream.range(0, 200)
                .mapToDouble(k -> k % 2 == 0 ? (k < 100 ? 9 : x) : 9 + 2 * (k % 4))
                .toArray();
        return Trajectories.of(Spec.builder().curves(2).build(), 90, 90, 0.005, new float[0], new int[0], xy);
    }

    @Test
    void theWayFromOneCurveToTheNextGetsNoInkAndThinsNoPen() {
        assertThat(bands(RasterRenderer.render(twoScribbles(80), PlotSettings.DEFAULT), 0, 3)[1])
                .isOne();
        assertThat(new UniformPenWidth(twoScribbles(80)).width(0))
                .isEqualTo(new UniformPenWidth(twoScribbles(40)).width(0));
    }

    /** At a scale of a half, marks are thinner than a pixel. */
    @ParameterizedTest
    @CsvSource({
        "CURVE, EQUAL, DARK", "CURVE, EQUAL, LIGHT", "CURVE, FREE, DARK",
        "DOTS, EQUAL, DARK", "DOTS, EQUAL, LIGHT", "DOTS, FREE, DARK",
        "DASHES, EQUAL, DARK", "DASHES, FREE, LIGHT"
    })
    void aGreyRampKeepsItsTonesAtAnySize(Shape shape, Weights weights, Attraction density) {
        Spec spec = Spec.builder()
                .shape(shape)
                .weights(weights)
                .density(density)
                .points(3000)
                .build();
        Trajectory trajectory = new Fitter(spec).update(RAMP);

        for (double scale : new double[] {0.5, 1, 4}) {
            BufferedImage image = RasterRenderer.render(trajectory, scaled(scale));

            assertThat(image.getWidth()).isEqualTo((int) (160 * scale));
            assertThat(bands(image, 0, BANDS)).containsExactly(ramp(1, 0), within(0.02));
        }
    }

    /** Orange, at full strength, is (1, 0.4, 0). */
    @ParameterizedTest
    @EnumSource(names = {"DARK", "LIGHT"})
    void aRampOfOrangeKeepsItsTonesInEachChannel(Attraction density) {
        boolean isDark = density == Attraction.DARK;
        Spec.Builder spec = Spec.builder().shape(Shape.DOTS).density(density).points(3000);
        GreyImage grey = TestScenes.of(160, 96, (x, y) -> isDark ? 1 - x * 1.6 / 3 : x * 1.4 / 3);
        Trajectory dots = new Fitter(spec.build()).update(grey);
        int[] colors = IntStream.range(0, dots.size()).map(i -> 0xFF6600).toArray();
        double[] xy = IntStream.range(0, 2 * dots.size())
                .mapToDouble(k -> k % 2 == 0 ? dots.x(k / 2) : dots.y(k / 2))
                .toArray();
        Trajectory orange =
                Trajectories.of(spec.color(true).build(), 160, 96, dots.meanTone(), new float[0], colors, xy);

        BufferedImage image = RasterRenderer.render(orange, scaled(2));

        double[] full = {1, 0.4, 0};
        for (int channel = 0; channel < full.length; channel++) {
            assertThat(bands(image, channel, BANDS)).containsExactly(ramp(isDark ? 1 : 0, full[channel]), within(0.02));
        }
    }

    @Test
    void curvesThatRestTurnBackOrCloseLayDownAllTheirInk() {
        double[] xy = {20, 20, 20, 20, 20, 20, 20.01, 20, 40, 22, 20, 22, 30, 45};
        for (boolean closed : new boolean[] {false, true}) {
            Spec spec = Spec.builder().closed(closed).build();

            assertThat(inkedArea(Trajectories.of(spec, 64, 64, 0.05, new float[0], new int[0], xy), scaled(4)))
                    .isCloseTo(0.05 * 64 * 64, within(1.0));
        }
    }

    @Test
    void aDotIsRoundAndHasSoftEdges() {
        Spec spec = Spec.builder().shape(Shape.DOTS).build();
        Trajectory dot = Trajectories.of(spec, 40, 40, Math.PI / 16, new float[0], new int[0], 20.3, 20);

        BufferedImage image = RasterRenderer.render(dot, PlotSettings.DEFAULT);

        for (int i = 0; i < 40 * 40; i++) {
            double outside = Math.hypot(i % 40 + 0.5 - 20.3, Math.floorDiv(i, 40) + 0.5 - 20) - 10;
            assertThat(image.getRaster().getSample(i % 40, i / 40, 0) / 255.0)
                    .isCloseTo(Math.max(0, Math.min(1, outside + 0.5)), within(0.1));
        }
    }

    @Test
    void aShapeThatIsHeldOnABlankFrameStaysVisible() {
        Trajectory held = Trajectories.of(Spec.defaults(), 40, 40, 0, new float[0], new int[0], 9, 9, 30, 30);

        assertThat(inkedArea(held, PlotSettings.DEFAULT)).isBetween(40.0, 400.0);
    }

    /** On A4 a pixel of this picture is 1 mm, so the pen is half a pixel wide. */
    @Test
    void aRealPenHasItsWidthAndDarkensNothingTwice() {
        PlotSettings pen =
                new PlotSettings(SheetSetup.DEFAULT, false, true, PenSet.DEFAULT, 0, 1, GcodeMachine.DEFAULT);

        assertThat(inkedArea(Trajectories.of(Spec.defaults(), 190, 190, 10, 20, 170, 140), pen))
                .isCloseTo(100, within(1.0));
        assertThat(inkedArea(Trajectories.of(Spec.defaults(), 190, 190, 10, 20, 170, 20, 10, 20), pen))
                .isCloseTo(80, within(1.0));
    }
}
