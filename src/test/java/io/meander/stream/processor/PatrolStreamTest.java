package io.meander.stream.processor;

import static io.meander.testing.VillagePatrol.AREA;
import static io.meander.testing.VillagePatrol.EAST;
import static io.meander.testing.VillagePatrol.NO_FLY;
import static io.meander.testing.VillagePatrol.WEST;
import static io.meander.testing.VillagePatrol.crossesThePark;
import static io.meander.testing.VillagePatrol.event;
import static io.meander.testing.VillagePatrol.places;
import static io.meander.testing.VillagePatrol.position;
import static io.meander.testing.VillagePatrol.shareInTheEast;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.density.EventHistogram;
import io.meander.testing.TestScenes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How updates reach the planner. What makes a route good is tested with the planner. */
class PatrolStreamTest {
    private static final String NO_FIX = "{'type': 'position', 'lon': -170, 'lat': 0}";

    private final PartitionHarness harness = new PartitionHarness();

    private static String withTop(String spec, String fields) {
        return spec.replace("'points': 600", fields);
    }

    private static String grid(int width, int height, String values, String more) {
        return "{'type': 'grid', 'width': " + width + ", 'height': " + height + ", 'values': [" + values + "]" + more
                + "}";
    }

    private void assertShareInTheEast(double share) {
        assertThat(shareInTheEast(harness.last())).isCloseTo(share, within(0.06));
    }

    private double massOfEvents() {
        return harness.inputs().events().bins().stream()
                .mapToDouble(EventHistogram.EventBin::mass)
                .sum();
    }

    @Test
    void aSpecAloneYieldsNothingAndAnImpossibleOneIsRejectedAtOnce() {
        harness.send(spec(AREA), spec(AREA, NO_FLY, "'clearance': 500"));
        assertThat(harness.published).isEmpty();
        assertThat(harness.verdicts()).containsExactly("1 bad-spec");
        assertThat(harness.rejected.get(0).reason()).contains("noFly[0]", "clearance");

        harness.send(event(EAST, ""));

        assertThat(harness.fields("/bounds/clearance")).containsExactly("0.0");
    }

    @Test
    void theRouteStartsAtTheNewestEventOrElseAtTheRecord() {
        harness.send(spec(AREA), "{'type': 'events', 'events': []}")
                .send(event(EAST, ", 'time': '2024-05-01T12:00Z'"))
                .send(event(EAST, ", 'time': '2024-04-01T12:00Z'"))
                .send(event(EAST, ""));

        assertThat(harness.fields("/t0"))
                .containsExactly(
                        "2025-01-07T00:00:01Z", "2024-05-01T12:00:00Z", "2024-05-01T12:00:00Z", "2025-01-07T00:00:04Z");
    }

    @Test
    void categoriesWeighEventsWhenTheyArrive() {
        harness.send(
                spec(AREA, "'categoryWeights': {'Fire': 3}"),
                event(EAST, ", 'category': 'Fire'"),
                event(WEST, ", 'category': 'Noise'"));
        assertShareInTheEast(0.75);

        harness.send(spec(AREA, "'categoryWeights': {'Fire': 8}"), event(WEST, ", 'category': 'Fire'"));

        assertThat(massOfEvents()).isEqualTo(3 + 1 + 8);
        assertShareInTheEast(0.25);
    }

    @Test
    void lateEventsFadeAsIfTheyHadComeInOrder() {
        String fading = withTop(spec(AREA), "'points': 600, 'halfLife': 60");
        String old = event(EAST, ", 'time': 1000");
        String recent = event(WEST, ", 'time': 1120");

        harness.send(fading).send(recent).send(old);

        assertShareInTheEast(0.2);
        assertThat(harness.inputs().events().bins())
                .containsExactlyInAnyOrderElementsOf(new PartitionHarness()
                        .send(fading)
                        .send(old)
                        .send(recent)
                        .inputs()
                        .events()
                        .bins());
    }

    @Test
    void gridsSpanTheAreaWithNorthAtTheTopAndAddUpWithEvents() {
        harness.send(spec(AREA), grid(2, 2, "0, 1, 0, 0", ", 'source': 'a'"));
        assertThat(places(harness.last()).stream().filter(place -> place.x > 10 && place.y > 0))
                .hasSizeGreaterThan(450);

        harness.send(grid(1, 1, "2", ", 'top': 1, 'source': 'a'"), grid(2, 1, "0, 1", ", 'source': 'b'"));
        assertShareInTheEast(0.5);

        harness.send(event(WEST, ", 'weight': 4"));
        assertShareInTheEast(0.25);
    }

    @Test
    void gridsNeedAnAreaAndKeepItFromBeingTakenAway() {
        harness.send(spec(), grid(1, 1, "1", ""), spec(AREA), grid(1, 1, "1", ""), spec());

        assertThat(harness.verdicts()).containsExactly("1 bad-update", "4 bad-spec");
        assertThat(harness.rejected).allMatch(rejection -> rejection.reason().contains("area"));
        assertThat(harness.inputs().layers().sum().total()).isEqualTo(1);
    }

    @Test
    void replacedZonesTakeEffectInTheNextRevisionWhichStartsAtTheVehicle() {
        JsonNode first =
                harness.send(spec(AREA), event(EAST, ""), event(WEST, "")).last();
        harness.send(position(first, 2, ""));
        assertThat(crossesThePark(harness.last())).isTrue();

        harness.send(spec(AREA, NO_FLY));

        assertThat(crossesThePark(harness.last())).isFalse();
        assertThat(harness.fields("/start")).containsExactly("cold", "warm", "warm");
        assertThat(places(harness.last()).get(0).distance(places(first).get(2))).isLessThan(1e-5);
    }

    @Test
    void observationsThatWaitTogetherArePlannedOnceAndAStalePositionIsRejectedAlone() {
        JsonNode first = harness.send(spec(AREA), event(EAST, "")).last();

        harness.send(position(first, 10, ""), event(WEST, ""), position(first, 30, ""), position(first, 20, ""));
        harness.restart().send(position(first, 29, ""));

        assertThat(harness.fields("/source/offset")).containsExactly("1", "4");
        assertThat(harness.verdicts()).containsExactly("5 bad-update", "6 bad-update");
        assertThat(harness.rejected).allMatch(rejection -> rejection.reason().contains("stale"));
        assertThat(places(harness.last()).get(0).distance(places(first).get(30)))
                .isLessThan(1e-5);
        assertThat(massOfEvents()).isEqualTo(2);
    }

    @Test
    void aPositionThatThePlannerRefusesCostsNoOtherUpdate() {
        JsonNode first = harness.send(spec(AREA), event(EAST, ", 'time': 1000")).last();

        harness.send(event(WEST, ", 'time': 1000"), NO_FIX, position(first, 10, ""), event(WEST, ", 'time': 1000"));

        assertThat(harness.verdicts()).containsExactly("3 bad-update");
        assertThat(places(harness.last()).get(0).distance(places(first).get(10)))
                .isLessThan(1e-5);
        assertThat(massOfEvents()).isEqualTo(3);
    }

    @Test
    void theBatteryReachesThePlanner() {
        JsonNode first = harness.send(spec(AREA), event(EAST, "")).last();

        harness.send(position(first, 100, ", 'battery': 5"));

        assertThat(harness.fields("/warnings/0/code")).containsExactly("", "low-battery");
    }

    @Test
    void eventsOutOfReachAreKeptUntilASpecBringsThemWithin() {
        String elsewhere = spec().replace("'lon': 10,", "'lon': 11,");
        harness.send(elsewhere, event(EAST, ", 'weight': 2"), event(WEST, ""));
        harness.restart().send(elsewhere.replace("'speed': 15", "'speed': 20"), event(EAST, ""));
        assertThat(harness.published).isEmpty();

        harness.send(spec());

        assertThat(harness.verdicts()).containsExactly("2 no-mass kept", "3 no-mass kept", "4 no-mass kept");
        assertThat(harness.fields("/revision")).containsExactly("1");
        assertShareInTheEast(0.75);
    }

    @Test
    void aZoneThatCoversEveryEventStillHoldsForLaterRoutes() {
        harness.send(spec(), event(10.005, ""), spec(NO_FLY), event(EAST, ""));

        assertThat(harness.verdicts()).containsExactly("2 no-mass kept");
        assertThat(crossesThePark(harness.last())).isFalse();
        assertThat(harness.last().get("unreachable").asDouble()).isEqualTo(0.5);
    }

    @Test
    void eventsAreKeptWhenTheRouteIsTooLargeToPublish() {
        harness.send(withTop(spec(AREA), "'points': 20000"), event(EAST, ""), spec(AREA));

        assertThat(harness.verdicts()).containsExactly("1 too-large kept");
        assertThat(shareInTheEast(harness.last())).isGreaterThan(0.85);
    }

    @Test
    void aStreamBecomesOrCeasesToBeAPatrolOnlyIfThatLosesNoObservations() {
        harness.send("{'type': 'spec', 'points': 50}", TestScenes.frame(0), spec(AREA), event(EAST, ""));
        byte[] before = harness.stored;

        harness.send("{'type': 'spec', 'halfLife': 60}", TestScenes.frame(1));

        assertThat(harness.fields("/crs")).containsExactly("", "EPSG:4326");
        assertThat(harness.fields("/revision")).containsExactly("1", "2");
        assertThat(harness.verdicts()).containsExactly("4 bad-spec", "5 bad-update");
        assertThat(harness.stored).isSameAs(before);
        assertThat(new PartitionHarness().send(grid(1, 1, "0", ""), spec(AREA)).verdicts())
                .endsWith("1 bad-spec");
    }

    @Test
    void aRestartedPatrolGoesOnAsAnUndisturbedOne() {
        PartitionHarness undisturbed = new PartitionHarness().send(spec(AREA), event(EAST, ""));
        JsonNode first = harness.send(spec(AREA), event(EAST, "")).last();

        for (String update : List.of(
                position(first, 10, ""),
                grid(2, 1, "1, 0", ""),
                spec(AREA, NO_FLY),
                event(WEST, ""),
                position(first, 12, ", 'heading': 80, 'speed': 9"))) {
            harness.restart().send(update);
            undisturbed.send(update);
        }

        assertThat(harness.published).hasSize(6);
        assertThat(places(harness.last())).isEqualTo(places(undisturbed.last()));
        assertThat(harness.stored).isEqualTo(undisturbed.stored);
    }
}
