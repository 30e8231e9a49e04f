package io.meander.patrol.airspace;

import static io.meander.patrol.TestTown.accepted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.SampleRoute;
import io.meander.patrol.TestTown;
import io.meander.patrol.planning.Planner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

class AirspaceTest {
    @ParameterizedTest
    @EnumSource(names = {"ARCTIC", "ROUND_THE_POLE", "OPEN_COUNTRY", "THICKET"})
    void routesKeepOutWhereThatIsHard(SampleRoute sample) {
        sample.assertFlyable();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 300})
    void aRouteGoesRoundAWallThatIsThinnerThanAStep(double clearance) {
        TestTown town = TestTown.plain();
        town.noFly.clear();
        town.events.clear();
        town.area = town.box(-3000, -3000, 3000, 3000);
        town.noFly.add(town.polygon(600, -3100, 600.1, -3100, 600.1, 2000, 600, 2000));
        town.clearance = clearance;
        town.spot(1800, -1500, 250, 100).spot(-1500, -1500, 250, 100);
        Route route = town.plan().route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.unreachable()).isZero();
        assertThat(RouteAssertions.shareNear(town.metres(route), 1800, -1500, 1000))
                .isGreaterThan(0.3);
    }

    @Test
    void aRouteThreadsACorridorThatIsNarrowerThanATurn() {
        TestTown town = TestTown.plain();
        town.noFly.clear();
        town.events.clear();
        town.area = town.box(-800, -800, 800, 800)
                .union(town.polygon(700, 0, 1510, 0, 1510, 1300, 1500, 1300, 1500, 10, 700, 10))
                .union(town.box(800, 1200, 2400, 2800));
        town.spot(1600, 2000, 200, 100).spot(0, 0, 200, 100);
        Route route = town.plan().route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(RouteAssertions.shareNear(town.metres(route), 1600, 2000, 800))
                .isGreaterThan(0.3);
    }

    @Test
    void aBaseOnTheBorderIsInside() {
        TestTown town = TestTown.plain();
        town.area = town.box(0, -2500, 4000, 3500);
        RouteAssertions.assertFlyable(town, town.plan().route());
    }

    @Test
    void aZoneThatIsLaidOverTheRouteHoldsInTheNextPlan() {
        TestTown town = TestTown.plain();
        Planner.RoutePlan plan = town.plan();
        Position report = town.onRoute(plan.route(), 20);
        town.noFly.set(1, town.box(1900, -1800, 3200, -700));
        assertThat(RouteAssertions.clearance(town, town.metres(plan.route()))).isZero();
        Route route = town.planner()
                .plan(town.demand(), plan.flight(), accepted(report))
                .route();

        RouteAssertions.assertFlyable(town, route);
        assertThat(route.isWarm()).isTrue();
        assertThat(route.unreachable()).isGreaterThan(0.2);
        assertThat(town.metres(route).get(0).distance(town.plane.toMetres(report.place())))
                .isLessThan(0.02);
    }

    static Stream<Arguments> impossible() {
        return Stream.of(
                refused("base lies 500 m outside area", town -> town.area = town.box(500, -900, 2000, 900)),
                refused("base lies in noFly[2]", town -> town.noFly.add(town.box(-9, -9, 9, 9))),
                refused("30.0 m from noFly[2], within the clearance", town -> town.noFly.add(town.line(30, 0))),
                refused("no room to turn at base", town -> town.area = town.box(-0.1, -900, 0.1, 900)),
                refused("longitude first", town -> town.area.apply((Coordinate at) -> at.setX(at.x - 170))),
                refused("3 sorties need 73; raise points", town -> town.points = 50),
                refused("raise maxYawRate", town -> town.maxYawRate = 0.1),
                refused("speed is 0; it must be from", town -> town.speed = 0),
                refused("prior is 1.5", town -> town.prior = 1.5));
    }

    private static Arguments refused(String reason, Consumer<TestTown> change) {
        return arguments(reason, change);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("impossible")
    void anImpossiblePatrolIsRefusedBeforeAnyEvent(String reason, Consumer<TestTown> change) {
        TestTown town = TestTown.plain();
        change.accept(town);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(town::planner)
                .withMessageContaining(reason)
                .extracting(InputException::code)
                .isEqualTo(Code.BAD_SPEC);
    }
}
