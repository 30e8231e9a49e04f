package io.meander.patrol.airspace;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.RandomShapes;
import io.meander.patrol.geometry.BoundedGeometry;
import io.meander.patrol.geometry.Geometries;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferParameters;

class ClearanceBufferTest {
    private final RandomShapes shapes = new RandomShapes(new Random(3));

    @Test
    void aShapeThatIsBufferedInPiecesKeepsItsClearance() {
        Polygon cog = shapes.cog();
        Geometry wide = ClearanceBuffer.around(List.of(cog), 150);

        assertThat(BoundedGeometry.isCheapToBuffer(cog, 150, new BufferParameters()))
                .isFalse();
        assertThat(wide.isValid() && wide.covers(cog)).isTrue();
        assertThat(RandomShapes.gap(wide, cog)).isBetween(150.0, 151.0);
        assertThat(wide.getArea()).isLessThan(Math.PI * 1196 * 1196);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 7000})
    void coarserArcsNeverTakeFromTheClearance(int count) {
        List<Geometry> masts = shapes.points(count, 20_000);
        Geometry wide = ClearanceBuffer.around(masts, 40);

        assertThat(wide.isValid()).isTrue();
        assertThat(RandomShapes.gap(wide, Geometries.collection(masts))).isBetween(40.0, 41.0);
        assertThat(wide.getNumPoints()).isLessThan(210_000);
    }
}
