package io.meander.patrol;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.Warning.WarningCode;
import io.meander.testing.MeasuredDrawing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Asserts a route's guarantees, measured on its published degrees and the patrol's own geometries. */
public final class RouteAssertions {
    public static final Coordinate BASE = new Coordinate(0, 0);

    private RouteAssertions() {}

    public static void assertFlyable(TestTown town, Route route) {
        boolean hasBarePoint = town.clearance == 0 && town.noFly.stream().anyMatch(zone -> zone.getDimension() == 0);
        assertThat(route.warnings())
                .hasSize(hasBarePoint ? 1 : 0)
                .allMatch(warning -> warning.code() == WarningCode.AIRSPACE);
        assertKeepsBounds(town, route);
        assertKeepsOut(town, town.metres(route));
        for (Route.Sortie sortie : route.sorties()) {
            assertThat((sortie.last() - sortie.first()) * route.dt())
                    .as("sortie")
                    .isLessThanOrEqualTo(town.endurance);
        }
    }

    /** The guarantees that hold even in an emergency. */
    public static void assertKeepsBounds(TestTown town, Route route) {
        assertKeepsMotion(town, route);
        List<Coordinate> places = town.metres(route);
        assertThat(route.recharges()).isSorted().endsWith(places.size() - 1);
        assertThat(route.recharges()).allMatch(index -> places.get(index).distance(BASE) < 1, "at base");
    }

    /** The bounds on motion, which hold even if the base is closed. */
    public static void assertKeepsMotion(TestTown town, Route route) {
        List<Coordinate> places = town.metres(route);
        double step = places.get(0).distance(places.get(1));
        double bend = 0;
        double turn = 0;
        for (int i = 2; i < places.size(); i++) {
            Vector2D in = new Vector2D(places.get(i - 2), places.get(i - 1));
            Vector2D out = new Vector2D(places.get(i - 1), places.get(i));
            step = Math.max(step, out.length());
            bend = Math.max(bend, in.distance(out));
            turn = Math.max(turn, Math.abs(in.angleTo(out)));
        }
        assertThat(step / route.dt()).as("speed").isLessThanOrEqualTo(town.speed);
        assertThat(bend / route.dt() / route.dt()).as("acceleration").isLessThanOrEqualTo(town.maxAccel);
        assertThat(Math.toDegrees(turn) / route.dt()).as("yaw rate").isLessThanOrEqualTo(town.maxYawRate);
    }

    /** The first step is one that the reported vehicle can take. */
    public static void assertStartsAt(TestTown town, Route route, Position report) {
        TangentPlane here = new TangentPlane(report.place());
        Coordinate start = here.toMetres(route.places().get(0));
        Vector2D step = new Vector2D(start, here.toMetres(route.places().get(1))).divide(route.dt());
        Vector2D velocity = new Vector2D(0, report.speed().orElseThrow())
                .rotate(-Math.toRadians(report.heading().orElseThrow()));
        assertThat(start.distance(BASE)).as("metres from the report").isLessThan(0.02);
        assertThat(route.t0().toEpochMilli()).isEqualTo(Math.round(1000 * report.time()));
        assertThat(step.distance(velocity) / route.dt())
                .as("first acceleration")
                .isLessThanOrEqualTo(town.maxAccel);
        assertThat(velocity.length() == 0 ? 0 : Math.toDegrees(Math.abs(velocity.angleTo(step))) / route.dt())
                .as("first yaw rate")
                .isLessThanOrEqualTo(town.maxYawRate);
    }

    public static void assertKeepsOut(TestTown town, List<Coordinate> places) {
        if (town.area != null) {
            assertThat(PreparedGeometryFactory.prepare(
                                    town.plane.toMetres(town.area).buffer(0))
                            .covers(line(places)))
                    .as("inside the area")
                    .isTrue();
        }
        assertThat(clearance(town, places)).as("clearance").isGreaterThan(town.clearance);
    }

    public static double clearance(TestTown town, List<Coordinate> places) {
        Geometry line = line(places);
        return town.noFly.stream()
                .map(town.plane::toMetres)
                .mapToDouble(zone -> zone.intersects(TestTown.GEOMETRY.createPoint(places.get(0)))
                        ? 0
                        : IndexedFacetDistance.distance(zone, line))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The histogram intersection of the places and the events, over squares of side {@code cell}. */
    public static double overlap(List<Coordinate> places, List<Coordinate> events, double cell) {
        Envelope box = new Envelope();
        places.forEach(box::expandToInclude);
        events.forEach(box::expandToInclude);
        Map<List<Integer>, Double> wanted = shares(events, box, cell);
        return shares(places, box, cell).entrySet().stream()
                .mapToDouble(spent -> Math.min(spent.getValue(), wanted.getOrDefault(spent.getKey(), 0.0)))
                .sum();
    }

    public static double shareNear(List<Coordinate> places, double x, double y, double radius) {
        Coordinate centre = new Coordinate(x, y);
        return places.stream().filter(place -> place.distance(centre) < radius).count() / (double) places.size();
    }

    public static double medianMove(List<Coordinate> from, List<Coordinate> to) {
        return MeasuredDrawing.median(IntStream.range(0, from.size())
                .mapToDouble(i -> from.get(i).distance(to.get(i)))
                .toArray());
    }

    private static Map<List<Integer>, Double> shares(List<Coordinate> places, Envelope box, double cell) {
        Map<List<Integer>, Double> shares = new HashMap<>();
        for (Coordinate place : places) {
            List<Integer> square =
                    List.of((int) ((place.x - box.getMinX()) / cell), (int) ((place.y - box.getMinY()) / cell));
            shares.merge(square, 1.0 / places.size(), Double::sum);
        }
        return shares;
    }

    public static Geometry line(List<Coordinate> places) {
        return TestTown.GEOMETRY.createLineString(places.toArray(Coordinate[]::new));
    }
}
