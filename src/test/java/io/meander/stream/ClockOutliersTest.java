package io.meander.stream;

import static io.meander.stream.VehicleReports.OUT;
import static io.meander.stream.VehicleReports.planned;
import static io.meander.stream.VehicleReports.secondsHome;
import static io.meander.stream.VehicleReports.standing;
import static io.meander.stream.VehicleReports.start;
import static io.meander.stream.VehicleReports.warnings;
import static io.meander.testing.Village.AREA;
import static io.meander.testing.Village.EAST;
import static io.meander.testing.Village.WEST;
import static io.meander.testing.Village.event;
import static io.meander.testing.Village.places;
import static io.meander.testing.Village.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times that are far from a stream's clock. Its records are dated about {@link #NOW}. */
class ClockOutliersTest {
    private static final double NOW = Bench.EPOCH;
    private static final double DAY = 86_400;
    private static final double YEAR = 365 * DAY;
    private static final double FUTURE = NOW + 37 * YEAR;

    private static final String PLANE =
            "{'type': 'spec', 'shape': 'dots', 'points': 20, 'width': 60, 'height': 40, 'halfLife': 3600}";

    /** Each at a place of its own, which follows from {@code x}. */
    private static String events(int x, double... times) {
        List<String> items = IntStream.range(0, times.length)
                .mapToObj(k -> "{'x': " + x + ", 'y': " + (k + 1) + ", 'time': '" + OutlierRun.instant(times[k]) + "'}")
                .toList();
        return "{'type': 'events', 'events': " + items + "}";
    }

    private static void assertMass(Bench bench, double mass) {
        assertThat(bench.inputs().events().heaps().stream()
                        .mapToDouble(Tally.Heap::mass)
                        .sum())
                .isCloseTo(mass, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"0, 13505", "0, 0.5", "-7000, 13505", "-7000, 400", "0, -20000"})
    void oneOutlierIsRejectedAndThePatrolGoesOn(double startDays, double jumpDays) {
        double then = NOW + startDays * DAY;
        Bench bench = planned(then).send(standing(OUT, then + 600, ""));
        Bench undisturbed = planned(then).send(standing(OUT, then + 600, ""));
        String outlier = standing(OUT, then + jumpDays * DAY, "");

        bench.send(outlier).send(outlier).send(outlier).send(standing(OUT, then + 630, ""));
        undisturbed.send(standing(OUT, then + 630, ""));

        assertThat(bench.verdicts()).containsExactly("4 bad-update", "5 bad-update", "6 bad-update");
        assertThat(places(bench.last())).isEqualTo(places(undisturbed.last()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {37 * YEAR, -19.6 * YEAR, -3600})
    void threeThatAgreeResetTheClockButNotTheBatteryAndRestartsMakeNoDifference(double jump) {
        Bench bench = planned(NOW).send(standing(OUT, NOW, ", 'battery': 200"));
        Bench restarted = planned(NOW).send(standing(OUT, NOW, ", 'battery': 200"));

        for (int k = 1; k <= 4; k++) {
            bench.send(standing(OUT, NOW + jump + 30 * k, ""));
            restarted.restart().send(standing(OUT, NOW + jump + 30 * k, ""));
        }

        assertThat(bench.verdicts()).containsExactly("4 bad-update", "5 bad-update");
        assertThat(start(bench.last())).isEqualTo(NOW + jump + 120);
        assertThat(bench.last().at("/warnings/0/reason").asText()).endsWith("the battery has 80 s left");
        assertThat(restarted.stored).isEqualTo(bench.stored);
    }

    @Test
    void aClockThatHasStoppedDoesNotStopTheBattery() {
        Bench bench = planned(NOW).send(standing(OUT, NOW, ", 'battery': 200"));
        for (int k = 0; k < 4; k++) {
            bench.idle(39).restart().send(standing(OUT, NOW, ""));
        }

        assertThat(bench.rejected).isEmpty();
        assertThat(bench.last().at("/warnings/0/reason").asText()).endsWith("the battery has 40 s left");
    }

    @Test
    void aReplayedClockThatJumpsThereAndBackGivesNoBatteryBack() {
        Bench bench = planned(NOW).send(standing(OUT, NOW, ", 'battery': 600"));
        for (double time : new double[] {FUTURE, FUTURE + 1, FUTURE + 2, NOW + 530, NOW + 540, NOW + 550}) {
            bench.restart().send(standing(OUT, time, ""));
        }

        assertThat(bench.last().at("/warnings/0/reason").asText()).endsWith("the battery has 50 s left");
    }

    @Test
    void outliersThatDisagreeOrAreInterruptedAndDelayedPositionsResetNothing() {
        Bench bench = planned(NOW);
        for (double time : new double[] {
            NOW,
            FUTURE,
            FUTURE + YEAR,
            FUTURE + 2 * YEAR,
            FUTURE + 2 * YEAR + 1,
            NOW + 50,
            FUTURE + 2 * YEAR + 2,
            NOW + 10,
            NOW + 20,
            NOW + 30
        }) {
            bench.queue(standing(OUT, time, ""));
        }
        bench.work();

        assertThat(bench.rejected).hasSize(8);
        assertThat(start(bench.last())).isEqualTo(NOW + 50);
    }

    @Test
    void aFirstPositionIsAnOutlierTooAndOneWithoutAFixHoldsUpNothing() {
        Bench ahead = planned(NOW).send(standing(OUT, FUTURE, "")).send(standing(OUT, NOW, ""));
        Bench behind = planned(NOW).send(standing(OUT, 0, ", 'battery': 200")).send(standing(OUT, NOW, ""));

        assertThat(ahead.verdicts()).containsExactly("3 bad-update");
        assertThat(ahead.rejected.get(0).reason()).contains("2061", "clock");
        assertThat(start(ahead.last())).isEqualTo(NOW);
        assertThat(warnings(behind.last())).isEmpty();
        assertThat(behind.rejected).isEmpty();
        assertThat(secondsHome(behind.last())).isLessThan(200);
    }

    @Test
    void aReplayedNightOfSilenceBeginsANewShiftUnlessTheClockThenGoesBack() {
        double then = NOW - 10 * YEAR;
        Bench bench = planned(then).send(standing(OUT, then + 900, "")).send(standing(OUT, then + DAY / 2, ""));
        assertThat(bench.rejected).isEmpty();
        assertThat(secondsHome(bench.last())).isGreaterThan(1000);

        bench.send(standing(OUT, then + 910, ""), standing(OUT, then + 920, ""), standing(OUT, then + 930, ""));

        assertThat(start(bench.last())).isEqualTo(then + 930);
        assertThat(warnings(bench.last())).containsExactly("low-battery");
    }

    @Test
    void aFuturePositionThatAnEarlierReleaseHasStoredGivesWay() {
        Bench bench = planned(FUTURE).send(standing(OUT, FUTURE, ""));
        bench.stored =
                StreamState.fromBytes(bench.stored).withClocks(ClockState.NONE).toBytes();

        bench.restart().send(standing(OUT, NOW, ""), standing(OUT, NOW + 1, ""), standing(OUT, NOW + 2, ""));

        assertThat(bench.verdicts()).containsExactly("4 bad-update", "5 bad-update");
        assertThat(start(bench.last())).isEqualTo(NOW + 2);
    }

    @Test
    void aVehicleWhoseClockIsAheadMayBeSilentForANight() {
        Bench bench = planned(NOW).send(standing(OUT, NOW + DAY / 2, ""));

        bench.idle((long) DAY / 2).send(standing(10, NOW + DAY, ""));

        assertThat(bench.rejected).isEmpty();
        assertThat(start(bench.last())).isEqualTo(NOW + DAY);
    }

    @Test
    void aFutureEventIsLeftOutAloneOrAmongOthersAndAlsoAsTheFirst() {
        Bench bench = new Bench().send(PLANE).send(events(5, FUTURE)).send(events(10, NOW));

        bench.send(events(20, NOW + 3 * DAY)).send(events(30, NOW, FUTURE, NOW));

        assertThat(bench.verdicts()).containsExactly("1 bad-update", "3 bad-update", "4 bad-update kept");
        assertThat(bench.rejected.get(2).reason()).contains("1 of the 3 events", "2061");
        assertThat(bench.fields("/source/offset")).containsExactly("2", "4");
        assertMass(bench, 3);
    }

    @Test
    void threeFutureEventsResetTheClockAndATrueOneSetsItBackWithNoMassLost() {
        Bench bench = new Bench().send(PLANE).send(events(10, NOW));
        for (int k = 0; k < 3; k++) {
            bench.restart().send(events(20 + k, FUTURE + k));
        }
        assertThat(bench.inputs().events().newest()).isEqualTo(FUTURE + 2);
        assertMass(bench, 2);

        bench.restart().send(events(30, NOW + 10));

        assertThat(bench.verdicts()).containsExactly("2 bad-update", "3 bad-update");
        assertThat(bench.inputs().events().newest()).isEqualTo(NOW + 10);
        assertMass(bench, 3);
    }

    @Test
    void aStoredFutureEventDoesNotSilenceLaterOnes() {
        Bench bench = new Bench().send(PLANE.replace(", 'halfLife': 3600", "")).send(events(10, FUTURE));

        bench.send(PLANE).restart().send(events(20, NOW), events(30, NOW + 3600));

        assertThat(bench.rejected).isEmpty();
        assertMass(bench, 2);
    }

    @Test
    void oldEventsMayComeInAnyOrderAndWithAnyGapsAndASimulationMayRunAhead() {
        Bench bench = new Bench().send(PLANE);

        bench.send(events(10, NOW - 20 * YEAR), events(11, NOW - 5 * YEAR), events(12, NOW));
        bench.send(events(13, NOW - YEAR), events(14, NOW - YEAR + 1), events(15, NOW - YEAR + 2));
        assertMass(bench, 1);
        bench.send(events(16, NOW + 2.4 * DAY, NOW + 0.8 * DAY, NOW + 1.6 * DAY));

        assertThat(bench.rejected).isEmpty();
        assertThat(bench.inputs().events().newest()).isEqualTo(NOW + 2.4 * DAY);
    }

    @Test
    void aPatrolLeavesOutAFutureEventUnlessItsVehicleHasThatTime() {
        String future = event(EAST, ", 'time': " + (long) FUTURE);
        Bench bench = new Bench().send(spec(AREA).replace("'points'", "'halfLife': 3600, 'points'"));
        bench.send(event(WEST, ""), future);
        assertThat(start(bench.last())).isEqualTo(NOW + 1);

        bench.send(standing(OUT, FUTURE, ""), standing(OUT, FUTURE + 1, ""), standing(OUT, FUTURE + 2, ""), future);

        assertThat(bench.verdicts()).containsExactly("2 bad-update", "3 bad-update", "4 bad-update");
        assertMass(bench, 2);
    }
}
