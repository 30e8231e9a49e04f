package io.meander.patrol.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.concurrent.CancellableThread;
import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import io.meander.patrol.airspace.ClearanceBuffer;
import io.meander.patrol.airspace.IntrusionMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

class BoundedGeometryTest {
    private final Random random = new Random(3);

    /** A disc of 1000 m whose rim has teeth of 40 m, a few metres apart. */
    private Polygon cog() {
        Coordinate[] ring = new Coordinate[3001];
        Arrays.setAll(ring, k -> {
            double radius = 1000 + 40 * (k % 2) + random.nextDouble(5);
            return new Coordinate(radius * Math.cos(k * Math.PI / 1500), radius * Math.sin(k * Math.PI / 1500));
        });
        ring[3000] = ring[0];
        return TestTown.GEOMETRY.createPolygon(ring);
    }

    private List<Geometry> points(int count, double side) {
        return IntStream.range(0, count)
                .<Geometry>mapToObj(k ->
                        TestTown.GEOMETRY.createPoint(new Coordinate(random.nextDouble(side), random.nextDouble(side))))
                .toList();
    }

    private static double gap(Geometry one, Geometry other) {
        return IndexedFacetDistance.distance(one, other);
    }

    @Test
    void aShapeThatIsBufferedInPiecesKeepsItsClearance() {
        Polygon cog = cog();
        Geometry wide = ClearanceBuffer.around(List.of(cog), 150);

        assertThat(BoundedGeometry.isCheapToBuffer(cog, 150, new BufferParameters()))
                .isFalse();
        assertThat(wide.isValid() && wide.covers(cog)).isTrue();
        assertThat(gap(wide, cog)).isBetween(150.0, 151.0);
        assertThat(wide.getArea()).isLessThan(Math.PI * 1196 * 1196);
    }

    @Test
    void aShapeThatIsErodedInPiecesKeepsMostOfTheMargin() {
        Polygon cog = cog();
        Geometry core = BoundedGeometry.erode(cog, 100, 8);

        assertThat(cog.covers(core)).isTrue();
        assertThat(gap(core, cog)).isGreaterThan(90);
        assertThat(core.getArea()).isBetween(Math.PI * 895 * 895, Math.PI * 910 * 910);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 7000})
    void coarserArcsNeverTakeFromTheClearance(int count) {
        List<Geometry> masts = points(count, 20_000);
        Geometry wide = ClearanceBuffer.around(masts, 40);

        assertThat(wide.isValid()).isTrue();
        assertThat(gap(wide, Geometries.collection(masts))).isBetween(40.0, 41.0);
        assertThat(wide.getNumPoints()).isLessThan(210_000);
    }

    @Test
    void aUnionIsCalledOffWhileItIsUnderWay() {
        List<Geometry> discs = new ArrayList<>();
        points(50, 100).forEach(point -> discs.add(point.buffer(30)));
        discs.add(new Polygon(((Polygon) discs.get(0)).getExteriorRing(), null, TestTown.GEOMETRY) {
            @Override
            public LinearRing getExteriorRing() { // which the first overlay with this disc calls
                Thread.currentThread().interrupt();
                return super.getExteriorRing();
            }
        });
        FutureTask<Geometry> union = new FutureTask<>(() -> BoundedGeometry.union(discs));
        new CancellableThread(union, "union").start();

        assertThatThrownBy(union::get).hasCauseInstanceOf(CancellationException.class);
    }

    @Test
    void theWaysAmongManyZonesAreAsShortAsAnyOverAllCorners() {
        List<Geometry> walls = new ArrayList<>(points(25, 1000));
        walls.add(Geometries.line(List.of(new Coordinate(500, -300), new Coordinate(520, 1200))));
        Geometry holes = BoundedGeometry.union(
                walls.stream().map(wall -> wall.buffer(45, 1)).toList());
        Polygon free = (Polygon) Geometries.partNearest(
                BoundedGeometry.difference(holes.getEnvelope().buffer(100, 1), holes), new Coordinate(-90, -90));
        IndexedRegion sight = new IndexedRegion(free.buffer(0.1));
        VisibilityGraph graph = new VisibilityGraph(free, (from, to) -> sight.borderDistance(from, to, 1) > 0);
        List<Coordinate> nodes = new ArrayList<>(points(12, 1000).stream()
                .filter(free::contains)
                .map(Geometry::getCoordinate)
                .toList());
        int ends = nodes.size();
        nodes.addAll(List.of(free.getCoordinates()));

        double[][] shortest = floydWarshall(nodes, sight);
        assertThat(ends).isGreaterThan(5);
        for (int i = 0; i < ends; i++) {
            for (int j = 0; j < i; j++) {
                assertThat(PathFinder.length(nodes.get(i), graph.shortestPath(nodes.get(i), nodes.get(j))))
                        .isBetween(shortest[i][j] - 1e-6, shortest[i][j] + 1e-6);
            }
        }
    }

    @Test
    void aWayPastThousandsOfCornersIsFreeAndNearlyTheShortest() {
        List<Geometry> zones = new ArrayList<>(points(1200, 4000));
        zones.add(Geometries.line(List.of(new Coordinate(2000, 500), new Coordinate(2000, 3500))));
        Geometry holes = BoundedGeometry.union(
                zones.stream().map(zone -> zone.buffer(15, 2)).toList());
        Geometry free = BoundedGeometry.difference(holes.getEnvelope().buffer(100, 1), holes);
        IndexedRegion region = new IndexedRegion(Geometries.partNearest(free, RouteAssertions.BASE));
        PathFinder roads = PathFinder.of(region, new Coordinate(-50, -50), 4).orElseThrow();
        for (int trial = 0; trial < 10; trial++) {
            Coordinate from =
                    roads.nearestInCore(new Coordinate(random.nextDouble(1500), random.nextDouble(1000, 3000)));
            Coordinate to =
                    roads.nearestInCore(new Coordinate(random.nextDouble(2500, 4000), random.nextDouble(1000, 3000)));
            List<Coordinate> way = new ArrayList<>(List.of(from));
            way.addAll(roads.shortestPath(from, to));
            double roundTheWall = Stream.of(new Coordinate(2000, 485), new Coordinate(2000, 3515))
                    .mapToDouble(end -> from.distance(end) + end.distance(to))
                    .min()
                    .orElseThrow();

            assertThat(gap(Geometries.line(way), holes)).isGreaterThan(1.9);
            assertThat(PathFinder.length(from, way)).isBetween(roundTheWall, 1.06 * roundTheWall);
        }
    }

    @Test
    void anIntrusionIsWhatAnOverlayFinds() {
        List<Geometry> discs =
                points(30, 1000).stream().map(point -> point.buffer(70)).toList();
        Geometry zones = Geometries.collection(discs);
        Geometry keepOut = ClearanceBuffer.around(discs, 10);
        IntrusionMeter intrusion = new IntrusionMeter(zones, keepOut);
        for (int trial = 0; trial < 100; trial++) {
            Coordinate from = points(1, 1000).get(0).getCoordinate();
            List<Coordinate> way = points(3, 10 + 3 * trial).stream()
                    .map(offset -> new Coordinate(from.x + offset.getCoordinate().x, from.y + offset.getCoordinate().y))
                    .toList();
            Geometry line = Geometries.line(way);

            assertThat(intrusion.lengthInside(way))
                    .isCloseTo(line.intersection(keepOut).getLength(), within(1e-6));
            assertThat(intrusion.distanceToZones(way)).isCloseTo(line.distance(zones), within(1e-6));
        }
    }

    private static double[][] floydWarshall(List<Coordinate> nodes, IndexedRegion sight) {
        double[][] shortest = nodes.stream()
                .map(from -> nodes.stream()
                        .mapToDouble(to ->
                                sight.borderDistance(from, to, 1) > 0 ? from.distance(to) : Double.POSITIVE_INFINITY)
                        .toArray())
                .toArray(double[][]::new);
        for (int via = 0; via < nodes.size(); via++) {
            for (double[] row : shortest) {
                for (int to = 0; to < row.length; to++) {
                    row[to] = Math.min(row[to], row[via] + shortest[via][to]);
                }
            }
        }
        return shortest;
    }
}
