package io.meander.patrol.planning;

import static io.meander.patrol.TestTown.accepted;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import io.meander.patrol.Warning.WarningCode;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector2D;

/** Seeded patrols, from a rover in a yard to an aeroplane over a county, whose vehicles report from anywhere. */
class RandomPatrolsTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("meander.patrols", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyRouteKeepsItsGuaranteesOrWarnsOfThoseItCannot(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        double radius = logUniform(random, 100, 20_000);
        TestTown town = town(random, radius);
        Planner planner = town.planner();
        Planner.RoutePlan plan = planner.plan(town.demand(), null, List.of());
        RouteAssertions.assertFlyable(town, plan.route());

        double seconds = 0;
        for (int reports = 0; reports < 3; reports++) {
            seconds += random.nextDouble(0.05, 0.3) * town.endurance;
            Coordinate place =
                    somewhere(random, random.nextDouble(1.2 * radius)).toCoordinate();
            Vector2D velocity = somewhere(random, random.nextInt(3) * town.speed / 2);
            Position report = town.position(place, velocity.getX(), velocity.getY(), seconds);
            plan = planner.plan(town.demand(), plan.flight(), accepted(report));

            Route route = plan.route();
            RouteAssertions.assertKeepsBounds(town, route);
            RouteAssertions.assertStartsAt(town, route, report);
            if (route.warnings().stream().allMatch(warning -> warning.code() == WarningCode.AIRSPACE)) {
                RouteAssertions.assertFlyable(town, route);
            }
            assertThat(route.sorties().stream().skip(1))
                    .allSatisfy(sortie -> RouteAssertions.assertKeepsOut(town, town.metres(route, sortie)));
        }
    }

    static TestTown town(Random random, double radius) {
        TestTown town =
                new TestTown(random.nextInt(4) == 0 ? 180 : random.nextDouble(-180, 180), random.nextDouble(-80, 80));
        town.speed = radius / logUniform(random, 40, 600);
        town.maxAccel = town.speed / logUniform(random, 1, 30);
        town.maxYawRate = logUniform(random, 3, 120);
        town.endurance = Math.max(600, radius / town.speed * logUniform(random, 2, 20));
        town.duration = town.endurance * random.nextDouble(1, 4);
        town.points = (int) logUniform(random, 300, 3000);
        town.bandwidth = radius * logUniform(random, 0.02, 0.2);
        town.clearance = random.nextBoolean() ? 0 : radius * logUniform(random, 0.001, 0.05);
        town.prior = random.nextInt(3) * 0.1;
        town.area = random.nextInt(4) == 0 ? null : star(town, random, new Vector2D(0, 0), radius);
        if (town.area != null && random.nextInt(3) == 0) {
            town.area = town.polygon(0, 0, radius, 0, radius, radius, -radius, radius, -radius, 0);
        }
        for (int zones = random.nextInt(6); zones > 0; zones--) {
            Vector2D centre = somewhere(random, radius * random.nextDouble(0.4, 1));
            Vector2D end = centre.add(somewhere(random, 0.3 * radius));
            town.noFly.add(
                    random.nextBoolean()
                            ? star(town, random, centre, 0.25 * radius)
                            : town.line(centre.getX(), centre.getY(), end.getX(), end.getY()));
        }
        for (int spots = random.nextInt(4); spots > 0; spots--) {
            Vector2D centre = somewhere(random, random.nextDouble(radius));
            town.spot(centre.getX(), centre.getY(), radius * logUniform(random, 0.01, 0.4), 1 + random.nextInt(100));
        }
        return town.spot(0, 0.03 * radius, 0, 1);
    }

    private static Geometry star(TestTown town, Random random, Vector2D centre, double radius) {
        double[] xy = new double[2 * random.nextInt(5, 30)];
        for (int k = 0; k < xy.length; k += 2) {
            Vector2D ray = new Vector2D(radius * random.nextDouble(0.3, 1), 0).rotate(2 * Math.PI * k / xy.length);
            xy[k] = centre.getX() + ray.getX();
            xy[k + 1] = centre.getY() + ray.getY();
        }
        return town.polygon(xy);
    }

    private static Vector2D somewhere(Random random, double distance) {
        return new Vector2D(distance, 0).rotate(random.nextDouble(2 * Math.PI));
    }

    /** Uniform in the logarithm. */
    static double logUniform(Random random, double min, double max) {
        return min * Math.pow(max / min, random.nextDouble());
    }
}
