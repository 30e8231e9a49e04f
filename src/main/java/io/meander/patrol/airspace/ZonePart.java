package io.meander.patrol.airspace;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * One point, line or polygon of a patrol's zones or area, with a bounding circle in metres for quick distance tests.
 * {@code field} says where in the spec it is, such as {@code noFly[2]}.
 */
record ZonePart(String field, Geometry degrees, LonLat centre, double radius) {

    static ZonePart of(String field, Geometry degrees) {
        Envelope box = new Envelope();
        double lon = degrees.getCoordinate().x;
        for (Coordinate corner : degrees.getCoordinates()) {
            lon += LocalProjection.wrapLongitude(corner.x - lon);
            box.expandToInclude(lon, corner.y);
        }
        double widestLatitude = Math.max(box.getMinY(), Math.min(0, box.getMaxY()));
        double diagonal = Math.hypot(box.getWidth() * Math.cos(Math.toRadians(widestLatitude)), box.getHeight());
        return new ZonePart(field, degrees, LonLat.of(box.centre()), LonLat.MAX_METRES_PER_DEGREE * diagonal / 2);
    }

    /** A lower bound on its distance from the centre of {@code projection}, in metres. */
    double minDistance(LocalProjection projection) {
        return 0.99 * projection.distanceTo(centre) - radius;
    }

    /** A description by which the user can find it in a file, such as "noFly[2] at 11.41, 48.206". */
    String describe() {
        Coordinate first = degrees.getCoordinate();
        return String.format(Locale.ROOT, "%s at %.4f, %.4f", field, first.x, first.y);
    }
}
