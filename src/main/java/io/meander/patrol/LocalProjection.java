package io.meander.patrol;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/**
 * A transverse Mercator projection to metres east (x) and north (y) of a centre. It preserves angles and shortens no
 * length, so a speed bound that holds on the map holds on the ground. Lengths grow by 0.01% at 90 km.
 *
 * <p>It is the only projection of Proj4J that is exact in both directions at the poles and across the 180° meridian.
 */
public final class LocalProjection {
    /** How far from the centre the projection is used, in metres. Lengths have then grown by 1.2%. */
    public static final double MAX_DISTANCE = 1e6;

    public static final double EARTH_RADIUS = 6.371e6;

    /** The step of the finite difference that gives the direction of north, in degrees. */
    private static final double MERIDIAN_STEP = 1e-5;

    public final LonLat centre;

    private final Projection mercator;

    public LocalProjection(LonLat centre) {
        this.centre = centre;
        String parameters = "+proj=etmerc +ellps=WGS84 +lat_0=" + centre.lat();
        mercator = new CRSFactory().createFromParameters("local", parameters).getProjection();
    }

    public Coordinate toMetres(LonLat place) {
        ProjCoordinate degrees = new ProjCoordinate(wrapLongitude(place.lon() - centre.lon()), place.lat());
        ProjCoordinate metres = mercator.project(degrees, new ProjCoordinate());
        return new Coordinate(metres.x, metres.y);
    }

    public Coordinate[] toMetres(List<LonLat> places) {
        return places.stream().map(this::toMetres).toArray(Coordinate[]::new);
    }

    public LonLat toDegrees(double x, double y) {
        ProjCoordinate degrees = mercator.inverseProject(new ProjCoordinate(x, y), new ProjCoordinate());
        return new LonLat(wrapLongitude(degrees.x + centre.lon()), degrees.y);
    }

    /** The great-circle distance in metres from the centre to any place on Earth, accurate to half a percent. */
    public double distanceTo(LonLat place) {
        double from = Math.toRadians(centre.lat());
        double to = Math.toRadians(place.lat());
        double north = Math.sin((to - from) / 2);
        double east = Math.sin(Math.toRadians(place.lon() - centre.lon()) / 2);
        double haversine = north * north + Math.cos(from) * Math.cos(to) * east * east;
        return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }

    /** A compass heading at {@code place} as an angle on the map: in radians, anticlockwise from its x axis. */
    public double toAngle(double heading, LonLat place) {
        Coordinate south = toMetres(new LonLat(place.lon(), Math.max(-90, place.lat() - MERIDIAN_STEP)));
        Coordinate north = toMetres(new LonLat(place.lon(), Math.min(90, place.lat() + MERIDIAN_STEP)));
        return StrictMath.atan2(north.y - south.y, north.x - south.x) - Math.toRadians(heading);
    }

    /** The largest factor by which the projection enlarges a length within {@code distance} of the centre. */
    public static double maxScaleFactor(double distance) {
        return Math.cosh(1.01 * distance / EARTH_RADIUS);
    }

    /** Normalizes a longitude, or a difference of two, to the range from −180 to 180. */
    public static double wrapLongitude(double degrees) {
        return Math.IEEEremainder(degrees, 360);
    }
}
