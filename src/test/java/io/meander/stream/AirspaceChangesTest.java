package io.meander.stream;

import static io.meander.stream.VehicleReports.OUT;
import static io.meander.stream.VehicleReports.SORTIES;
import static io.meander.stream.VehicleReports.planned;
import static io.meander.stream.VehicleReports.standing;
import static io.meander.stream.VehicleReports.warnings;
import static io.meander.testing.Village.AREA;
import static io.meander.testing.Village.EAST;
import static io.meander.testing.Village.NO_FLY;
import static io.meander.testing.Village.WEST;
import static io.meander.testing.Village.event;
import static io.meander.testing.Village.places;
import static io.meander.testing.Village.spec;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException.Code;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.Message;
import io.meander.format.SpecJson;
import io.meander.patrol.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** Specs that close the base, and specs that are refused. The routes' geometry is tested with the planner. */
class AirspaceChangesTest {
    private static final double NOW = Bench.EPOCH;
    private static final String OPEN = spec(AREA, SORTIES);
    private static final String CLOSED =
            spec(AREA, SORTIES, "'noFly': [{'type': 'Point', 'coordinates': [10, 0]}], 'clearance': 500");

    private final Bench bench = planned(NOW);

    @Test
    void aZoneOverTheBaseHoldsTheVehicleUntilItIsLifted() {
        bench.send(standing(OUT, NOW + 100, "")).send(CLOSED);
        bench.restart().send(event(WEST, ""), standing(9.99, NOW + 130, ""));

        assertThat(bench.rejected).isEmpty();
        assertThat(bench.published.subList(2, 4)).allSatisfy(route -> {
            assertThat(warnings(route)).containsExactly("base-unreachable");
            assertThat(route.get("recharges")).isEmpty();
            assertThat(places(route)).allMatch(place -> place.distance(new Coordinate(10, 0)) > 0.0045);
        });
        Message message = bench.revisions.get(3).content();
        Route revived = Revival.route(message, StreamState.fromBytes(bench.stored));
        assertThat(revived.sorties()).containsExactly(new Route.Sortie(0, message.size() - 1));
        assertThat(Summary.of("s", message).patrol().sorties()).isOne();

        bench.send(OPEN);

        assertThat(warnings(bench.last())).isEmpty();
        assertThat(bench.last().get("recharges")).hasSize(3);
    }

    @Test
    void aVehicleThatHasNotReportedIsKeptOnTheGround() {
        bench.send(CLOSED).send(event(WEST, ""));

        assertThat(bench.rejected).isEmpty();
        assertThat(places(bench.last())).hasSize(2).allMatch(place -> place.distance(new Coordinate(10, 0)) < 1e-9);
        assertThat(bench.last().at("/warnings/0/reason").asText()).contains("noFly[0]", "do not take off");

        bench.send(standing(OUT, NOW + 100, ""));
        assertThat(warnings(bench.last())).containsExactly("base-unreachable");
    }

    @Test
    void beforeAnyRouteAClosedBaseIsRefusedAndTheRoutesSaySo() {
        Bench fresh = new Bench().send(OPEN, CLOSED, event(EAST, ""));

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
        bench.send(zoned.replace(sound, wrong)).restart().send(event(WEST, ""));

        assertThat(warnings(bench.last())).containsExactly("airspace");
        assertThat(bench.last().at("/warnings/0/reason").asText())
                .endsWith(bench.rejected.get(0).reason().replace('"', '\''));

        bench.send(zoned);
        assertThat(warnings(bench.last())).isEmpty();
    }

    @Test
    void aStoredSpecThatWouldNowBeRefusedOpensAndWarns() {
        String swapped =
                spec(AREA, SORTIES, "'clearance': 9, 'noFly': {'type': 'Point', 'coordinates': [0.001, 10.001]}");
        bench.stored = StreamState.fromBytes(bench.stored)
                .withJob(SpecJson.readJob(Json.readObject(Bench.json(swapped), Code.BAD_SPEC), Limits.NONE))
                .toBytes();
        Message before = Message.read(Bench.json(bench.last().toString()));
        assertThat(Revival.route(before, StreamState.fromBytes(bench.stored)).warnings())
                .as("in downloads of the route that was published before")
                .anyMatch(warning -> warning.reason().contains("swapped"));

        bench.restart().send(event(WEST, ""), swapped);

        assertThat(bench.last().at("/warnings/0/reason").asText()).contains("swapped");
        assertThat(bench.verdicts()).containsExactly("4 bad-spec");
    }

    @Test
    void aRefusedSpecWithTheSameAirspaceLeavesNoTrace() {
        byte[] before = bench.stored;

        bench.send(
                OPEN.replace("points", "pionts"), OPEN.replace("'points': 600", "'points': 30"), "{'type': 'patrol'}");

        assertThat(bench.rejected).hasSize(3);
        assertThat(bench.stored).isSameAs(before);
    }
}
