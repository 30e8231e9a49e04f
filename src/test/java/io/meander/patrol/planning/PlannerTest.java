package io.meander.patrol.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.PointEvent;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** Where routes spend their time, before the vehicle has taken off. */
class PlannerTest {
    @Test
    void theReferencePatrolCoversPhiladelphia() throws IOException {
        TestTown town = TestTown.philadelphia();
        Route route = town.plan().route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.places()).hasSize(8192);
        assertThat(route.sorties()).hasSize(4);
        assertThat(route.dt() * 8191).isCloseTo(28_800, within(1e-6));
        assertThat(RouteAssertions.overlap(town.metres(route), town.eventPlaces(), 2000))
                .isGreaterThanOrEqualTo(0.88);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "Bavaria, 11.4, 48.2",
        "Null Island, -0.001, 0.001",
        "Svalbard, 15.6, 78.2",
        "Fiji from the west, 179.995, -16.8",
        "Chukotka from the east, -179.99, 66.5"
    })
    void aTownIsCoveredAlikeAnywhereOnEarth(String name, double lon, double lat) {
        TestTown town = TestTown.at(lon, lat);
        Route route = town.plan().route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.recharges()).hasSize(4).startsWith(0);
        assertThat(route.places()).allMatch(place -> Math.abs(place.lon()) <= 180);
        assertThat(RouteAssertions.overlap(town.metres(route), town.eventPlaces(), 1000))
                .isGreaterThan(0.85);
    }

    @Test
    void everySortieSeesEveryHotSpot() {
        TestTown town = TestTown.plain();
        Route route = town.plan().route();
        double wanted = RouteAssertions.shareNear(town.eventPlaces(), 2600, -1200, 1100);

        assertThat(route.sorties())
                .hasSize(3)
                .allSatisfy(
                        sortie -> assertThat(RouteAssertions.shareNear(town.metres(route, sortie), 2600, -1200, 1100))
                                .isCloseTo(wanted, within(0.25 * wanted)));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0.3, 0.1, 0.2"})
    void thePriorSendsTheVehicleToQuietPlaces(double prior, double min, double max) {
        TestTown town = TestTown.plain();
        town.area = town.box(-3000, -3000, 3000, 3000);
        town.noFly.clear();
        town.events.clear();
        town.spot(-1600, 0, 300, 200).prior = prior;
        List<Coordinate> places = town.metres(town.plan().route());

        assertThat(places.stream().filter(place -> place.x > 300).count() / (double) places.size())
                .isBetween(min, max);
    }

    @Test
    void massThatIsWalledOffOrOutOfRangeIsReportedAndStretchesNothing() {
        TestTown town = TestTown.plain();
        town.area = null;
        town.noFly.clear();
        town.events.clear();
        town.noFly.add(town.box(1000, 1000, 3000, 3000).getBoundary());
        town.spot(-1000, 0, 200, 70).spot(2000, 2000, 150, 20).spot(400_000, 0, 100, 10);
        Route route = town.plan().route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.unreachable()).isCloseTo(0.3, within(1e-9));
        assertThat(RouteAssertions.shareNear(town.metres(route), -1000, 0, 1000))
                .isGreaterThan(0.85);
    }

    @Test
    void aFewEventsMoveTheRouteLittleAndCostLittle() {
        TestTown town = TestTown.plain();
        Planner planner = town.planner();
        Planner.RoutePlan cold = planner.plan(town.demand(), null, List.of());
        long coldDiagrams = planner.diagrams();
        Route warm = planner.plan(town.spot(0, 0, 1500, 10).demand(), cold.flight(), List.of())
                .route();

        RouteAssertions.assertFlyable(town, warm);
        assertThat(List.of(cold.route().isWarm(), warm.isWarm())).containsExactly(false, true);
        assertThat(planner.diagrams() - coldDiagrams).isLessThan(coldDiagrams / 8);
        assertThat(RouteAssertions.medianMove(town.metres(cold.route()), town.metres(warm)))
                .isLessThan(town.bandwidth / 2);
    }

    @Test
    void manyWarmUpdatesDoNotDegradeTheRoute() {
        TestTown town = TestTown.plain();
        Planner planner = town.planner();
        Planner.RoutePlan cold = planner.plan(town.demand(), null, List.of());
        Planner.RoutePlan plan = cold;
        for (int update = 0; update < 60; update++) {
            plan = planner.plan(town.demand(), plan.flight(), List.of());
        }

        RouteAssertions.assertFlyable(town, plan.route());
        assertThat(RouteAssertions.overlap(town.metres(plan.route()), town.eventPlaces(), 1000))
                .isGreaterThan(RouteAssertions.overlap(town.metres(cold.route()), town.eventPlaces(), 1000) - 0.03);
    }

    @Test
    void aHotSpotThatComesAndGoesTakesAndReturnsItsShareOfTheFirstSortie() {
        TestTown town = TestTown.plain();
        List<PointEvent> usual = List.copyOf(town.events);
        Planner planner = town.planner();
        Planner.RoutePlan before = planner.plan(town.demand(), null, List.of());
        Planner.RoutePlan during = planner.plan(town.spot(3000, 2600, 200, 300).demand(), before.flight(), List.of());
        town.events.retainAll(usual);
        Planner.RoutePlan after = planner.plan(town.demand(), during.flight(), List.of());

        assertThat(during.route().isWarm()).isTrue();
        assertThat(firstSortieNear(town, before.route())).isLessThan(0.03);
        assertThat(firstSortieNear(town, during.route())).isCloseTo(0.2, within(0.05));
        assertThat(firstSortieNear(town, after.route())).isLessThan(0.03);
    }

    private static double firstSortieNear(TestTown town, Route route) {
        RouteAssertions.assertFlyable(town, route);
        return RouteAssertions.shareNear(town.metres(route, route.sorties().get(0)), 3000, 2600, 900);
    }

    @Test
    void onlyTheSeedChangesTheRoute() {
        TestTown town = TestTown.plain();
        List<LonLat> places = town.plan().route().places();
        assertThat(town.plan().route().places()).isEqualTo(places);
        town.seed = 1;
        assertThat(town.plan().route().places()).isNotEqualTo(places);
    }
}
