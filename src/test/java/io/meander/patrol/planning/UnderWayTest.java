package io.meander.patrol.planning;

import static io.meander.patrol.TestTown.accepted;
import static io.meander.patrol.TestTown.withBattery;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.LonLat;
import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.tracking.Flight;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/** Plans from a vehicle's report. */
class UnderWayTest {
    private static final Planner.RoutePlan FIRST = TestTown.plain().plan();

    private final TestTown town = TestTown.plain();

    private Route after(Position report) {
        Route route = town.planner()
                .plan(town.demand(), FIRST.flight(), accepted(report))
                .route();
        RouteAssertions.assertKeepsBounds(town, route);
        RouteAssertions.assertStartsAt(town, route, report);
        return route;
    }

    private static double firstSortieSeconds(Route route) {
        return route.sorties().get(0).last() * route.dt();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void aVehicleGoesOnFromItsOwnHeadingWithTheRestOfTheShift(int degrees) {
        Vector2D velocity = new Vector2D(18, 0).rotate(Math.toRadians(degrees));
        Route route = after(town.position(new Coordinate(-1500, -1000), velocity.getX(), velocity.getY(), 600));

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.isWarm()).isTrue();
        assertThat(route.recharges()).hasSize(3).doesNotContain(0);
        assertThat(firstSortieSeconds(route)).isBetween(1700.0, town.endurance - 600);
        assertThat((route.places().size() - 1) * route.dt()).isCloseTo(town.duration - 600, within(route.dt()));
    }

    @Test
    void aVehicleThatHasDriftedRejoinsItsRoute() {
        List<Coordinate> planned = town.metres(FIRST.route());
        Vector2D velocity = new Vector2D(planned.get(100), planned.get(101))
                .divide(FIRST.route().dt());
        Coordinate beside =
                velocity.normalize().rotateByQuarterCircle(1).multiply(80).translate(planned.get(100));
        Route route = after(town.position(
                beside, velocity.getX(), velocity.getY(), 100 * FIRST.route().dt()));

        assertThat(RouteAssertions.medianMove(town.metres(route).subList(50, 150), planned.subList(150, 250)))
                .isLessThan(80);
    }

    @Test
    void whatWasFlownCountsAsCovered() {
        Planner planner = town.planner();
        double untouched = RouteAssertions.shareNear(town.metres(FIRST.route()), 300, 2400, 900);
        Position[] circling = IntStream.rangeClosed(3, 35)
                .mapToObj(minute -> {
                    Vector2D arm = new Vector2D(350, 0).rotate(2.4 * minute);
                    return town.position(
                            arm.translate(new Coordinate(300, 2400)), -arm.getY() / 25, arm.getX() / 25, 60 * minute);
                })
                .toArray(Position[]::new);
        Route route =
                planner.plan(town.demand(), FIRST.flight(), accepted(circling)).route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(RouteAssertions.shareNear(town.metres(route), 300, 2400, 900))
                .isLessThan(untouched / 2);
    }

    @Test
    void aReportedBatteryShortensTheSortie() {
        Route route = after(withBattery(town.onRoute(FIRST.route(), 100), 700));

        RouteAssertions.assertFlyable(town, route);
        assertThat(firstSortieSeconds(route)).isLessThan(700);
        assertThat(route.sorties()).hasSize(4);
    }

    @Test
    void nearTheBaseOnlyAVehicleThatStandsHasRecharged() {
        Coordinate beside = new Coordinate(20, 0);
        Position passing = town.position(beside, 10, 0, 900);
        Position mute = bare(passing.place(), 900);
        Position earlier = town.onRoute(FIRST.route(), 100);

        assertThat(takeOffAfter(earlier, passing)).isZero();
        assertThat(takeOffAfter(earlier, mute)).isZero();
        assertThat(takeOffAfter(earlier, town.position(beside, 0, 0, 900))).isEqualTo(900);
        assertThat(takeOffAfter(earlier, mute, bare(passing.place(), 930))).isEqualTo(930);
    }

    private double takeOffAfter(Position... reports) {
        return town.planner()
                        .plan(town.demand(), FIRST.flight(), accepted(reports))
                        .flight()
                        .progress()
                        .takeOff()
                - TestTown.NOON;
    }

    private static Position bare(LonLat place, double seconds) {
        return new Position(
                place, OptionalDouble.empty(), OptionalDouble.empty(), TestTown.NOON + seconds, OptionalDouble.empty());
    }

    @Test
    void aVehicleThatCannotGetHomeInTimeTakesTheQuickestWay() {
        Route route = after(withBattery(town.position(new Coordinate(-2500, -2000), 15, 12, 900), 60));

        assertThat(route.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(WarningCode.LOW_BATTERY);
            assertThat(warning.reason()).contains("60 s left");
        });
        RouteAssertions.assertKeepsOut(town, town.metres(route));
        assertThat(firstSortieSeconds(route)).isCloseTo(Math.hypot(2500, 2000) / town.speed + 10, within(10.0));
    }

    @Test
    void aVehicleThatHeadsAwayInAHurryTurnsWithoutStopping() {
        Route route = after(withBattery(town.position(new Coordinate(-2000, 0), -20, 0, 900), 60));
        List<Coordinate> places = town.metres(route);

        assertThat(route.warnings()).extracting(Warning::code).containsExactly(WarningCode.LOW_BATTERY);
        assertThat(IntStream.range(0, 15).mapToDouble(i -> places.get(i).distance(places.get(i + 1)) / route.dt()))
                .allMatch(speed -> speed > town.speed / 2);
    }

    @Test
    void aVehicleOutsideTheAreaIsLedBackAndStaysIn() {
        Route route = after(town.position(new Coordinate(-3600, -1000), -10, 5, 600));
        List<Coordinate> places = town.metres(route);

        assertThat(route.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(WarningCode.OUTSIDE_AREA);
            assertThat(warning.reason()).contains("600 m outside");
        });
        RouteAssertions.assertKeepsOut(town, places.subList((int) (75 / route.dt()), places.size()));
    }

    @Test
    void theWayBackGoesRoundZonesOutsideTheArea() {
        town.noFly.add(town.line(-3300, -1800, -3300, -200));
        Route route = after(town.position(new Coordinate(-3900, -1000), 10, 0, 600));

        assertThat(route.warnings()).extracting(Warning::code).containsExactly(WarningCode.OUTSIDE_AREA);
        assertThat(RouteAssertions.clearance(town, town.metres(route))).isGreaterThan(town.clearance);
    }

    @Test
    void aVehicleInAZoneIsLedOut() {
        Route route = after(town.position(new Coordinate(-1400, 950), 0, 10, 600));
        List<Coordinate> places = town.metres(route);

        assertThat(route.warnings()).extracting(Warning::code).containsExactly(WarningCode.NO_FLY_ZONE);
        int out = IntStream.range(0, places.size())
                .filter(i -> places.get(i).y < 749)
                .findFirst()
                .orElseThrow();
        assertThat(RouteAssertions.line(places.subList(0, out)).getLength())
                .as("200 m, and room to turn")
                .isLessThan(350);
        RouteAssertions.assertKeepsOut(town, places.subList(out, places.size()));
    }

    @Test
    void aVehicleThatCannotKeepTheClearanceSwervesAsFarFromTheZoneAsItCan() {
        Route route = after(withBattery(town.position(new Coordinate(1292, -679), -17.6, 2.5, 900), 130));

        assertThat(route.warnings()).extracting(Warning::code).containsExactly(WarningCode.NO_FLY_ZONE);
        assertThat(RouteAssertions.clearance(town, town.metres(route))).isBetween(30.0, town.clearance);
    }

    @Test
    void aVehicleThatIsTooFastToStayInIsWarned() {
        Route route = after(town.position(new Coordinate(-2990, -1000), -20, 0, 600));

        assertThat(route.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.reason()).contains("cannot stay inside"));
    }

    @Test
    void withNothingToPatrolAVehicleIsLedHomeAndLaterSetsOutAgain() {
        TestTown quiet = TestTown.plain();
        quiet.prior = 0;
        quiet.events.clear();
        Planner planner = quiet.planner();
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> planner.plan(quiet.demand(), FIRST.flight(), List.of()))
                .withMessageContaining("nothing to patrol yet");

        Position report = town.position(new Coordinate(-2000, 0), 15, 0, 600);
        Planner.RoutePlan idle = planner.plan(quiet.demand(), FIRST.flight(), accepted(report));
        RouteAssertions.assertKeepsBounds(town, idle.route());
        assertThat(idle.route().warnings()).extracting(Warning::code).containsExactly(WarningCode.NOTHING_TO_PATROL);
        assertThat(idle.route().sorties()).hasSize(1);
        assertThat(firstSortieSeconds(idle.route())).isBetween(100.0, 120.0);

        Route busy = planner.plan(town.demand(), idle.flight(), List.of()).route();
        RouteAssertions.assertFlyable(town, busy);
        assertThat(busy.sorties()).hasSize(3);
    }

    @Test
    void aReportFromAnotherContinentIsRefused() {
        Position swapped = bare(new LonLat(48.2, 11.4), 0);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> after(swapped))
                .withMessageContaining("not swapped");
    }

    @Test
    void aStoredFlightGoesOnAsTheLiveOneAndADamagedOneIsRefused() {
        Flight flight = town.planner()
                .plan(town.demand(), FIRST.flight(), accepted(town.onRoute(FIRST.route(), 100)))
                .flight();
        List<AcceptedPosition> next = accepted(town.onRoute(FIRST.route(), 120));
        byte[] bytes = flight.toBytes();
        assertThat(town.planner()
                        .plan(town.demand(), Flight.fromBytes(bytes), next)
                        .route()
                        .places())
                .isEqualTo(
                        town.planner().plan(town.demand(), flight, next).route().places());

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Flight.fromBytes(Arrays.copyOf(bytes, bytes.length - 1)))
                .withMessageContaining("cut off");
        bytes[3] = 3;
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Flight.fromBytes(bytes))
                .withMessageContaining("format version 3");
    }
}
