package io.meander.format;

import static io.meander.format.Samples.spec;
import static io.meander.format.Samples.square;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.fit.Spec.Shape;
import io.meander.fit.Trajectories;
import io.meander.fit.Trajectory;
import io.meander.plot.Machine;
import io.meander.plot.Paper;
import io.meander.plot.Pens;
import io.meander.plot.Sheet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GcodeTest {
    private static final Trajectory DASHES = square(spec(Shape.DASHES), 40);

    private static Grbl run(Trajectory trajectory, Machine machine) {
        return run(trajectory, Sheet.DEFAULT, machine);
    }

    private static Grbl run(Trajectory trajectory, Sheet sheet, Machine machine) {
        byte[] code = OutputFormat.GCODE.write(trajectory, Samples.on(sheet, Pens.DEFAULT, machine));
        return new Grbl(new String(code, UTF_8), sheet.paper().height());
    }

    @Test
    void thePenRestsForItsDelaysInSeconds() {
        Grbl grbl = run(DASHES, new Machine.Plotter(1200, List.of("M5"), List.of("M3 S90"), 0.4, 0.25));

        assertThat(grbl.restsAfterUp).hasSize(20).containsOnly(0.4);
        assertThat(grbl.restsAfterDown).hasSize(20).containsOnly(0.25);
        assertThat(grbl.hasEnded).isTrue();
    }

    @Test
    void theUsersLinesChangeNeitherFeedNorUnitsNorModeOfTheDrawing() {
        Grbl grbl = run(DASHES, new Machine.Plotter(3000, List.of("G20 G91", "G0 Z0.1"), List.of("G1 Z0 F200"), 0, 0));

        assertThat(grbl.drawingFeeds).containsOnly(3000.0);
        assertThat(grbl.drawn.lines).isEqualTo(run(DASHES, Machine.DEFAULT).drawn.lines);
        assertThat(grbl.secondsOfDwell).isZero();
    }

    @Test
    void tinyAndHugeNumbersHaveNoExponentAndFitTheLine() {
        Trajectory corners = Trajectories.of(spec(Shape.CURVE).build(), 9, 9, 1e-7, 9 - 1e-7, 8.9999991, 1e-4);
        Sheet huge = new Sheet(Paper.parse("5000x5000cm"), 0, 0.01);

        Grbl grbl = run(corners, huge, new Machine.Plotter(1e6, List.of("G0 Z3"), List.of("G1 Z0"), 1e-9, 1e-3));

        assertThat(grbl.drawn.extent().getWidth()).isBetween(49_999.0, 50_000.0);
    }

    @Test
    void itPausesOnceBetweenTwoPens() {
        assertThat(run(square(spec(Shape.DOTS).color(true), 50), Machine.DEFAULT).pauses)
                .isOne();
        assertThat(run(DASHES, Machine.DEFAULT).pauses).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aLaserBurnsEveryMarkWhileItMovesAndNothingElse(Shape shape) {
        Grbl grbl = run(square(spec(shape).color(true), 60), new Machine.Laser(900, 450, 1000));

        assertThat(grbl.drawn.lines).isEqualTo(run(square(spec(shape), 60), Machine.DEFAULT).drawn.lines);
        assertThat(grbl.drawn.lines).isNotEmpty().allMatch(line -> line.length() > 0.09);
        assertThat(grbl.burningPowers).containsOnly(450.0);
        assertThat(grbl.drawingFeeds).containsOnly(900.0);
        assertThat(List.of(grbl.secondsOfDwell, grbl.mostPowerInTravel, (double) grbl.pauses))
                .containsOnly(0.0);
        assertThat(grbl.spindle).isEqualTo(5);
    }
}
