package io.meander.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.testing.TestScenes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InkBudgetTest {
    private static final SheetSetup CARD = new SheetSetup(PaperSize.parse("80x50"), 5, 0.5);

    /** From white on the left to black on the right. */
    private static final GreyImage RAMP = TestScenes.of(160, 96, (x, y) -> 1 - x);

    @ParameterizedTest
    @CsvSource({"CURVE, EQUAL", "DOTS, EQUAL", "DOTS, FREE", "DASHES, EQUAL"})
    void thePenDrawsARampInItsTonesAndLeavesTheDarksOpen(Spec.Shape shape, Spec.Weights weights) {
        Spec spec =
                InkBudget.sizeSpec(Spec.builder().shape(shape).weights(weights).build(), RAMP.darkness(), CARD, 99_999);
        Trajectory trajectory = new Fitter(spec).update(RAMP);

        PlotSettings pen = new PlotSettings(CARD, true, true, PenSet.DEFAULT, 0, 1, GcodeMachine.DEFAULT);
        double[] greys = RasterRendererTest.bands(RasterRenderer.render(trajectory, pen), 0, 5);

        assertThat(greys).containsExactly(new double[] {0.9, 0.7, 0.5, 0.3, 0.1}, within(0.15));
        assertThat(greys[4]).isGreaterThan(0.1);
    }

    @Test
    void whatTheUserGaveIsKept() {
        Spec curve = Spec.builder()
                .minRadius(7)
                .pins(List.of(new Spec.Pin(8000, 1, 1)))
                .build();
        Spec dashes = Spec.builder().shape(Spec.Shape.DASHES).dashLength(9).build();

        Spec chosen = InkBudget.sizeSpec(curve, RAMP.darkness(), CARD, 99_999);

        assertThat(chosen.minRadius()).hasValue(7);
        assertThat(chosen.points()).isEqualTo(8001);
        assertThat(InkBudget.sizeSpec(dashes, RAMP.darkness(), CARD, 99_999).dashLength())
                .hasValue(9);
    }
}
