package io.meander.patrol.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.concurrent.CancellableThread;
import io.meander.patrol.RandomShapes;
import io.meander.patrol.TestTown;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

class BoundedGeometryTest {
    private final RandomShapes shapes = new RandomShapes(new Random(3));

    @Test
    void aShapeThatIsErodedInPiecesKeepsMostOfTheMargin() {
        Polygon cog = shapes.cog();
        Geometry core = BoundedGeometry.erode(cog, 100, 8);

        assertThat(cog.covers(core)).isTrue();
        assertThat(RandomShapes.gap(core, cog)).isGreaterThan(90);
        assertThat(core.getArea()).isBetween(Math.PI * 895 * 895, Math.PI * 910 * 910);
    }

    @Test
    void aUnionCanBeCancelledWhileItRuns() {
        List<Geometry> discs = new ArrayList<>();
        shapes.points(50, 100).forEach(point -> discs.add(point.buffer(30)));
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
}
