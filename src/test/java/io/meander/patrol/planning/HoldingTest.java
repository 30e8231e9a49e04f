package io.meander.patrol.planning;

import static io.meander.patrol.TestTown.accepted;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Demand;
import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.airspace.AirspaceReview;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/** Routes of a vehicle whose base is closed, or cut off from it. */
class HoldingTest {
    private static final Coordinate OUT = new Coordinate(-2000, -1000);

    private final TestTown town = TestTown.plain();

    private static Planner planner(TestTown town) {
        return new Planner(new AirspaceReview(town.patrol()), town.points, 0);
    }

    private Route from(Coordinate place, double east, double north) {
        Position report = town.position(place, east, north, 600);
        Route route = planner(town).plan(town.demand(), null, accepted(report)).route();
        assertHolds(town, route, report);
        return route;
    }

    private static void assertHolds(TestTown town, Route route, Position report) {
        RouteAssertions.assertKeepsMotion(town, route);
        RouteAssertions.assertStartsAt(town, route, report);
        assertThat(route.warnings()).extracting(Warning::code).contains(WarningCode.BASE_UNREACHABLE);
        assertThat(route.endsAtBase()).isFalse();
        assertThat(route.sorties())
                .containsExactly(new Route.Sortie(0, route.places().size() - 1));
    }

    private Coordinate end(Route route) {
        return town.metres(route).get(route.places().size() - 1);
    }

    private void close(String how) {
        switch (how) {
            case "zone" -> town.noFly.add(town.box(-500, -500, 500, 500));
            case "ring" -> town.noFly.add(town.box(-500, -500, 500, 500).getBoundary());
            case "wall" -> town.noFly.add(town.line(-500, -3000, -500, 4000));
            case "cage" -> town.noFly.add(town.box(-2500, -1500, -500, 0).getBoundary());
            default -> town.area = town.box(-3000, -2500, -550, 3500);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zone", "ring", "wall", "cage", "area"})
    void theRouteKeepsOutAndEndsAtTheEdgeAndStaysThere(String how) {
        close(how);
        Route route = from(OUT, 0, 20);
        Coordinate edge = end(route);

        RouteAssertions.assertKeepsOut(town, town.metres(route));
        assertThat(route.warnings()).hasSize(1);
        assertThat(edge.x).as("the clearance, and two seconds").isBetween(-600.0, -580.0);
        assertThat(town.metres(from(edge, 0, 0))).allMatch(place -> place.distance(edge) < 1);
    }

    @Test
    void aVehicleThatOvershootsTheWallGoesOnFromTheFarSideAndIsNotSentBackRoundIt() {
        town.clearance = 5;
        close("wall");
        Position report = town.position(new Coordinate(-515, -1000), 20, 0, 600);

        Route route = planner(town).plan(town.demand(), null, accepted(report)).route();

        RouteAssertions.assertKeepsMotion(town, route);
        assertThat(route.warnings()).extracting(Warning::code).containsExactly(WarningCode.NO_FLY_ZONE);
        assertThat(route.endsAtBase()).isTrue();
        assertThat(town.metres(route).stream().dropWhile(place -> place.x < -490))
                .allMatch(place -> place.x > -495.1);
    }

    @Test
    void aVehicleThatDriftsIsBroughtBackToOnePlaceHoweverCoarseTheShift() {
        town.points = 200;
        Planner.RoutePlan plan = town.plan();
        SimulatedDrone drone = new SimulatedDrone(town, 0.3, 1);
        drone.fly(plan.route(), 500);
        town.noFly.add(town.box(-300, -300, 300, 300));
        Planner planner = planner(town);
        Demand demand = town.demand();
        plan = planner.plan(demand, plan.flight(), accepted(drone.report()));
        Coordinate edge = end(plan.route());

        for (int reports = 0; reports < 30; reports++) {
            drone.fly(plan.route(), 30);
            plan = planner.plan(demand, plan.flight(), accepted(drone.report()));
            assertThat(end(plan.route()).distance(edge)).isLessThan(0.1);
        }

        assertThat(drone.track.get(drone.track.size() - 1).distance(edge)).isLessThan(40);
        assertThat(RouteAssertions.clearance(town, drone.track.subList(500, drone.track.size())))
                .isGreaterThan(town.clearance);
    }

    @Test
    void aVehicleInTheZoneTakesTheShortestWayOut() {
        close("zone");
        Route route = from(new Coordinate(100, -400), 0, -10);

        assertThat(route.warnings())
                .extracting(Warning::code)
                .containsExactly(WarningCode.NO_FLY_ZONE, WarningCode.BASE_UNREACHABLE);
        assertThat(end(route).distance(new Coordinate(100, -590))).isLessThan(10);
    }

    @Test
    void aVehicleOnTheGroundStaysThere() {
        close("zone");
        Coordinate pad = new Coordinate(5, 5);

        assertThat(town.metres(from(pad, 0, 0))).hasSize(2).allMatch(place -> place.distance(pad) < 0.01);
    }

    @Test
    void aZoneOverTheWholeAreaIsLeft() {
        town.noFly.add(town.box(-3500, -3000, 4500, 4000));

        assertThat(end(from(OUT, -20, 0)).x).isBetween(-3600.0, -3550.0);
    }

    @Test
    void aVehicleThatHoldsIsNeverTakenToHaveRecharged() {
        close("ring");
        List<AcceptedPosition> waiting = accepted(town.position(OUT, 0, 0, 0), town.position(OUT, 0, 0, 20_000));

        assertThat(planner(town).plan(town.demand(), null, waiting).route().warnings())
                .extracting(Warning::code)
                .containsExactly(WarningCode.LOW_BATTERY, WarningCode.BASE_UNREACHABLE);
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("meander.patrols", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyRouteEndsInOpenAirspaceAndKeepsToItOrSaysThatItCannot(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L + 2);
        double radius = RandomPatrolsTest.logUniform(random, 100, 20_000);
        TestTown odd = RandomPatrolsTest.town(random, radius);
        double half = radius * RandomPatrolsTest.logUniform(random, 0.01, 0.5);
        odd.noFly.add(odd.box(-half, -half / 2, half / 3, half));
        Planner planner = planner(odd);

        for (int reports = 0; reports < 4; reports++) {
            Vector2D place = new Vector2D(40 + random.nextDouble(1.2 * radius), 0).rotate(random.nextDouble(7));
            Vector2D velocity = new Vector2D(random.nextInt(3) * odd.speed / 2, 0).rotate(random.nextDouble(7));
            Position report = odd.position(place.toCoordinate(), velocity.getX(), velocity.getY(), 0);
            Route route = planner.plan(odd.demand(), null, accepted(report)).route();

            assertHolds(odd, route, report);
            List<Coordinate> places = odd.metres(route);
            Coordinate end = places.get(places.size() - 1);
            boolean isExcused = route.warnings().stream()
                    .anyMatch(warning ->
                            warning.code() == WarningCode.NO_FLY_ZONE || warning.code() == WarningCode.OUTSIDE_AREA);
            RouteAssertions.assertKeepsOut(odd, isExcused ? List.of(end, new Coordinate(end.x + 1e-3, end.y)) : places);
        }
    }
}
