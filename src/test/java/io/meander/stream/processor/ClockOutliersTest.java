package io.meander.stream.processor;

import static io.meander.stream.processor.VehicleReports.OUT;
import static io.meander.stream.processor.VehicleReports.planned;
import static io.meander.stream.processor.VehicleReports.secondsHome;
import static io.meander.stream.processor.VehicleReports.standing;
import static io.meander.stream.processor.VehicleReports.start;
import static io.meander.stream.processor.VehicleReports.warnings;
import static io.meander.testing.VillagePatrol.AREA;
import static io.meander.testing.VillagePatrol.EAST;
import static io.meander.testing.VillagePatrol.WEST;
import static io.meander.testing.VillagePatrol.event;
import static io.meander.testing.VillagePatrol.places;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.EventHistogram;
import io.meander.engine.ClockState;
import io.meander.engine.OutlierRun;
import io.meander.stream.store.StateRecord;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times that are far from a stream's clock. Its records are dated about {@link #NOW}. */
class ClockOutliersTest {
    private static final double NOW = PartitionHarness.EPOCH;
    private static final double DAY = 86_400;
    private static final double YEAR = 365 * DAY;
    private static final double FUTURE = NOW + 37 * YEAR;

    private static final String PLANE =
            "{'type': 'spec', 'shape': 'dots', 'points': 20, 'width': 60, 'height': 40, 'halfLife': 3600}";

    /** An update with events at these times, each at a place of its own in column {@code x}. */
    private static String events(int x, double... times) {
        List<String> items = IntStream.range(0, times.length)
                .mapToObj(k -> "{'x': " + x + ", 'y': " + (k + 1) + ", 'time': '" + OutlierRun.instant(times[k]) + "'}")
                .toList();
        return "{'type': 'events', 'events': " + items + "}";
    }

    private static void assertMass(PartitionHarness harness, double mass) {
        assertThat(harness.inputs().events().bins().stream()
                        .mapToDouble(EventHistogram.EventBin::mass)
                        .sum())
                .isCloseTo(mass, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"0, 13505", "0, 0.5", "-7000, 13505", "-7000, 400", "0, -20000"})
    void oneOutlierIsRejectedAndThePatrolGoesOn(double startDays, double jumpDays) {
        double then = NOW + startDays * DAY;
        PartitionHarness harness = planned(then).send(standing(OUT, then + 600, ""));
        PartitionHarness undisturbed = planned(then).send(standing(OUT, then + 600, ""));
        String outlier = standing(OUT, then + jumpDays * DAY, "");

        harness.send(outlier).send(outlier).send(outlier).send(standing(OUT, then + 630, ""));
        undisturbed.send(standing(OUT, then + 630, ""));

        assertThat(harness.verdicts()).containsExactly("4 bad-update", "5 bad-update", "6 bad-update");
        assertThat(places(harness.last())).isEqualTo(places(undisturbed.last()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {37 * YEAR, -19.6 * YEAR, -3600})
    void threeThatAgreeResetTheClockButNotTheBatteryAndRestartsMakeNoDifference(double jump) {
        PartitionHarness harness = planned(NOW).send(standing(OUT, NOW, ", 'battery': 200"));
        PartitionHarness restarted = planned(NOW).send(standing(OUT, NOW, ", 'battery': 200"));

        for (int k = 1; k <= 4; k++) {
            harness.send(standing(OUT, NOW + jump + 30 * k, ""));
            restarted.restart().send(standing(OUT, NOW + jump + 30 * k, ""));
        }

        assertThat(harness.verdicts()).containsExactly("4 bad-update", "5 bad-update");
        assertThat(start(harness.last())).isEqualTo(NOW + jump + 120);
        assertThat(harness.last().at("/warnings/0/reason").asText()).endsWith("the battery has 80 s left");
        assertThat(restarted.stored).isEqualTo(harness.stored);
    }

    @Test
    void aClockThatHasStoppedDoesNotStopTheBattery() {
        PartitionHarness harness = planned(NOW).send(standing(OUT, NOW, ", 'battery': 200"));
        for (int k = 0; k < 4; k++) {
            harness.idle(39).restart().send(standing(OUT, NOW, ""));
        }

        assertThat(harness.rejected).isEmpty();
        assertThat(harness.last().at("/warnings/0/reason").asText()).endsWith("the battery has 40 s left");
    }

    @Test
    void aReplayedClockThatJumpsThereAndBackGivesNoBatteryBack() {
        PartitionHarness harness = planned(NOW).send(standing(OUT, NOW, ", 'battery': 600"));
        for (double time : new double[] {FUTURE, FUTURE + 1, FUTURE + 2, NOW + 530, NOW + 540, NOW + 550}) {
            harness.restart().send(standing(OUT, time, ""));
        }

        assertThat(harness.last().at("/warnings/0/reason").asText()).endsWith("the battery has 50 s left");
    }

    @Test
    void outliersThatDisagreeOrAreInterruptedAndDelayedPositionsResetNothing() {
        PartitionHarness harness = planned(NOW);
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
            harness.queue(standing(OUT, time, ""));
        }
        harness.work();

        assertThat(harness.rejected).hasSize(8);
        assertThat(start(harness.last())).isEqualTo(NOW + 50);
    }

    @Test
    void aFirstPositionIsAnOutlierTooAndOneWithoutAFixHoldsUpNothing() {
        PartitionHarness ahead = planned(NOW).send(standing(OUT, FUTURE, "")).send(standing(OUT, NOW, ""));
        PartitionHarness behind =
                planned(NOW).send(standing(OUT, 0, ", 'battery': 200")).send(standing(OUT, NOW, ""));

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
        PartitionHarness harness =
                planned(then).send(standing(OUT, then + 900, "")).send(standing(OUT, then + DAY / 2, ""));
        assertThat(harness.rejected).isEmpty();
        assertThat(secondsHome(harness.last())).isGreaterThan(1000);

        harness.send(standing(OUT, then + 910, ""), standing(OUT, then + 920, ""), standing(OUT, then + 930, ""));

        assertThat(start(harness.last())).isEqualTo(then + 930);
        assertThat(warnings(harness.last())).containsExactly("low-battery");
    }

    @Test
    void aFuturePositionThatAnEarlierReleaseHasStoredGivesWay() {
        PartitionHarness harness = planned(FUTURE).send(standing(OUT, FUTURE, ""));
        StateRecord stored = StateRecord.fromBytes(harness.stored);
        harness.stored = stored.with(stored.state().withClocks(ClockState.NONE)).toBytes();

        harness.restart().send(standing(OUT, NOW, ""), standing(OUT, NOW + 1, ""), standing(OUT, NOW + 2, ""));

        assertThat(harness.verdicts()).containsExactly("4 bad-update", "5 bad-update");
        assertThat(start(harness.last())).isEqualTo(NOW + 2);
    }

    @Test
    void aVehicleWhoseClockIsAheadMayBeSilentForANight() {
        PartitionHarness harness = planned(NOW).send(standing(OUT, NOW + DAY / 2, ""));

        harness.idle((long) DAY / 2).send(standing(10, NOW + DAY, ""));

        assertThat(harness.rejected).isEmpty();
        assertThat(start(harness.last())).isEqualTo(NOW + DAY);
    }

    @Test
    void aFutureEventIsLeftOutAloneOrAmongOthersAndAlsoAsTheFirst() {
        PartitionHarness harness =
                new PartitionHarness().send(PLANE).send(events(5, FUTURE)).send(events(10, NOW));

        harness.send(events(20, NOW + 3 * DAY)).send(events(30, NOW, FUTURE, NOW));

        assertThat(harness.verdicts()).containsExactly("1 bad-update", "3 bad-update", "4 bad-update kept");
        assertThat(harness.rejected.get(2).reason()).contains("1 of the 3 events", "2061");
        assertThat(harness.fields("/source/offset")).containsExactly("2", "4");
        assertMass(harness, 3);
    }

    @Test
    void threeFutureEventsResetTheClockAndATrueOneSetsItBackWithNoMassLost() {
        PartitionHarness harness = new PartitionHarness().send(PLANE).send(events(10, NOW));
        for (int k = 0; k < 3; k++) {
            harness.restart().send(events(20 + k, FUTURE + k));
        }
        assertThat(harness.inputs().events().newest()).isEqualTo(FUTURE + 2);
        assertMass(harness, 2);

        harness.restart().send(events(30, NOW + 10));

        assertThat(harness.verdicts()).containsExactly("2 bad-update", "3 bad-update");
        assertThat(harness.inputs().events().newest()).isEqualTo(NOW + 10);
        assertMass(harness, 3);
    }

    @Test
    void aStoredFutureEventDoesNotSilenceLaterOnes() {
        PartitionHarness harness = new PartitionHarness()
                .send(PLANE.replace(", 'halfLife': 3600", ""))
                .send(events(10, FUTURE));

        harness.send(PLANE).restart().send(events(20, NOW), events(30, NOW + 3600));

        assertThat(harness.rejected).isEmpty();
        assertMass(harness, 2);
    }

    @Test
    void oldEventsMayComeInAnyOrderAndWithAnyGapsAndASimulationMayRunAhead() {
        PartitionHarness harness = new PartitionHarness().send(PLANE);

        harness.send(events(10, NOW - 20 * YEAR), events(11, NOW - 5 * YEAR), events(12, NOW));
        harness.send(events(13, NOW - YEAR), events(14, NOW - YEAR + 1), events(15, NOW - YEAR + 2));
        assertMass(harness, 1);
        harness.send(events(16, NOW + 2.4 * DAY, NOW + 0.8 * DAY, NOW + 1.6 * DAY));

        assertThat(harness.rejected).isEmpty();
        assertThat(harness.inputs().events().newest()).isEqualTo(NOW + 2.4 * DAY);
    }

    @Test
    void aPatrolLeavesOutAFutureEventUnlessItsVehicleHasThatTime() {
        String future = event(EAST, ", 'time': " + (long) FUTURE);
        PartitionHarness harness =
                new PartitionHarness().send(spec(AREA).replace("'points'", "'halfLife': 3600, 'points'"));
        harness.send(event(WEST, ""), future);
        assertThat(start(harness.last())).isEqualTo(NOW + 1);

        harness.send(standing(OUT, FUTURE, ""), standing(OUT, FUTURE + 1, ""), standing(OUT, FUTURE + 2, ""), future);

        assertThat(harness.verdicts()).containsExactly("2 bad-update", "3 bad-update", "4 bad-update");
        assertMass(harness, 2);
    }
}
