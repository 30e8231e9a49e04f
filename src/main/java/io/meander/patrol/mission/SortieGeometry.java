package io.meander.patrol.mission;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.geometry.Geometries;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** The points of one sortie in metres. It measures the straight legs that could replace some, and says which may. */
final class SortieGeometry {
    /** A leg keeps these metres from the airspace's border, or half the distance of the steps that it replaces. */
    private static final double MARGIN = 2;

    /** MAVLink carries whole ten-millionths of a degree, which moves a place by up to this many metres. */
    private static final double ROUNDING_ERROR = 0.02;

    /** Outside the airspace only the route is known to be the best path, so a leg deviates by at most these metres. */
    private static final double MAX_DEVIATION_OUTSIDE = 0.5;

    /** A line in degrees is sampled at its quarters. Between them it may be this much farther out. */
    private static final double SAMPLING_FACTOR = 1.25;

    private static final double OUTSIDE = -1;

    private final PatrolChart chart;
    private final List<LonLat> places;
    private final Coordinate[] points;
    private final IndexedFacetDistance border;
    private final PreparedGeometry keepOut;

    /** For each step, a lower bound on its distance from the border, which is exact near it; or {@link #OUTSIDE}. */
    private final double[] room;

    SortieGeometry(Route route, Route.Sortie sortie) {
        chart = route.chart();
        places = route.placesOf(sortie);
        points = chart.projection().toMetres(places);
        border = new IndexedFacetDistance(chart.free());
        keepOut = PreparedGeometryFactory.prepare(chart.keepOut());
        room = new double[last()];
        measureRoom();
    }

    /** One measured distance serves as a bound for the following steps, until they have used up half of it. */
    private void measureRoom() {
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(chart.free());
        PreparedGeometry free = PreparedGeometryFactory.prepare(chart.free());
        double measured = 0;
        double left = 0;
        for (int i = 0; i < room.length; i++) {
            left -= length(i, i + 1);
            if (left < Math.max(2 * MARGIN, measured / 2)) {
                Geometry step = line(points[i], points[i + 1]);
                measured = border.distance(step);
                boolean isInside = measured > 0 ? locator.locate(points[i]) == Location.INTERIOR : free.covers(step);
                left = isInside ? measured : OUTSIDE;
            }
            room[i] = left;
        }
    }

    /** The index of the last place. */
    int last() {
        return points.length - 1;
    }

    LonLat place(int index) {
        return places.get(index);
    }

    /** The length of a leg on the chart, in metres, which is no less than on the ground. */
    double length(int from, int to) {
        return points[from].distance(points[to]);
    }

    /** The largest distance of any point from the sortie's end. */
    double reach() {
        return Arrays.stream(points).mapToDouble(points[last()]::distance).max().orElseThrow();
    }

    boolean leavesAirspace() {
        return Arrays.stream(room).anyMatch(metres -> metres == OUTSIDE);
    }

    /** The distance from a leg to the farthest of the places that it replaces. */
    double deviation(int from, int to) {
        LineSegment leg = new LineSegment(points[from], points[to]);
        double deviation = 0;
        for (int i = from + 1; i < to; i++) {
            deviation = Math.max(deviation, leg.distance(points[i]));
        }
        return deviation;
    }

    /** The farthest that a vehicle which flies a leg at constant speed is ahead of or behind the route, in metres. */
    double lag(int from, int to) {
        LineSegment leg = new LineSegment(points[from], points[to]);
        double length = leg.getLength();
        double lag = 0;
        for (int i = from + 1; i < to && length > 0; i++) {
            lag = Math.max(lag, length * Math.abs(leg.segmentFraction(points[i]) - (i - from) / (double) (to - from)));
        }
        return lag;
    }

    /** Whether a leg with this {@link #deviation} stays in the airspace, wherever the steps that it replaces do. */
    boolean allowsLeg(int from, int to, double deviation) {
        double minRoom = Double.POSITIVE_INFINITY;
        double maxRoom = OUTSIDE;
        for (int i = from; i < to; i++) {
            minRoom = Math.min(minRoom, room[i]);
            maxRoom = Math.max(maxRoom, room[i]);
        }
        Geometry leg = line(points[from], points[to]);
        double chordDeviation = chordDeviation(from, to);
        if (minRoom == OUTSIDE) {
            return maxRoom == OUTSIDE
                    && deviation + chordDeviation <= MAX_DEVIATION_OUTSIDE
                    && (!keepOut.intersects(leg) || keepOut.intersects(line(Arrays.copyOfRange(points, from, to + 1))));
        }
        double needed = Math.min(MARGIN, minRoom / 2) + chordDeviation + ROUNDING_ERROR;
        return minRoom - deviation > needed || !border.isWithinDistance(leg, needed);
    }

    /** An upper bound on how far a leg is from what an autopilot may fly: a great circle, or a line in degrees. */
    private double chordDeviation(int from, int to) {
        LineSegment chord = new LineSegment(points[from], points[to]);
        // Over 10 km from west to east the two differ by 1.6 m at 40° north, and by 11 m at 80°.
        double inDegrees = 0;
        for (double share : new double[] {0.25, 0.5, 0.75}) {
            Coordinate between = chart.projection().toMetres(place(from).towards(place(to), share));
            inDegrees = Math.max(inDegrees, chord.distance(between));
        }
        // On a transverse Mercator map, a great circle has a curvature of at most x / R².
        double radius = LocalProjection.EARTH_RADIUS;
        double curvature = Math.max(Math.abs(chord.p0.x), Math.abs(chord.p1.x)) / (radius * radius);
        return SAMPLING_FACTOR * Math.max(inDegrees, curvature * Math.pow(chord.getLength(), 2) / 8);
    }

    private static Geometry line(Coordinate... corners) {
        boolean isPoint = corners.length == 2 && corners[0].equals2D(corners[1]);
        return isPoint ? Geometries.point(corners[0]) : Geometries.FACTORY.createLineString(corners);
    }
}
