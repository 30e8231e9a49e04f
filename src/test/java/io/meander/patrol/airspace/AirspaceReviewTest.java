package io.meander.patrol.airspace;

import static io.meander.patrol.TestTown.accepted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.Position;
import io.meander.patrol.TestTown;
import io.meander.patrol.Warning;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.planning.Planner;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class AirspaceReviewTest {
    private static Geometry swapped(Geometry degrees) {
        Geometry copy = degrees.copy();
        copy.apply((Coordinate at) -> at.setCoordinate(new Coordinate(at.y, at.x)));
        copy.geometryChanged();
        return copy;
    }

    private static Geometry many(int count, IntFunction<Geometry> zone) {
        return Geometries.collection(IntStream.range(0, count).mapToObj(zone).toList());
    }

    /** Circles every 12 km over 600 by 600 km, but none on the base. */
    private static Geometry country(TestTown town) {
        return many(
                2500,
                k -> town.line(12_000 * (k % 50 - 24.5), 12_000 * (k / 50 - 24.5))
                        .buffer(0.01, 10));
    }

    private static double[] scribble(int corners) {
        return new Random(2).doubles(2L * corners, 500, 3000).toArray();
    }

    private static List<String> reasons(TestTown town) {
        return new AirspaceReview(town.patrol())
                .warnings().stream().map(Warning::reason).toList();
    }

    /** A stored patrol gets the same message as a warning. */
    private static void assertRefused(TestTown town, Code code, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> new AirspaceReview(town.patrol()).check())
                .withMessageContaining(words)
                .extracting(InputException::code)
                .isEqualTo(code);
        assertThat(reasons(town)).anyMatch(reason -> reason.contains(words));
    }

    @ParameterizedTest
    @CsvSource({"11.4, 48.2", "-75.1, 39.9", "-58.4, -34.6", "31.2, 30.0", "10.0, 10.2"})
    void oneSwappedZoneAmongGoodOnesIsRefused(double lon, double lat) {
        TestTown town = TestTown.at(lon, lat);
        town.noFly.add(town.box(300_000, 0, 301_000, 1000));
        assertThat(reasons(town)).isEmpty();

        town.noFly.add(swapped(town.box(500, 500, 900, 900)));
        assertRefused(town, Code.BAD_SPEC, "swapped");
        assertThat(reasons(town)).singleElement().asString().startsWith("noFly[3] at ");
    }

    @ParameterizedTest
    @CsvSource({"11.4, 48.2", "10.0, 10.08"})
    void aSwappedAreaIsRefused(double lon, double lat) {
        TestTown town = TestTown.at(lon, lat);
        town.area = swapped(town.area);
        assertRefused(town, Code.BAD_SPEC, "area seems to have longitude and latitude swapped");
    }

    @Test
    void aCountrysZonesPassUnlessAllOrOneOfThemAreSwapped() {
        TestTown town = TestTown.plain();
        town.noFly.set(0, country(town));
        assertThat(reasons(town)).isEmpty();

        town.noFly.set(1, swapped(town.noFly.get(1)));
        assertRefused(town, Code.BAD_SPEC, "swapped");

        town.noFly.set(1, swapped(town.noFly.get(0)));
        town.noFly.remove(0);
        assertRefused(town, Code.BAD_SPEC, "swapped");
    }

    @Test
    void aCountryOnTheDiagonalIsInDoubtButNotRefused() {
        TestTown town = TestTown.at(31.2, 30);
        town.noFly.add(country(town));

        new AirspaceReview(town.patrol()).check();
        assertThat(reasons(town)).singleElement().asString().contains("if it gave latitude first");
    }

    @Test
    void aBaseOnTheDiagonalRaisesNoAlarm() {
        TestTown town = TestTown.at(45.01, 45);
        town.noFly.add(many(40, k -> town.line(1000.0 * k, 5000)));
        assertThat(reasons(town)).isEmpty();
    }

    @Test
    void zonesThatKeepNothingOutGetAWarning() {
        TestTown town = TestTown.plain();
        town.noFly.set(1, town.line(700, 700));
        assertThat(reasons(town)).isEmpty();

        town.clearance = 0;
        town.noFly.add(Geometries.collection(List.of()));
        assertThat(reasons(town))
                .satisfiesExactly(
                        reason -> assertThat(reason).isEqualTo("noFly[2] holds no zone"),
                        reason -> assertThat(reason).contains("noFly[1] at 11.4094, 48.2063", "neither a radius nor"));

        town.noFly.set(2, Geometries.collection(List.of(town.noFly.get(0), TestTown.GEOMETRY.createPolygon())));
        assertThat(reasons(town).get(0)).startsWith("noFly[2] has a feature without a geometry");
    }

    @Test
    void aLineThatIsTooLongToProjectIsNotDroppedIfItPassesTheBase() {
        TestTown town = TestTown.plain();
        town.noFly.add(Geometries.line(List.of(new Coordinate(-40, 48.21), new Coordinate(60, 48.21))));
        assertRefused(town, Code.BAD_SPEC, "passes within reach");
    }

    static Stream<Arguments> tooIntricate() {
        String crossings = "cross more than 50,000 times";
        return Stream.of(
                past(crossings, town -> town.noFly.add(many(1200, k -> town.line(100, 2.0 * k, 3000, 2400 - 1.9 * k)))),
                past(crossings, town -> town.noFly.add(town.line(scribble(5000)))),
                past(crossings, town -> town.noFly.add(town.polygon(scribble(5000)))),
                past(crossings, town -> town.area = town.polygon(scribble(5000))),
                past(
                        "side by side",
                        town -> town.noFly.add(many(4000, k -> town.line(k / 50.0, 500, 150 + k / 50.0, 650)))),
                past("10,000 points, lines and rings", town -> town.noFly.add(many(10_001, k -> town.line(k, 900)))),
                past("corners", town -> town.noFly.add(many(2000, k -> town.line(-300_000, k, 300_000, k)))));
    }

    private static Arguments past(String limit, Consumer<TestTown> change) {
        return arguments(limit, change);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tooIntricate")
    void anAirspacePastALimitIsRefused(String limit, Consumer<TestTown> change) {
        TestTown town = TestTown.plain();
        change.accept(town);
        assertRefused(town, Code.TOO_LARGE, limit);
    }

    @Test
    void farZonesDoNotCountAndARouteThatGoesThereSaysSo() {
        TestTown town = TestTown.plain();
        town.points = 600;
        town.noFly.add(country(town));
        town.noFly.add(many(1200, k -> town.line(200_000, 2.0 * k, 203_000, 2400 - 1.9 * k)));
        Planner planner = town.planner();
        Planner.RoutePlan plan = planner.plan(town.demand(), null, List.of());
        Position far = town.position(new Coordinate(0, 24_000), 0, -10, 1500);

        assertThat(plan.route().warnings()).isEmpty();
        assertThat(plan.route().chart().zones().getNumGeometries()).isBetween(6, 40);
        assertThat(planner.plan(town.demand(), plan.flight(), accepted(far))
                        .route()
                        .warnings())
                .anyMatch(warning -> warning.reason().contains("does not keep out of the zones that far away"));
    }
}
