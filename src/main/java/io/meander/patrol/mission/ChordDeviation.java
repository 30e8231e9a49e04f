package io.meander.patrol.mission;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Bounds how far a straight line on the chart is from the lines that an autopilot may fly instead: a great circle, or a
 * line in degrees. Over 10 km from west to east these two differ by 1.6 m at 40° north, and by 11 m at 80°.
 */
final class ChordDeviation {
    private static final double EARTH_RADIUS = 6.371e6;

    /** The line in degrees is sampled at the quarters. Between them it may be this much farther out. */
    private static final double SAMPLING_FACTOR = 1.25;

    private ChordDeviation() {}

    /** An upper bound in metres, for the line between two places that are at the ends of {@code chord}. */
    static double upperBound(LocalProjection projection, LonLat from, LonLat to, LineSegment chord) {
        double inDegrees = 0;
        for (double share : new double[] {0.25, 0.5, 0.75}) {
            Coordinate between = projection.toMetres(new LonLat(
                    from.lon() + share * LocalProjection.wrapLongitude(to.lon() - from.lon()),
                    from.lat() + share * (to.lat() - from.lat())));
            inDegrees = Math.max(inDegrees, chord.distance(between));
        }
        // On a transverse Mercator map, a great circle has a curvature of at most x / R².
        double curvature = Math.max(Math.abs(chord.p0.x), Math.abs(chord.p1.x)) / (EARTH_RADIUS * EARTH_RADIUS);
        return SAMPLING_FACTOR * Math.max(inDegrees, curvature * Math.pow(chord.getLength(), 2) / 8);
    }
}
