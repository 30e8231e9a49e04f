package io.meander.patrol;

/** A place on WGS 84, in degrees. */
public record LonLat(double lon, double lat) {
    /** Whether both numbers are in their ranges. */
    public boolean isOnEarth() {
        return Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
    }
}
