package io.meander.patrol;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector3D;

/**
 * The plane that touches WGS 84 at a place, in metres east and north. It is independent of the product's projection.
 */
public record TangentPlane(LonLat centre) {
    private static final double RADIUS = 6_378_137;
    private static final double POLAR_RADIUS = 6_356_752.314245;
    private static final double SQUASH = POLAR_RADIUS * POLAR_RADIUS / (RADIUS * RADIUS);

    public Coordinate toMetres(LonLat place) {
        Vector3D offset = inSpace(place).subtract(inSpace(centre));
        return new Coordinate(offset.dot(east(centre)), offset.dot(north(centre)));
    }

    public Geometry toMetres(Geometry degrees) {
        Geometry copy = degrees.copy();
        copy.apply((Coordinate vertex) -> vertex.setCoordinate(toMetres(new LonLat(vertex.x, vertex.y))));
        copy.geometryChanged();
        return copy;
    }

    public LonLat toDegrees(double x, double y) {
        Vector3D point = inSpace(centre).add(times(east(centre), x)).add(times(north(centre), y));
        Vector3D up = direction(centre.lon(), centre.lat());
        for (int k = 0; k < 6; k++) {
            double across = Math.hypot(point.getX(), point.getY());
            point = point.add(times(up, RADIUS - Math.hypot(across, point.getZ() / Math.sqrt(SQUASH))));
        }
        return new LonLat(
                Math.toDegrees(Math.atan2(point.getY(), point.getX())),
                Math.toDegrees(Math.atan2(point.getZ(), SQUASH * Math.hypot(point.getX(), point.getY()))));
    }

    /** The compass heading at {@code place} of a motion on the plane. */
    double heading(Coordinate place, double east, double north) {
        double length = Math.max(1e-12, Math.hypot(east, north));
        Coordinate ahead = new TangentPlane(toDegrees(place.x, place.y))
                .toMetres(toDegrees(place.x + east / length, place.y + north / length));
        return (Math.toDegrees(Math.atan2(ahead.x, ahead.y)) + 360) % 360;
    }

    private static Vector3D inSpace(LonLat place) {
        Vector3D up = direction(place.lon(), place.lat());
        double radius = RADIUS / Math.sqrt(1 - (1 - SQUASH) * up.getZ() * up.getZ());
        return new Vector3D(radius * up.getX(), radius * up.getY(), radius * SQUASH * up.getZ());
    }

    private static Vector3D east(LonLat place) {
        return direction(place.lon() + 90, 0);
    }

    private static Vector3D north(LonLat place) {
        return direction(place.lon(), place.lat() + 90);
    }

    private static Vector3D direction(double lon, double lat) {
        double across = Math.cos(Math.toRadians(lat));
        return new Vector3D(
                across * Math.cos(Math.toRadians(lon)),
                across * Math.sin(Math.toRadians(lon)),
                Math.sin(Math.toRadians(lat)));
    }

    private static Vector3D times(Vector3D vector, double factor) {
        return new Vector3D(factor * vector.getX(), factor * vector.getY(), factor * vector.getZ());
    }
}
