package io.meander.patrol.planning;

import static io.meander.patrol.TestTown.accepted;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.motion.MotionLimits;
import io.meander.patrol.motion.MotionPlanner;
import io.meander.patrol.motion.Pose;
import io.meander.patrol.tracking.Flight;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector2D;

/**
 * Routes with a long dt must satisfy whatever the vehicle itself could, which is derived here from its bounds alone.
 */
class CoarseStepsTest {
    private static final int POSES = 8;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("meander.patrols", 10));
    }

    /** 512 points for six hours. */
    private static TestTown sixHours() {
        TestTown town = TestTown.plain();
        town.speed = 15;
        town.maxYawRate = 30;
        town.duration = 21_600;
        town.endurance = 21_600;
        town.points = 512;
        return town;
    }

    private static Route from(TestTown town, Planner planner, Flight flight, Position report) {
        Route route = planner.plan(town.demand(), flight, accepted(report)).route();
        RouteAssertions.assertKeepsBounds(town, route);
        RouteAssertions.assertStartsAt(town, route, report);
        return route;
    }

    private static Route from(TestTown town, Position report) {
        return from(town, town.planner(), town.plan().flight(), report);
    }

    @Test
    void aVehicleThatHeadsForAZoneBrakesAndPatrolsOn() {
        TestTown town = sixHours();
        Route route = from(town, town.position(new Coordinate(-1400, 610), 0, 7, 600));

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.dt()).isEqualTo(town.plan().route().dt());
        assertThat(route.places()).hasSizeGreaterThan(490);
    }

    @Test
    void aVehicleWithinTheClearanceStopsShortOfTheZone() {
        TestTown town = sixHours();
        Route route = from(town, town.position(new Coordinate(-1400, 760), 0, 7, 600));

        assertThat(route.warnings()).extracting(Warning::code).containsExactly(WarningCode.NO_FLY_ZONE);
        assertThat(RouteAssertions.clearance(town, town.metres(route))).isGreaterThan(40 - 3 * 8.2);
    }

    @Test
    void aVehicleThatCanOnlySwerveDoesSo() {
        TestTown town = sixHours();
        town.maxAccel = 1;
        Route route = from(town, town.position(new Coordinate(-2952, -1000), -7.5, 13, 600));

        RouteAssertions.assertFlyable(town, route);
    }

    @Test
    void aBatteryThatJustLastsIsEnoughAndOneThatDoesNotGetsTheQuickestWay() {
        TestTown town = sixHours();
        Position report = town.position(new Coordinate(-1500, 0), 15, 0, 600);

        Route enough = from(town, TestTown.withBattery(report, 110));
        Route tooLittle = from(town, TestTown.withBattery(report, 90));

        RouteAssertions.assertFlyable(town, enough);
        assertThat(enough.sorties().get(0).last() * enough.dt()).isBetween(100.0, 110.0);
        assertThat(tooLittle.warnings()).extracting(Warning::code).containsExactly(WarningCode.LOW_BATTERY);
        assertThat(tooLittle.sorties().get(0).last() * tooLittle.dt()).isBetween(100.0, 110.0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aVehicleThatCanStopShortOfABorderKeepsEveryGuarantee(long seed) {
        Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
        double radius = RandomPatrolsTest.logUniform(random, 500, 8000);
        TestTown town = RandomPatrolsTest.town(random, radius);
        town.area = town.area == null ? town.box(-radius, -radius, radius, radius) : town.area;
        town.speed = RandomPatrolsTest.logUniform(random, 3, 30);
        town.maxAccel = RandomPatrolsTest.logUniform(random, 1, 6);
        town.points = random.nextInt(100, 300);
        town.duration = town.points * RandomPatrolsTest.logUniform(random, 5, 300);
        town.endurance = town.duration;
        Planner planner = town.planner();
        Planner.RoutePlan first = planner.plan(town.demand(), null, List.of());
        RouteAssertions.assertFlyable(town, first.route());
        Geometry free = first.route().chart().free();
        Coordinate[] corners = free.getCoordinates();

        int poses = 0;
        for (int tries = 0; tries < 2000 && poses < POSES; tries++) {
            Vector2D heading = new Vector2D(1, 0).rotate(random.nextDouble(2 * Math.PI));
            double speed = town.speed * Math.min(1, random.nextDouble(1.3));
            double run = 1.05 * speed * speed / (2 * town.maxAccel);
            int corner = random.nextInt(corners.length - 1);
            Coordinate border = new Vector2D(corners[corner])
                    .weightedSum(new Vector2D(corners[corner + 1]), random.nextDouble())
                    .toCoordinate();
            Coordinate place = heading.multiply(-run - RandomPatrolsTest.logUniform(random, 2, 500))
                    .translate(border);
            Geometry stopping =
                    RouteAssertions.line(List.of(place, heading.multiply(run).translate(place)));
            if (free.covers(stopping.buffer(1))) {
                Position report = town.position(place, speed * heading.getX(), speed * heading.getY(), 60);
                Route route = from(town, planner, first.flight(), TestTown.withBattery(report, town.endurance));
                assertThat(route.warnings())
                        .as("%s at %s m/s, dt %s", place, speed, first.route().dt())
                        .allMatch(warning ->
                                warning.code() == WarningCode.LOW_BATTERY || warning.code() == WarningCode.AIRSPACE);
                RouteAssertions.assertKeepsOut(town, town.metres(route));
                poses++;
            }
        }
        assertThat(poses).isEqualTo(POSES);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBatteryThatLastsAtAFineDtLastsAtACoarseOne(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
        TestTown town = sixHours();
        town.points = (int) RandomPatrolsTest.logUniform(random, 60, 1000);
        Airspace airspace = new Airspace(new AirspaceReview(town.patrol()), 1);
        MotionPlanner fine = new MotionPlanner(airspace, MotionLimits.of(town.patrol(), 1));
        Planner planner = town.planner();

        for (int poses = 0; poses < 2; poses++) {
            Coordinate place = airspace.pathFinder.nearestInCore(
                    new Coordinate(random.nextDouble(-3000, 4000), random.nextDouble(-2500, 3500)));
            Pose pose = new Pose(place, random.nextDouble(2 * Math.PI), random.nextDouble(10));
            double battery = fine.stepsHome(pose) + 2;
            Position report = town.position(place, pose.velocity().x, pose.velocity().y, 0);
            Route route = from(town, planner, null, TestTown.withBattery(report, battery));

            RouteAssertions.assertFlyable(town, route);
            assertThat(route.sorties().get(0).last() * route.dt()).isLessThanOrEqualTo(battery);
        }
    }
}
