package io.meander.format.trajectory;

import static io.meander.format.trajectory.SampleTrajectories.spec;
import static io.meander.format.trajectory.SampleTrajectories.square;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.fit.Spec.Shape;
import io.meander.fit.Trajectories;
import io.meander.fit.Trajectory;
import io.meander.plot.GcodeMachine;
import io.meander.plot.PaperSize;
import io.meander.plot.PenSet;
import io.meander.plot.SheetSetup;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrajectoryGcodeTest {
    private static final Trajectory DASHES = square(spec(Shape.DASHES), 40);

    private static GrblSimulator run(Trajectory trajectory, GcodeMachine machine) {
        return run(trajectory, SheetSetup.DEFAULT, machine);
    }

    private static GrblSimulator run(Trajectory trajectory, SheetSetup sheet, GcodeMachine machine) {
        byte[] code = TrajectoryFormat.GCODE.write(trajectory, SampleTrajectories.on(sheet, PenSet.DEFAULT, machine));
        return new GrblSimulator(new String(code, UTF_8), sheet.paper().height());
    }

    @Test
    void thePenRestsForItsDelaysInSeconds() {
        GrblSimulator grbl =
                run(DASHES, new GcodeMachine.PenPlotter(1200, List.of("M5"), List.of("M3 S90"), 0.4, 0.25));

        assertThat(grbl.restsAfterUp).hasSize(20).containsOnly(0.4);
        assertThat(grbl.restsAfterDown).hasSize(20).containsOnly(0.25);
        assertThat(grbl.hasEnded).isTrue();
    }

    @Test
    void theUsersLinesChangeNeitherFeedNorUnitsNorModeOfTheDrawing() {
        GrblSimulator grbl = run(
                DASHES, new GcodeMachine.PenPlotter(3000, List.of("G20 G91", "G0 Z0.1"), List.of("G1 Z0 F200"), 0, 0));

        assertThat(grbl.drawingFeeds).containsOnly(3000.0);
        assertThat(grbl.drawn.lines).isEqualTo(run(DASHES, GcodeMachine.DEFAULT).drawn.lines);
        assertThat(grbl.secondsOfDwell).isZero();
    }

    @Test
    void tinyAndHugeNumbersHaveNoExponentAndFitTheLine() {
        Trajectory corners = Trajectories.of(spec(Shape.CURVE).build(), 9, 9, 1e-7, 9 - 1e-7, 8.9999991, 1e-4);
        SheetSetup huge = new SheetSetup(PaperSize.parse("5000x5000cm"), 0, 0.01);

        GrblSimulator grbl =
                run(corners, huge, new GcodeMachine.PenPlotter(1e6, List.of("G0 Z3"), List.of("G1 Z0"), 1e-9, 1e-3));

        assertThat(grbl.drawn.extent().getWidth()).isBetween(49_999.0, 50_000.0);
    }

    @Test
    void itPausesOnceBetweenTwoPens() {
        assertThat(run(square(spec(Shape.DOTS).color(true), 50), GcodeMachine.DEFAULT).pauses)
                .isOne();
        assertThat(run(DASHES, GcodeMachine.DEFAULT).pauses).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aLaserBurnsEveryMarkWhileItMovesAndNothingElse(Shape shape) {
        GrblSimulator grbl = run(square(spec(shape).color(true), 60), new GcodeMachine.Laser(900, 450, 1000));

        assertThat(grbl.drawn.lines).isEqualTo(run(square(spec(shape), 60), GcodeMachine.DEFAULT).drawn.lines);
        assertThat(grbl.drawn.lines).isNotEmpty().allMatch(line -> line.length() > 0.09);
        assertThat(grbl.burningPowers).containsOnly(450.0);
        assertThat(grbl.drawingFeeds).containsOnly(900.0);
        assertThat(List.of(grbl.secondsOfDwell, grbl.mostPowerInTravel, (double) grbl.pauses))
                .containsOnly(0.0);
        assertThat(grbl.spindle).isEqualTo(5);
    }
}
