package io.meander.patrol.geometry;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** A circle on the Earth, of more than 0 and up to {@link #MAX_RADIUS} metres, as polygons in degrees. */
public record GeodesicCircle(LonLat centre, double radius) {
    public static final double MAX_RADIUS = LocalProjection.MAX_DISTANCE;

    /** A polygon is off by about this many metres, or by 0.2% of the radius with {@link #MAX_CORNERS}. */
    private static final double TOLERANCE = 1;

    private static final int MIN_CORNERS = 16;
    private static final int MAX_CORNERS = 50;

    /** Corners are rounded, which keeps a stored spec short. That moves them by less than these metres. */
    private static final double ROUNDING = 0.02;

    public Polygon circumscribed() {
        return polygon(
                halfStep -> radius * LocalProjection.maxScaleFactor(radius) / StrictMath.cos(halfStep) + ROUNDING);
    }

    public Polygon inscribed() {
        return polygon(halfStep -> Math.max(0, radius - ROUNDING));
    }

    /** {@code distance} maps half the angle between two corners to the corners' distance from the centre. */
    private Polygon polygon(DoubleUnaryOperator distance) {
        double needed = Math.ceil(Math.PI / StrictMath.acos(radius / (radius + TOLERANCE)));
        int corners = (int) Math.max(MIN_CORNERS, Math.min(MAX_CORNERS, needed));
        double metres = distance.applyAsDouble(Math.PI / corners);
        LocalProjection projection = new LocalProjection(centre);
        Coordinate[] ring = new Coordinate[corners + 1];
        for (int k = 0; k <= corners; k++) {
            double angle = 2 * Math.PI * (k % corners) / corners;
            LonLat corner = projection.toDegrees(metres * StrictMath.cos(angle), metres * StrictMath.sin(angle));
            ring[k] = new Coordinate(corner.rounded().lon(), corner.rounded().lat());
        }
        return Geometries.FACTORY.createPolygon(ring);
    }
}
