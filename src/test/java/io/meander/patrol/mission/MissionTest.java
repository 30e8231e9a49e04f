package io.meander.patrol.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException;
import io.meander.format.route.RouteFile;
import io.meander.format.route.RouteFormat;
import io.meander.format.route.RouteOutputSettings;
import io.meander.format.route.RouteOutputSettings.Autopilot;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.SampleRoute;
import io.meander.patrol.mission.GroundStationReader.LoadedItem;
import io.meander.testing.ReportedRoutes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class MissionTest {
    private static List<RouteFile> write(Route route, int budget) {
        return RouteFormat.WAYPOINTS.write(route, new RouteOutputSettings(budget, Autopilot.PX4, 1));
    }

    private static int minBudget(Route route) {
        String message = catchThrowableOfType(InputException.class, () -> write(route, 1))
                .getMessage();
        assertThat(message).startsWith("sortie 1 does not fit 1 item").contains("raise the item budget to at least ");
        return Integer.parseInt(message.substring(message.lastIndexOf(' ') + 1));
    }

    /** When a vehicle that obeys the speeds is at each place of the path, in seconds. */
    private static List<Double> arrivals(SampleRoute sample, List<LoadedItem> rows) {
        List<Double> arrivals = new ArrayList<>();
        Coordinate last = null;
        double speed = Double.NaN;
        for (LoadedItem row : rows) {
            if (row.command() == GroundStationReader.SPEED) {
                speed = row.params().get(1);
                assertThat(speed)
                        .isPositive()
                        .isLessThanOrEqualTo(sample.route().patrol().speed());
            } else if (row.frame() == 3) {
                Coordinate next = sample.metres(
                        new LonLat(row.params().get(5), row.params().get(4)));
                arrivals.add(last == null ? 0 : arrivals.get(arrivals.size() - 1) + last.distance(next) / speed);
                last = next;
            }
        }
        return arrivals;
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LOST")
    void atAnyBudgetEachSortieIsWholeInsideTheAirspaceAndOnTime(SampleRoute sample) {
        Route route = sample.route();
        int least = minBudget(route);
        assertThat(least).isLessThan(60);
        for (int budget : new int[] {least, least + 3, 100, 500}) {
            List<RouteFile> files = write(route, budget);
            assertThat(files).hasSameSizeAs(route.sorties());
            for (int k = 0; k < files.size(); k++) {
                assertFollowsSortie(sample, route.sorties().get(k), files.get(k), budget);
            }
        }
        assertThatThrownBy(() -> write(route, least - 1)).hasMessageEndingWith("at least " + least);
    }

    private static void assertFollowsSortie(SampleRoute sample, Route.Sortie sortie, RouteFile file, int budget) {
        Route route = sample.route();
        RouteFile.MissionReport report = file.report().orElseThrow();
        List<LoadedItem> rows = GroundStationReader.table(file);
        assertThat(report.items())
                .isEqualTo(rows.size() + (route.warnings().isEmpty() ? 0 : 1))
                .isLessThanOrEqualTo(budget);
        sample.assertKeepsOut(GroundStationReader.path(rows));

        Coordinate[] legs =
                GroundStationReader.path(rows).stream().map(sample::metres).toArray(Coordinate[]::new);
        List<Coordinate> planned = route.places().subList(sortie.first(), sortie.last() + 1).stream()
                .map(sample::metres)
                .toList();
        assertThat(legs[0].distance(planned.get(0))).isLessThan(0.02);
        assertThat(legs[legs.length - 1].distance(new Coordinate(0, 0))).isLessThan(1);
        assertThat(planned).allMatch(place -> Distance.pointToSegmentString(place, legs) <= report.deviation() + 0.02);

        double seconds = arrivals(sample, rows).get(legs.length - 1);
        double allowed = (sortie.last() - sortie.first()) * route.dt();
        assertThat(seconds).isBetween(0.99 * allowed, allowed).isCloseTo(report.seconds(), within(0.01));
    }

    @Test
    void aLargerBudgetIsUsedToStayCloser() {
        Route route = SampleRoute.TOWN.route();
        List<RouteFile.MissionReport> reports = IntStream.of(50, 150, 500)
                .mapToObj(budget -> write(route, budget).get(0).report().orElseThrow())
                .toList();

        assertThat(reports.get(1).items()).isGreaterThan(140);
        assertThat(reports.get(1).deviation()).isLessThan(reports.get(0).deviation() / 2);
        assertThat(reports.get(2).deviation())
                .isLessThan(Math.min(10, reports.get(1).deviation() / 2));
    }

    @Test
    void theVehicleIsWhereThePlanHasItAtEveryMoment() {
        SampleRoute town = SampleRoute.TOWN;
        Route route = town.route();
        List<LoadedItem> rows = GroundStationReader.table(write(route, 500).get(0));
        List<Coordinate> path =
                GroundStationReader.path(rows).stream().map(town::metres).toList();
        List<Double> arrivals = arrivals(town, rows);

        int leg = 1;
        for (int i = 0; i < route.sorties().get(0).last(); i++) {
            while (leg < path.size() - 1 && arrivals.get(leg) < i * route.dt()) {
                leg++;
            }
            double share = (i * route.dt() - arrivals.get(leg - 1)) / (arrivals.get(leg) - arrivals.get(leg - 1));
            Coordinate flown = new LineSegment(path.get(leg - 1), path.get(leg)).pointAlong(Math.min(1, share));
            assertThat(flown.distance(town.metres(route.places().get(i)))).isLessThan(50);
        }
    }

    @Test
    void aMissionTakesOffAtBaseKeepsItsAltitudeAndReturns() {
        Route route = SampleRoute.TOWN.route();
        List<LoadedItem> rows = GroundStationReader.table(write(route, 500).get(1));

        assertThat(rows.get(0))
                .isEqualTo(
                        new LoadedItem(0, GroundStationReader.WAYPOINT, List.of(0.0, 0.0, 0.0, 0.0, 48.2, 11.4, 0.0)));
        assertThat(rows.get(1))
                .isEqualTo(new LoadedItem(
                        3, GroundStationReader.TAKE_OFF, List.of(0.0, 0.0, 0.0, 0.0, 48.2, 11.4, 100.0)));
        assertThat(rows.get(2).command()).isEqualTo(GroundStationReader.SPEED);
        assertThat(rows.subList(2, rows.size() - 1))
                .allMatch(row -> row.command() == GroundStationReader.SPEED
                        ? row.frame() == 2
                                && row.params().get(0) == 1
                                && row.params().get(2) == -1
                        : row.frame() == 3
                                && row.command() == GroundStationReader.WAYPOINT
                                && row.params().get(6) == 100);
        assertThat(rows.get(rows.size() - 1).command()).isEqualTo(GroundStationReader.RETURN);
    }

    @Test
    void aVehicleUnderWayDoesNotTakeOffUntilItsNextSortie() {
        List<RouteFile> files = write(SampleRoute.UNDER_WAY.route(), 500);

        assertThat(GroundStationReader.table(files.get(0)))
                .noneMatch(row -> row.command() == GroundStationReader.TAKE_OFF);
        assertThat(GroundStationReader.table(files.get(1)).get(1).command()).isEqualTo(GroundStationReader.TAKE_OFF);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "4, true", "29, true", "31, false"})
    void aVehicleThatHasLandedBesideItsBaseTakesOffWhereItStands(double east, boolean takesOff) {
        List<LoadedItem> rows = GroundStationReader.table(
                write(ReportedRoutes.standing(SampleRoute.TOWN, east), 500).get(0));

        assertThat(rows.get(1).command())
                .isEqualTo(takesOff ? GroundStationReader.TAKE_OFF : GroundStationReader.SPEED);
        assertThat(SampleRoute.TOWN
                        .metres(GroundStationReader.path(rows).get(0))
                        .distance(new Coordinate(east, 0)))
                .isLessThan(0.05);
    }

    @Test
    void aLostVehicleGetsTheWayBackAndANote() {
        Route route = SampleRoute.LOST.route();
        List<RouteFile> files = write(route, 500);
        RouteFile.MissionReport report = files.get(0).report().orElseThrow();

        assertThat(report.note().orElseThrow()).contains("way back");
        assertThat(report.deviation()).isLessThanOrEqualTo(0.5);
        assertThat(report.seconds()).isLessThanOrEqualTo(route.sorties().get(0).last() * route.dt());
        assertThat(files.get(1).report().orElseThrow().note()).isEmpty();
    }

    @Test
    void aRouteThroughAZoneGetsNoMission() {
        Route route = SampleRoute.TOWN.route();
        List<LonLat> places = new ArrayList<>(route.places());
        places.set(100, route.chart().projection().toDegrees(-1400, 1400));
        Route bent = new Route(
                route.patrol(),
                route.chart(),
                places,
                route.t0(),
                route.dt(),
                route.recharges(),
                0,
                List.of(),
                false,
                0,
                0);

        assertThatThrownBy(() -> write(bent, 500))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("sortie 1 leaves the area or comes too near a no-fly zone");
    }

    @ParameterizedTest
    @EnumSource
    void aPlanHoldsTheItemsOfTheTable(Autopilot autopilot) throws IOException {
        Route route = SampleRoute.ACROSS_THE_MERIDIAN.route();
        JsonNode plan =
                GroundStationReader.plan(RouteFormat.PLAN.write(route, new RouteOutputSettings(120, autopilot, 1), 2));
        List<LoadedItem> table = GroundStationReader.table(write(route, 120).get(2));

        assertThat(GroundStationReader.items(plan)).isEqualTo(table.subList(1, table.size()));
        assertThat(plan.at("/mission/plannedHomePosition")).hasToString("[-16.8,179.995,0]");
        assertThat(plan.at("/mission/firmwareType").intValue()).isEqualTo(autopilot == Autopilot.PX4 ? 12 : 3);
        assertThat(plan.at("/mission/items/0/params/3").isNull())
                .as("the yaw is left open")
                .isTrue();
    }
}
