package io.meander.patrol;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Shapes in metres that are costly to buffer and overlay. */
public record RandomShapes(Random random) {
    /** A disc of 1000 m whose rim has teeth of 40 m, a few metres apart. */
    public Polygon cog() {
        Coordinate[] ring = new Coordinate[3001];
        Arrays.setAll(ring, k -> {
            double radius = 1000 + 40 * (k % 2) + random.nextDouble(5);
            return new Coordinate(radius * Math.cos(k * Math.PI / 1500), radius * Math.sin(k * Math.PI / 1500));
        });
        ring[3000] = ring[0];
        return TestTown.GEOMETRY.createPolygon(ring);
    }

    public List<Geometry> points(int count, double side) {
        return IntStream.range(0, count)
                .<Geometry>mapToObj(k ->
                        TestTown.GEOMETRY.createPoint(new Coordinate(random.nextDouble(side), random.nextDouble(side))))
                .toList();
    }

    public static double gap(Geometry one, Geometry other) {
        return IndexedFacetDistance.distance(one, other);
    }
}
