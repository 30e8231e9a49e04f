package io.meander.stream.processor;

import static io.meander.stream.processor.VehicleReports.OUT;
import static io.meander.stream.processor.VehicleReports.SORTIES;
import static io.meander.stream.processor.VehicleReports.planned;
import static io.meander.stream.processor.VehicleReports.standing;
import static io.meander.stream.processor.VehicleReports.warnings;
import static io.meander.testing.VillagePatrol.AREA;
import static io.meander.testing.VillagePatrol.EAST;
import static io.meander.testing.VillagePatrol.NO_FLY;
import static io.meander.testing.VillagePatrol.WEST;
import static io.meander.testing.VillagePatrol.event;
import static io.meander.testing.VillagePatrol.places;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.format.json.Json;
import io.meander.format.message.ResultMessage;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Route;
import io.meander.stream.store.StateRecord;
import io.meander.stream.store.StoredResults;
import io.meander.stream.store.StreamSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** Specs that close the base, and specs that are refused. The routes' geometry is tested with the planner. */
class AirspaceChangesTest {
    private static final double NOW = PartitionHarness.EPOCH;
    private static final String OPEN = spec(AREA, SORTIES);
    private static final String CLOSED =
            spec(AREA, SORTIES, "'noFly': [{'type': 'Point', 'coordinates': [10, 0]}], 'clearance': 500");

    private final PartitionHarness harness = planned(NOW);

    @Test
    void aZoneOverTheBaseHoldsTheVehicleUntilItIsLifted() {
        harness.send(standing(OUT, NOW + 100, "")).send(CLOSED);
        harness.restart().send(event(WEST, ""), standing(9.99, NOW + 130, ""));

        assertThat(harness.rejected).isEmpty();
        assertThat(harness.published.subList(2, 4)).allSatisfy(route -> {
            assertThat(warnings(route)).containsExactly("base-unreachable");
            assertThat(route.get("recharges")).isEmpty();
            assertThat(places(route)).allMatch(place -> place.distance(new Coordinate(10, 0)) > 0.0045);
        });
        ResultMessage message = harness.revisions.get(3).content();
        Route rebuilt = StoredResults.route(
                message, StateRecord.fromBytes(harness.stored).state());
        assertThat(rebuilt.sorties()).containsExactly(new Route.Sortie(0, message.size() - 1));
        assertThat(StreamSummary.of("s", message).patrol().sorties()).isOne();

        harness.send(OPEN);

        assertThat(warnings(harness.last())).isEmpty();
        assertThat(harness.last().get("recharges")).hasSize(3);
    }

    @Test
    void aVehicleThatHasNotReportedIsKeptOnTheGround() {
        harness.send(CLOSED).send(event(WEST, ""));

        assertThat(harness.rejected).isEmpty();
        assertThat(places(harness.last())).hasSize(2).allMatch(place -> place.distance(new Coordinate(10, 0)) < 1e-9);
        assertThat(harness.last().at("/warnings/0/reason").asText()).contains("noFly[0]", "do not take off");

        harness.send(standing(OUT, NOW + 100, ""));
        assertThat(warnings(harness.last())).containsExactly("base-unreachable");
    }

    @Test
    void beforeAnyRouteAClosedBaseIsRefusedAndTheRoutesSaySo() {
        PartitionHarness fresh = new PartitionHarness().send(OPEN, CLOSED, event(EAST, ""));

        assertThat(fresh.verdicts()).containsExactly("1 bad-spec");
        assertThat(warnings(fresh.last())).containsExactly("airspace");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'points': 600   | 'pionts': 600
            'points': 600   | 'points': 30
            'points': 600   | 'points': 20000
            'noFly'         | 'nofly'
            'noFly': [      | 'noFly': [{'type': 'Point', 'coordinates': [0.001, 10.001]},
            'type': 'spec', | ""
            200}}           | 200
            """)
    void routesWarnOfARefusedSpecUntilOneIsAccepted(String sound, String wrong) {
        String zoned = spec(AREA, SORTIES, NO_FLY);
        harness.send(zoned.replace(sound, wrong)).restart().send(event(WEST, ""));

        assertThat(warnings(harness.last())).containsExactly("airspace");
        assertThat(harness.last().at("/warnings/0/reason").asText())
                .endsWith(harness.rejected.get(0).reason().replace('"', '\''));

        harness.send(zoned);
        assertThat(warnings(harness.last())).isEmpty();
    }

    @Test
    void aStoredSpecThatWouldNowBeRefusedOpensAndWarns() {
        String swapped =
                spec(AREA, SORTIES, "'clearance': 9, 'noFly': {'type': 'Point', 'coordinates': [0.001, 10.001]}");
        StateRecord stored = StateRecord.fromBytes(harness.stored);
        Job job = SpecJson.readJob(Json.readObject(PartitionHarness.json(swapped), Code.BAD_SPEC), InputLimits.NONE);
        harness.stored = stored.with(stored.state().withJob(job)).toBytes();
        ResultMessage before =
                ResultMessage.read(PartitionHarness.json(harness.last().toString()));
        assertThat(StoredResults.route(
                                before, StateRecord.fromBytes(harness.stored).state())
                        .warnings())
                .as("in downloads of the route that was published before")
                .anyMatch(warning -> warning.reason().contains("swapped"));

        harness.restart().send(event(WEST, ""), swapped);

        assertThat(harness.last().at("/warnings/0/reason").asText()).contains("swapped");
        assertThat(harness.verdicts()).containsExactly("4 bad-spec");
    }

    @Test
    void aRefusedSpecWithTheSameAirspaceLeavesNoTrace() {
        byte[] before = harness.stored;

        harness.send(
                OPEN.replace("points", "pionts"), OPEN.replace("'points': 600", "'points': 30"), "{'type': 'patrol'}");

        assertThat(harness.rejected).hasSize(3);
        assertThat(harness.stored).isSameAs(before);
    }
}
