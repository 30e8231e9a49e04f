package io.meander.patrol;

import io.meander.InputException.Code;
import io.meander.density.EventHistogram;
import io.meander.density.PointEvent;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import io.meander.testing.PhiladelphiaPatrol;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A patrol and its events, which a test draws in metres around the base and changes as it likes. */
public final class TestTown {
    public static final double NOON = 1_750_000_000;
    public static final GeometryFactory GEOMETRY = new GeometryFactory();

    public final TangentPlane plane;
    public final List<Geometry> noFly = new ArrayList<>();
    public final List<PointEvent> events = new ArrayList<>();
    public Geometry area;
    public double clearance = 50;
    public double speed = 20;
    public double maxAccel = 3;
    public double maxYawRate = 15;
    public double duration = 7200;
    public double endurance = 2500;
    public double bandwidth = 200;
    public double prior = 0.05;
    public int points = 2048;
    public long seed;

    private final Random random = new Random(1);

    public TestTown(double lon, double lat) {
        plane = new TangentPlane(new LonLat(lon, lat));
    }

    /** Seven by six kilometres with a bay, a park, a power line, two hot spots and a busy middle. */
    public static TestTown at(double lon, double lat) {
        TestTown town = new TestTown(lon, lat);
        town.area = town.polygon(-3000, -2500, 4000, -2500, 4000, 200, 1800, 600, 4000, 1200, 4000, 3500, -3000, 3500);
        town.noFly.add(town.polygon(-2000, 800, -800, 800, -800, 1900, -2000, 2100));
        town.noFly.add(town.line(1000, -2600, 1200, -600));
        return town.spot(2600, -1200, 450, 400).spot(300, 2400, 400, 300).spot(-500, -500, 1200, 500);
    }

    public static TestTown plain() {
        return at(11.4, 48.2);
    }

    /** As large as the reference patrol, and with its vehicle: a river bend, an airfield, a park and five districts. */
    public static TestTown city() {
        TestTown town = new TestTown(11.4, 48.2);
        town.area = town.polygon(
                -9000, -9000, 2000, -9000, 3000, -2000, 11_000, 3000, 11_000, 11_000, 2000, 7000, -9000, 8000);
        town.noFly.add(town.box(-3000, -9500, 500, -6500));
        town.noFly.add(town.polygon(-4500, 500, -2500, 0, -2800, 3500, -4200, 3000));
        town.spot(0, -2500, 1200, 900).spot(500, 2500, 1800, 1200).spot(-6500, -500, 1100, 500);
        return town.spot(7000, 6000, 1500, 500).spot(-5000, 5500, 900, 300).withLongShift();
    }

    /** The reference patrol, if the tests have its data. */
    public static TestTown philadelphia() throws IOException {
        Patrol patrol = SpecJson.readJob(
                        Json.readObject(PhiladelphiaPatrol.spec().getBytes(StandardCharsets.UTF_8), Code.BAD_SPEC),
                        TestData.LIMITS)
                .patrol()
                .orElseThrow();
        TestTown town = new TestTown(patrol.base().lon(), patrol.base().lat());
        town.area = patrol.area();
        town.noFly.addAll(patrol.noFly());
        PhiladelphiaPatrol.incidents().forEach(place -> town.events.add(new PointEvent(place.x, place.y, NOON, 1)));
        return town.withLongShift();
    }

    /** The vehicle and the settings of the reference patrol. */
    private TestTown withLongShift() {
        speed = 25;
        maxYawRate = 10;
        duration = 28_800;
        endurance = 7500;
        points = 8192;
        clearance = 100;
        bandwidth = 400;
        return this;
    }

    /** Adds events that are spread normally about a place. */
    public TestTown spot(double x, double y, double spread, int count) {
        for (int k = 0; k < count; k++) {
            LonLat place = plane.toDegrees(x + spread * random.nextGaussian(), y + spread * random.nextGaussian());
            events.add(new PointEvent(place.lon(), place.lat(), NOON, 1));
        }
        return this;
    }

    public Geometry line(double... xy) {
        Coordinate[] vertices = new Coordinate[xy.length / 2];
        Arrays.setAll(vertices, k -> {
            LonLat place = plane.toDegrees(xy[2 * k], xy[2 * k + 1]);
            return new Coordinate(place.lon(), place.lat());
        });
        return vertices.length == 1 ? GEOMETRY.createPoint(vertices[0]) : GEOMETRY.createLineString(vertices);
    }

    public Geometry polygon(double... xy) {
        double[] closed = Arrays.copyOf(xy, xy.length + 2);
        System.arraycopy(xy, 0, closed, xy.length, 2);
        return GEOMETRY.createPolygon(line(closed).getCoordinates());
    }

    public Geometry box(double west, double south, double east, double north) {
        return polygon(west, south, east, south, east, north, west, north);
    }

    public Patrol patrol() {
        return new Patrol(
                area,
                noFly,
                clearance,
                plane.centre(),
                speed,
                maxAccel,
                maxYawRate,
                duration,
                endurance,
                100,
                OptionalDouble.of(bandwidth),
                prior,
                Map.of());
    }

    /** Throws if the patrol would be refused as a new one. */
    public Planner planner() {
        Planner planner = new Planner(new AirspaceReview(patrol()).check(), points, seed);
        if (planner.closedBase().isPresent()) {
            throw planner.closedBase().get();
        }
        return planner;
    }

    public Demand demand() {
        return new Demand(EventHistogram.EMPTY.plus(events, Double.POSITIVE_INFINITY), null, NOON);
    }

    public Planner.RoutePlan plan() {
        return planner().plan(demand(), null, List.of());
    }

    /** A report from a place on the plane, {@code seconds} after noon. */
    public Position position(Coordinate place, double east, double north, double seconds) {
        return new Position(
                plane.toDegrees(place.x, place.y),
                OptionalDouble.of(plane.heading(place, east, north)),
                OptionalDouble.of(Math.hypot(east, north)),
                NOON + seconds,
                OptionalDouble.empty());
    }

    /** Reports from a vehicle whose clock is never reset. */
    public static List<AcceptedPosition> accepted(Position... reports) {
        return Arrays.stream(reports)
                .map(report -> new AcceptedPosition(report, 0))
                .toList();
    }

    public static Position withBattery(Position report, double seconds) {
        return new Position(
                report.place(), report.heading(), report.speed(), report.time(), OptionalDouble.of(seconds));
    }

    /** A report from just where a route that starts at noon should be. */
    public Position onRoute(Route route, int index) {
        Coordinate place = plane.toMetres(route.places().get(index));
        Coordinate next = plane.toMetres(route.places().get(index + 1));
        return position(place, (next.x - place.x) / route.dt(), (next.y - place.y) / route.dt(), index * route.dt());
    }

    public List<Coordinate> metres(Route route) {
        return route.places().stream().map(plane::toMetres).toList();
    }

    public List<Coordinate> metres(Route route, Route.Sortie sortie) {
        return metres(route).subList(sortie.first(), sortie.last() + 1);
    }

    public List<Coordinate> eventPlaces() {
        return events.stream()
                .map(event -> plane.toMetres(new LonLat(event.x(), event.y())))
                .toList();
    }
}
