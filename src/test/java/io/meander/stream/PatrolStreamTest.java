package io.meander.stream;

import static io.meander.testing.Village.AREA;
import static io.meander.testing.Village.EAST;
import static io.meander.testing.Village.NO_FLY;
import static io.meander.testing.Village.WEST;
import static io.meander.testing.Village.crossesThePark;
import static io.meander.testing.Village.event;
import static io.meander.testing.Village.places;
import static io.meander.testing.Village.position;
import static io.meander.testing.Village.shareInTheEast;
import static io.meander.testing.Village.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException.Code;
import io.meander.density.Tally;
import io.meander.format.Job;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.SpecJson;
import io.meander.patrol.Planner;
import io.meander.testing.Scenes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How updates reach the planner. What makes a route good is tested with the planner. */
class PatrolStreamTest {
    private static final String NO_FIX = "{'type': 'position', 'lon': -170, 'lat': 0}";

    private final Bench bench = new Bench();

    private static String withTop(String spec, String fields) {
        return spec.replace("'points': 600", fields);
    }

    private static String grid(int width, int height, String values, String more) {
        return "{'type': 'grid', 'width': " + width + ", 'height': " + height + ", 'values': [" + values + "]" + more
                + "}";
    }

    private void assertShareInTheEast(double share) {
        assertThat(shareInTheEast(bench.last())).isCloseTo(share, within(0.06));
    }

    private double massOfEvents() {
        return bench.inputs().events().heaps().stream()
                .mapToDouble(Tally.Heap::mass)
                .sum();
    }

    @Test
    void aSpecAloneYieldsNothingAndAnImpossibleOneIsRejectedAtOnce() {
        bench.send(spec(AREA), spec(AREA, NO_FLY, "'clearance': 500"));
        assertThat(bench.published).isEmpty();
        assertThat(bench.verdicts()).containsExactly("1 bad-spec");
        assertThat(bench.rejected.get(0).reason()).contains("noFly[0]", "clearance");

        bench.send(event(EAST, ""));

        assertThat(bench.fields("/bounds/clearance")).containsExactly("0.0");
    }

    @Test
    void theRouteStartsAtTheNewestEventOrElseAtTheRecord() {
        bench.send(spec(AREA), "{'type': 'events', 'events': []}")
                .send(event(EAST, ", 'time': '2024-05-01T12:00Z'"))
                .send(event(EAST, ", 'time': '2024-04-01T12:00Z'"))
                .send(event(EAST, ""));

        assertThat(bench.fields("/t0"))
                .containsExactly(
                        "2025-01-07T00:00:01Z", "2024-05-01T12:00:00Z", "2024-05-01T12:00:00Z", "2025-01-07T00:00:04Z");
    }

    @Test
    void categoriesWeighEventsWhenTheyArrive() {
        bench.send(
                spec(AREA, "'categoryWeights': {'Fire': 3}"),
                event(EAST, ", 'category': 'Fire'"),
                event(WEST, ", 'category': 'Noise'"));
        assertShareInTheEast(0.75);

        bench.send(spec(AREA, "'categoryWeights': {'Fire': 8}"), event(WEST, ", 'category': 'Fire'"));

        assertThat(massOfEvents()).isEqualTo(3 + 1 + 8);
        assertShareInTheEast(0.25);
    }

    @Test
    void lateEventsFadeAsIfTheyHadComeInOrder() {
        String fading = withTop(spec(AREA), "'points': 600, 'halfLife': 60");
        String old = event(EAST, ", 'time': 1000");
        String recent = event(WEST, ", 'time': 1120");

        bench.send(fading).send(recent).send(old);

        assertShareInTheEast(0.2);
        assertThat(bench.inputs().events().heaps())
                .containsExactlyInAnyOrderElementsOf(new Bench()
                        .send(fading)
                        .send(old)
                        .send(recent)
                        .inputs()
                        .events()
                        .heaps());
    }

    @Test
    void gridsSpanTheAreaWithNorthAtTheTopAndAddUpWithEvents() {
        bench.send(spec(AREA), grid(2, 2, "0, 1, 0, 0", ", 'source': 'a'"));
        assertThat(places(bench.last()).stream().filter(place -> place.x > 10 && place.y > 0))
                .hasSizeGreaterThan(450);

        bench.send(grid(1, 1, "2", ", 'top': 1, 'source': 'a'"), grid(2, 1, "0, 1", ", 'source': 'b'"));
        assertShareInTheEast(0.5);

        bench.send(event(WEST, ", 'weight': 4"));
        assertShareInTheEast(0.25);
    }

    @Test
    void gridsNeedAnAreaAndKeepItFromBeingTakenAway() {
        bench.send(spec(), grid(1, 1, "1", ""), spec(AREA), grid(1, 1, "1", ""), spec());

        assertThat(bench.verdicts()).containsExactly("1 bad-update", "4 bad-spec");
        assertThat(bench.rejected).allMatch(rejection -> rejection.reason().contains("area"));
        assertThat(bench.inputs().layers().sum().total()).isEqualTo(1);
    }

    @Test
    void replacedZonesTakeEffectInTheNextRevisionWhichStartsAtTheVehicle() {
        JsonNode first =
                bench.send(spec(AREA), event(EAST, ""), event(WEST, "")).last();
        bench.send(position(first, 2, ""));
        assertThat(crossesThePark(bench.last())).isTrue();

        bench.send(spec(AREA, NO_FLY));

        assertThat(crossesThePark(bench.last())).isFalse();
        assertThat(bench.fields("/start")).containsExactly("cold", "warm", "warm");
        assertThat(places(bench.last()).get(0).distance(places(first).get(2))).isLessThan(1e-5);
    }

    @Test
    void readingsThatWaitTogetherArePlannedOnceAndAStalePositionIsRejectedAlone() {
        JsonNode first = bench.send(spec(AREA), event(EAST, "")).last();

        bench.send(position(first, 10, ""), event(WEST, ""), position(first, 30, ""), position(first, 20, ""));
        bench.restart().send(position(first, 29, ""));

        assertThat(bench.fields("/source/offset")).containsExactly("1", "4");
        assertThat(bench.verdicts()).containsExactly("5 bad-update", "6 bad-update");
        assertThat(bench.rejected).allMatch(rejection -> rejection.reason().contains("stale"));
        assertThat(places(bench.last()).get(0).distance(places(first).get(30))).isLessThan(1e-5);
        assertThat(massOfEvents()).isEqualTo(2);
    }

    @Test
    void aPositionThatThePlannerRefusesCostsNoOtherUpdate() {
        JsonNode first = bench.send(spec(AREA), event(EAST, ", 'time': 1000")).last();

        bench.send(event(WEST, ", 'time': 1000"), NO_FIX, position(first, 10, ""), event(WEST, ", 'time': 1000"));

        assertThat(bench.verdicts()).containsExactly("3 bad-update");
        assertThat(places(bench.last()).get(0).distance(places(first).get(10))).isLessThan(1e-5);
        assertThat(massOfEvents()).isEqualTo(3);
    }

    @Test
    void theBatteryReachesThePlanner() {
        JsonNode first = bench.send(spec(AREA), event(EAST, "")).last();

        bench.send(position(first, 100, ", 'battery': 5"));

        assertThat(bench.fields("/warnings/0/code")).containsExactly("", "low-battery");
    }

    @Test
    void eventsOutOfReachAreKeptUntilASpecBringsThemWithin() {
        String elsewhere = spec().replace("'lon': 10,", "'lon': 11,");
        bench.send(elsewhere, event(EAST, ", 'weight': 2"), event(WEST, ""));
        bench.restart().send(elsewhere.replace("'speed': 15", "'speed': 20"), event(EAST, ""));
        assertThat(bench.published).isEmpty();

        bench.send(spec());

        assertThat(bench.verdicts()).containsExactly("2 no-mass kept", "3 no-mass kept", "4 no-mass kept");
        assertThat(bench.fields("/revision")).containsExactly("1");
        assertShareInTheEast(0.75);
    }

    @Test
    void aZoneThatCoversEveryEventStillHoldsForLaterRoutes() {
        bench.send(spec(), event(10.005, ""), spec(NO_FLY), event(EAST, ""));

        assertThat(bench.verdicts()).containsExactly("2 no-mass kept");
        assertThat(crossesThePark(bench.last())).isFalse();
        assertThat(bench.last().get("unreachable").asDouble()).isEqualTo(0.5);
    }

    @Test
    void eventsAreKeptWhenTheRouteIsTooLargeToPublish() {
        bench.send(withTop(spec(AREA), "'points': 20000"), event(EAST, ""), spec(AREA));

        assertThat(bench.verdicts()).containsExactly("1 too-large kept");
        assertThat(shareInTheEast(bench.last())).isGreaterThan(0.85);
    }

    @Test
    void aStreamBecomesOrCeasesToBeAPatrolOnlyIfThatLosesNoReadings() {
        bench.send("{'type': 'spec', 'points': 50}", Scenes.frame(0), spec(AREA), event(EAST, ""));
        byte[] before = bench.stored;

        bench.send("{'type': 'spec', 'halfLife': 60}", Scenes.frame(1));

        assertThat(bench.fields("/crs")).containsExactly("", "EPSG:4326");
        assertThat(bench.fields("/revision")).containsExactly("1", "2");
        assertThat(bench.verdicts()).containsExactly("4 bad-spec", "5 bad-update");
        assertThat(bench.stored).isSameAs(before);
        assertThat(new Bench().send(grid(1, 1, "0", ""), spec(AREA)).verdicts()).endsWith("1 bad-spec");
    }

    @Test
    void aRestartedPatrolGoesOnAsAnUndisturbedOne() {
        Bench undisturbed = new Bench().send(spec(AREA), event(EAST, ""));
        JsonNode first = bench.send(spec(AREA), event(EAST, "")).last();

        for (String update : List.of(
                position(first, 10, ""),
                grid(2, 1, "1, 0", ""),
                spec(AREA, NO_FLY),
                event(WEST, ""),
                position(first, 12, ", 'heading': 80, 'speed': 9"))) {
            bench.restart().send(update);
            undisturbed.send(update);
        }

        assertThat(bench.published).hasSize(6);
        assertThat(places(bench.last())).isEqualTo(places(undisturbed.last()));
        assertThat(bench.stored).isEqualTo(undisturbed.stored);
    }

    @Test
    void thePlannerIsPreparedAgainOnlyWhenWhatItIsMadeFromChanges() {
        Solvers solvers = new Solvers(Bench.WORKSHOP, Bench.SETTINGS);
        Planner planner = solvers.withPlanner(job(spec(AREA)), it -> it);

        assertThat(solvers.<Planner>withPlanner(job(withTop(spec(AREA), "'points': 600, 'halfLife': 9")), it -> it))
                .isSameAs(planner);
        assertThat(solvers.<Planner>withPlanner(job(withTop(spec(AREA), "'points': 601")), it -> it))
                .isNotSameAs(planner);
    }

    private static Job job(String spec) {
        return SpecJson.readJob(Json.readObject(Bench.json(spec), Code.BAD_SPEC), Limits.NONE);
    }
}
