package io.meander.patrol.airspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.patrol.RandomShapes;
import io.meander.patrol.geometry.Geometries;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class IntrusionMeterTest {
    private final RandomShapes shapes = new RandomShapes(new Random(3));

    @Test
    void anIntrusionIsWhatAnOverlayFinds() {
        List<Geometry> discs =
                shapes.points(30, 1000).stream().map(point -> point.buffer(70)).toList();
        Geometry zones = Geometries.collection(discs);
        Geometry keepOut = ClearanceBuffer.around(discs, 10);
        IntrusionMeter intrusion = new IntrusionMeter(zones, keepOut);
        for (int trial = 0; trial < 100; trial++) {
            Coordinate from = shapes.points(1, 1000).get(0).getCoordinate();
            List<Coordinate> path = shapes.points(3, 10 + 3 * trial).stream()
                    .map(offset -> new Coordinate(from.x + offset.getCoordinate().x, from.y + offset.getCoordinate().y))
                    .toList();
            Geometry line = Geometries.line(path);

            assertThat(intrusion.lengthInside(path))
                    .isCloseTo(line.intersection(keepOut).getLength(), within(1e-6));
            assertThat(intrusion.distanceToZones(path)).isCloseTo(line.distance(zones), within(1e-6));
        }
    }
}
