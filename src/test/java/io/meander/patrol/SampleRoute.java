package io.meander.patrol;

import static io.meander.patrol.TestTown.accepted;

import io.meander.patrol.planning.Planner;
import java.util.List;
import java.util.function.Function;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Routes for the tests of writers, each planned once, with measurements that do not use the product's projection. */
public enum SampleRoute {
    TOWN(TestTown.plain()),
    ACROSS_THE_MERIDIAN(TestTown.at(179.995, -16.8)),
    ARCTIC(arctic()),
    ROUND_THE_POLE(pole()),
    /** No area, a mast, and many short sorties. */
    OPEN_COUNTRY(openCountry()),
    /** A round area with a hole, and forty thin zones without clearance. */
    THICKET(thicket()),
    /** Reported from (−1500, −1000), heading east. */
    UNDER_WAY(TestTown.plain(), town -> town.position(new Coordinate(-1500, -1000), 15, 0, 600)),
    /** Reported from 600 m west of the area, with too little battery. */
    LOST(TestTown.plain(), town -> town.position(new Coordinate(-3600, 3000), -10, 5, 2300));

    @SuppressWarnings("ImmutableEnumChecker") // nobody changes them
    private final Scenario scenario;

    private static final class Scenario {
        final TestTown town;
        final List<Position> reports;
        Route route;

        Scenario(TestTown town, List<Position> reports) {
            this.town = town;
            this.reports = reports;
        }
    }

    SampleRoute(TestTown town) {
        scenario = new Scenario(town, List.of());
    }

    SampleRoute(TestTown town, Function<TestTown, Position> report) {
        scenario = new Scenario(town, List.of(report.apply(town)));
    }

    /** Sides that are straight in degrees, as a spec means them, are far from straight on the plane. */
    private static TestTown arctic() {
        TestTown town = TestTown.at(-62.3, 82.5);
        town.area = Densifier.densify(town.area, 0.005);
        town.noFly.replaceAll(zone -> Densifier.densify(zone, 0.005));
        return town;
    }

    private static TestTown pole() {
        TestTown town = TestTown.at(30, -89.99);
        town.area = null;
        town.noFly.clear();
        town.noFly.add(town.line(1200, -600));
        return town;
    }

    private static TestTown openCountry() {
        TestTown town = TestTown.at(-0.001, 0.001);
        town.area = null;
        town.noFly.add(town.line(900, 900));
        town.endurance = 500;
        town.duration = 14_000;
        return town;
    }

    private static TestTown thicket() {
        TestTown town = TestTown.at(-70.6, -33.4);
        double[] rim = new double[1200];
        for (int k = 0; k < rim.length / 2; k++) {
            double angle = 4 * Math.PI * k / rim.length;
            double radius = 3500 + 300 * Math.sin(9 * angle);
            rim[2 * k] = radius * Math.cos(angle);
            rim[2 * k + 1] = radius * Math.sin(angle);
        }
        town.area = town.polygon(rim).difference(town.box(400, 300, 900, 700));
        town.noFly.clear();
        for (int k = 0; k < 40; k++) {
            double radius = 1100 + 45 * k;
            double x = radius * Math.cos(2.4 * k);
            double y = radius * Math.sin(2.4 * k);
            town.noFly.add(town.line(x, y, x + 250 * Math.cos(k), y + 250 * Math.sin(k)));
        }
        town.clearance = 0;
        return town;
    }

    public synchronized Route route() {
        if (scenario.route == null) {
            Planner.RoutePlan plan = scenario.town.plan();
            scenario.route = scenario.reports.isEmpty()
                    ? plan.route()
                    : scenario.town
                            .planner()
                            .plan(
                                    scenario.town.demand(),
                                    plan.flight(),
                                    accepted(scenario.reports.toArray(Position[]::new)))
                            .route();
        }
        return scenario.route;
    }

    /** East and north of the base. */
    public Coordinate metres(LonLat place) {
        return scenario.town.plane.toMetres(place);
    }

    public Geometry metres(Geometry degrees) {
        return scenario.town.plane.toMetres(degrees);
    }

    public void assertFlyable() {
        RouteAssertions.assertFlyable(scenario.town, route());
    }

    /** Asserts that a line stays in the area and keeps the clearance. */
    public void assertKeepsOut(List<LonLat> line) {
        RouteAssertions.assertKeepsOut(
                scenario.town, line.stream().map(this::metres).toList());
    }
}
