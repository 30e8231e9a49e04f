package io.meander.patrol.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TangentPlane;
import io.meander.patrol.TestTown;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class GeodesicCircleTest {
    private static final Geometry CENTRE = TestTown.GEOMETRY.createPoint(RouteAssertions.BASE);

    private static double farthest(Geometry shape) {
        return Arrays.stream(shape.getCoordinates())
                .mapToDouble(RouteAssertions.BASE::distance)
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"11.4, 48.2, 0.5", "0, 0, 40", "-70, -33, 400", "179.999, -17, 1500", "30, 89.99, 3000", "8, 64, 9260"})
    void aZoneCoversItsCircleAndAnAreaLiesInIt(double lon, double lat, double radius) {
        GeodesicCircle circle = new GeodesicCircle(new LonLat(lon, lat), radius);
        TangentPlane plane = new TangentPlane(circle.centre());
        Geometry zone = plane.toMetres(circle.circumscribed());
        Geometry area = plane.toMetres(circle.inscribed());
        double slack = 1.05 + 0.002 * radius;

        assertThat(zone.getBoundary().distance(CENTRE)).isGreaterThanOrEqualTo(radius);
        assertThat(farthest(zone)).isLessThan(radius + slack);
        assertThat(farthest(area)).isLessThanOrEqualTo(radius);
        assertThat(area.getBoundary().distance(CENTRE)).isGreaterThan(radius - slack);
    }

    @ParameterizedTest
    @CsvSource({"179.995, -17", "30, 89.995"})
    void aRouteKeepsToCirclesAcrossTheMeridianAndRoundThePole(double lon, double lat) {
        TestTown town = new TestTown(lon, lat).spot(0, 1200, 600, 100).spot(900, 0, 400, 100);
        town.points = 600;
        town.duration = town.endurance;
        town.clearance = 0;
        town.area = new GeodesicCircle(town.plane.centre(), 1800).inscribed();
        town.noFly.add(new GeodesicCircle(town.plane.toDegrees(400, 600), 500).circumscribed());
        Route route = town.plan().route();
        Geometry line = Geometries.line(town.metres(route));

        assertThat(route.warnings()).isEmpty();
        assertThat(farthest(line)).isBetween(1400.0, 1800.0);
        assertThat(line.distance(town.plane.toMetres(town.line(400, 600)))).isBetween(500.0, 650.0);
    }
}
