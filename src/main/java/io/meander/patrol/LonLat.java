package io.meander.patrol;

import org.locationtech.jts.geom.Coordinate;

/** A place on WGS 84, in degrees. */
public record LonLat(double lon, double lat) {
    /** No degree of longitude or latitude is longer. */
    public static final double MAX_METRES_PER_DEGREE = 111_700;

    /** The place at longitude x and latitude y. */
    public static LonLat of(Coordinate degrees) {
        return new LonLat(degrees.x, degrees.y);
    }

    /** Whether both numbers are in their ranges. */
    public boolean isOnEarth() {
        return Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
    }

    /** Rounded to seven decimals, as MAVLink carries them. That moves a place by less than a centimetre. */
    public LonLat rounded() {
        return new LonLat(Math.round(1e7 * lon) / 1e7, Math.round(1e7 * lat) / 1e7);
    }

    /** The place at {@code share} of the line to {@code to} that is straight in degrees, and takes the short way. */
    public LonLat towards(LonLat to, double share) {
        return new LonLat(lon + share * LocalProjection.wrapLongitude(to.lon - lon), lat + share * (to.lat - lat));
    }
}
