package io.meander.patrol.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.format.route.RouteFile;
import io.meander.format.route.RouteFormat;
import io.meander.format.route.RouteOutputSettings;
import io.meander.patrol.Patrol;
import io.meander.patrol.SampleRoute;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

class GeofenceTest {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** A plan's fence and path in degrees, as an autopilot compares them. */
    private record LoadedFence(
            List<Polygon> inclusions, List<Polygon> exclusions, Geometry path, Optional<String> note) {
        static LoadedFence of(SampleRoute sample, int sortie) throws IOException {
            RouteFile file = RouteFormat.PLAN.write(sample.route(), RouteOutputSettings.DEFAULT, sortie);
            JsonNode plan = GroundStationReader.plan(file);
            Geometry path = SHAPES.createLineString(GroundStationReader.path(GroundStationReader.items(plan)).stream()
                    .map(place -> new Coordinate(place.lon(), place.lat()))
                    .toArray(Coordinate[]::new));
            LoadedFence loaded = new LoadedFence(
                    new ArrayList<>(),
                    new ArrayList<>(),
                    path,
                    file.report().orElseThrow().note());
            for (JsonNode ring : plan.at("/geoFence/polygons")) {
                JsonNode corners = ring.get("polygon");
                (ring.get("inclusion").booleanValue() ? loaded.inclusions : loaded.exclusions)
                        .add(SHAPES.createPolygon(IntStream.rangeClosed(0, corners.size())
                                .mapToObj(k -> corners.get(k % corners.size()))
                                .map(corner -> new Coordinate(
                                        corner.get(1).asDouble(), corner.get(0).asDouble()))
                                .toArray(Coordinate[]::new)));
            }
            return loaded;
        }

        long fenced(List<Geometry> zones) {
            return zones.stream()
                    .filter(zone -> exclusions.stream().anyMatch(zone::within))
                    .count();
        }
    }

    @ParameterizedTest
    @EnumSource
    void itFitsAnAutopilotAndIsNeverInTheMissionsWay(SampleRoute sample) throws IOException {
        for (int sortie = 0; sortie < 3; sortie++) {
            LoadedFence fence = LoadedFence.of(sample, sortie);
            List<Polygon> all = new ArrayList<>(fence.inclusions);
            all.addAll(fence.exclusions);

            assertThat(all.stream().mapToInt(ring -> ring.getNumPoints() - 1).sum())
                    .isLessThanOrEqualTo(63);
            assertThat(all)
                    .allMatch(
                            ring -> ring.isValid() && ring.getEnvelopeInternal().getWidth() < 180);
            assertThat(fence.inclusions).hasSizeLessThan(2).allMatch(fence.path::within);
            assertThat(fence.exclusions).allMatch(fence.path::disjoint);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TOWN", "ARCTIC", "UNDER_WAY"})
    void aSimpleAirspaceIsFencedWholeAndClosely(SampleRoute sample) throws IOException {
        Patrol patrol = sample.route().patrol();
        LoadedFence fence = LoadedFence.of(sample, 0);

        assertThat(fence.note).isEmpty();
        assertThat(fence.fenced(patrol.noFly())).isEqualTo(2);
        assertThat(fence.inclusions).singleElement().matches(patrol.area()::within);
        assertThat(fence.inclusions.get(0).getArea())
                .isLessThan(1.01 * patrol.area().getArea());
    }

    @Test
    void withoutAnAreaEvenAMastIsFenced() throws IOException {
        LoadedFence fence = LoadedFence.of(SampleRoute.OPEN_COUNTRY, 0);

        assertThat(fence.inclusions).isEmpty();
        assertThat(fence.fenced(SampleRoute.OPEN_COUNTRY.route().patrol().noFly()))
                .isEqualTo(3);
        assertThat(fence.note).isEmpty();
    }

    @Test
    void ofTooManyZonesTheNearestAreFencedAndTheRestAreCounted() throws IOException {
        Patrol patrol = SampleRoute.THICKET.route().patrol();
        LoadedFence fence = LoadedFence.of(SampleRoute.THICKET, 0);

        assertThat(fence.inclusions).singleElement().matches(patrol.area()::within);
        assertThat(fence.exclusions).hasSizeGreaterThan(7);
        assertThat(fence.note.orElseThrow())
                .contains("leaves out " + (41 - fence.exclusions.size()) + " of 41", " m outside the area");
        Geometry path = SampleRoute.THICKET.metres(fence.path);
        List<Geometry> near = patrol.noFly().stream()
                .filter(zone -> SampleRoute.THICKET.metres(zone).distance(path) > 2)
                .sorted(Comparator.comparingDouble(
                        zone -> SampleRoute.THICKET.metres(zone).distance(path)))
                .limit(4)
                .toList();
        assertThat(fence.fenced(near)).isEqualTo(4);
    }

    @Test
    void whatCannotBeFencedGetsANote() throws IOException {
        assertThat(LoadedFence.of(SampleRoute.ACROSS_THE_MERIDIAN, 0).note.orElseThrow())
                .contains("no fence", "180th meridian");
        assertThat(LoadedFence.of(SampleRoute.LOST, 0).note.orElseThrow()).contains("leaves out the edge of the area");
    }

    @Test
    void anEnclosingPolygonCoversItsShapeAtEveryStepAndGrowsByItsCost() {
        Random random = new Random(4);
        for (int trial = 0; trial < 20; trial++) {
            int count = trial == 0 ? 1500 : 5 + random.nextInt(60);
            int turn = random.nextBoolean() ? 1 : -1;
            double[] radii = random.doubles(count, trial == 0 ? 950 : 200, 1000).toArray();
            Polygon star = SHAPES.createPolygon(IntStream.rangeClosed(0, count)
                    .mapToObj(k -> polar(radii[k % count], turn * 2 * Math.PI * (k % count) / count))
                    .toArray(Coordinate[]::new));
            EnclosingPolygon hull = new EnclosingPolygon(star, 1, 6, triangle -> true);
            while (hull.size() > 6) {
                double expected = hull.polygon().getArea() + hull.removalCost();
                hull.removeCorner();
                assertThat(hull.polygon().isValid() && hull.polygon().contains(star))
                        .isTrue();
                assertThat(hull.polygon().getArea()).isBetween(expected - 1e-3, expected + 1e-3);
            }
            assertThat(hull.removalCost()).isInfinite();
        }
    }

    @Test
    void anEnclosingPolygonCoversAnOutlineThatIsSimplifiedInChunks() {
        Polygon cog = SHAPES.createPolygon(IntStream.rangeClosed(0, 20_000)
                .mapToObj(k -> polar(5000 + 10 * (k % 2), (k % 20_000) * Math.PI / 10_000))
                .toArray(Coordinate[]::new));
        Polygon hull = new EnclosingPolygon(cog, 1, 6, triangle -> true).polygon();

        assertThat(hull.getArea()).isLessThan(1.05 * cog.getArea());
        assertThat(hull.contains(cog)).isTrue();
    }

    private static Coordinate polar(double radius, double angle) {
        return new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle));
    }
}
