package io.meander.patrol.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.RandomShapes;
import io.meander.patrol.RouteAssertions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

class PathFinderTest {
    private final Random random = new Random(3);
    private final RandomShapes shapes = new RandomShapes(random);

    @Test
    void thePathsAmongManyZonesAreAsShortAsAnyOverAllCorners() {
        List<Geometry> walls = new ArrayList<>(shapes.points(25, 1000));
        walls.add(Geometries.line(List.of(new Coordinate(500, -300), new Coordinate(520, 1200))));
        Geometry holes = BoundedGeometry.union(
                walls.stream().map(wall -> wall.buffer(45, 1)).toList());
        Polygon free = (Polygon) Geometries.partNearest(
                BoundedGeometry.difference(holes.getEnvelope().buffer(100, 1), holes), new Coordinate(-90, -90));
        IndexedRegion sight = new IndexedRegion(free.buffer(0.1));
        VisibilityGraph graph = new VisibilityGraph(free, (from, to) -> sight.borderDistance(from, to, 1) > 0);
        List<Coordinate> nodes = new ArrayList<>(shapes.points(12, 1000).stream()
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
    void aPathPastThousandsOfCornersIsFreeAndNearlyTheShortest() {
        List<Geometry> zones = new ArrayList<>(shapes.points(1200, 4000));
        zones.add(Geometries.line(List.of(new Coordinate(2000, 500), new Coordinate(2000, 3500))));
        Geometry holes = BoundedGeometry.union(
                zones.stream().map(zone -> zone.buffer(15, 2)).toList());
        Geometry free = BoundedGeometry.difference(holes.getEnvelope().buffer(100, 1), holes);
        IndexedRegion region = new IndexedRegion(Geometries.partNearest(free, RouteAssertions.BASE));
        PathFinder finder = PathFinder.of(region, new Coordinate(-50, -50), 4).orElseThrow();
        for (int trial = 0; trial < 10; trial++) {
            Coordinate from =
                    finder.nearestInCore(new Coordinate(random.nextDouble(1500), random.nextDouble(1000, 3000)));
            Coordinate to =
                    finder.nearestInCore(new Coordinate(random.nextDouble(2500, 4000), random.nextDouble(1000, 3000)));
            List<Coordinate> path = new ArrayList<>(List.of(from));
            path.addAll(finder.shortestPath(from, to));
            double roundTheWall = Stream.of(new Coordinate(2000, 485), new Coordinate(2000, 3515))
                    .mapToDouble(end -> from.distance(end) + end.distance(to))
                    .min()
                    .orElseThrow();

            assertThat(RandomShapes.gap(Geometries.line(path), holes)).isGreaterThan(1.9);
            assertThat(PathFinder.length(from, path)).isBetween(roundTheWall, 1.06 * roundTheWall);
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
