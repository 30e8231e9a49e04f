package io.meander.patrol.planning;

import static io.meander.patrol.TestTown.accepted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.patrol.Demand;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

/** A {@link SimulatedDrone} flies a shift of eight hours and reports each minute. All is measured on the track that it flew. */
class ClosedLoopTest {
    /** In m/s along each axis. It carries the drone some 30 m off between two reports. */
    private static final double WIND = 0.5;

    private static final int SORTIE = 7200;

    private TestTown town;
    private SimulatedDrone drone;
    private Planner planner;
    private Planner.RoutePlan plan;

    private void takeOff(TestTown over) {
        town = over;
        drone = new SimulatedDrone(town, WIND, town.seed);
        planner = town.planner();
        plan = planner.plan(town.demand(), null, List.of());
    }

    private void flyUntil(int second) {
        Demand demand = town.demand();
        while (drone.track.size() < second) {
            drone.fly(plan.route(), 60);
            plan = planner.plan(demand, plan.flight(), accepted(drone.report()));
            RouteAssertions.assertKeepsBounds(town, plan.route());
            assertThat(plan.route().isWarm() || drone.track.size() == town.duration)
                    .isTrue();
        }
    }

    private void assertSafelyHome() {
        assertThat(RouteAssertions.clearance(town, drone.track))
                .as("metres from a zone")
                .isPositive();
        assertThat(drone.minBattery).as("seconds of battery").isPositive();
        assertThat(drone.recharges).hasSize(4);
        assertThat(drone.track.get(drone.track.size() - 1).distance(RouteAssertions.BASE))
                .isLessThan(100);
    }

    private double shareOfSortie(int sortie, Coordinate spot, double radius) {
        return RouteAssertions.shareNear(
                drone.track.subList(sortie * SORTIE, (sortie + 1) * SORTIE), spot.x, spot.y, radius);
    }

    @Test
    void theFlownTrackCoversPhiladelphia() throws IOException {
        takeOff(TestTown.philadelphia());
        flyUntil(4 * SORTIE);

        double overlap = RouteAssertions.overlap(drone.track, town.eventPlaces(), 2000);
        System.out.printf(
                Locale.ROOT,
                "Flown over Philadelphia: overlap %.3f, %.0f m from a zone, %.0f s of battery%n",
                overlap,
                RouteAssertions.clearance(town, drone.track),
                drone.minBattery);
        assertSafelyHome();
        assertThat(overlap).isGreaterThanOrEqualTo(0.85);
    }

    @Test
    void reportsEverySecondDoNotPutTheLandingOff() {
        town = TestTown.plain();
        planner = town.planner();
        plan = planner.plan(town.demand(), null, List.of());
        Route first = plan.route();
        drone = new SimulatedDrone(town, 0, 0);
        drone.fly(first, 2300);
        while (drone.track.get(drone.track.size() - 1).distance(RouteAssertions.BASE) > 30) {
            plan = planner.plan(town.demand(), plan.flight(), accepted(drone.report()));
            drone.fly(plan.route(), 1);
            assertThat((double) drone.track.size())
                    .isLessThan(first.sorties().get(0).last() * first.dt() + 5);
        }
    }

    @Test
    void aNewHotSpotGetsItsShareOfTheNextSortie() {
        Coordinate spot = new Coordinate(-6000, -6500);
        takeOff(TestTown.city());
        flyUntil(SORTIE + SORTIE / 2);
        town.spot(spot.x, spot.y, 300, town.events.size() / 6);
        flyUntil(4 * SORTIE);

        assertSafelyHome();
        double wanted = RouteAssertions.shareNear(town.eventPlaces(), spot.x, spot.y, 1500);
        double before = shareOfSortie(0, spot, 1500);
        double after = shareOfSortie(2, spot, 1500);
        System.out.printf(
                Locale.ROOT, "A new hot spot of %.3f: %.3f of a sortie before, %.3f after%n", wanted, before, after);
        assertThat(before).isLessThan(wanted / 5);
        double withArrears = wanted * 4 / 2.5; // the whole shift's share, in the sorties that were left
        assertThat(after).isCloseTo(withArrears, within(0.25 * withArrears));
        assertThat(RouteAssertions.overlap(drone.track, town.eventPlaces(), 2000))
                .isGreaterThanOrEqualTo(0.85);
    }
}
