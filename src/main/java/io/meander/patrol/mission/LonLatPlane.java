package io.meander.patrol.mission;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.geometry.Geometries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** The equirectangular plane in which an autopilot reads a fence. Near the base, its units are metres. */
record LonLatPlane(LocalProjection projection, LonLat base, double metresPerLongitude) {
    /** A straight line on the chart is curved here. Pieces of these metres are off by under 0.1 m up to 85° north. */
    private static final double PIECE_LENGTH = 500;

    private static final double METRES_PER_DEGREE = 111_200;

    static LonLatPlane of(LocalProjection projection) {
        LonLat base = projection.toDegrees(0, 0);
        return new LonLatPlane(projection, base, METRES_PER_DEGREE * Math.cos(Math.toRadians(base.lat())));
    }

    LineString line(List<LonLat> places) {
        return Geometries.line(places.stream().map(this::point).toList());
    }

    Geometry fromChart(Geometry shape) {
        Densifier densifier = new Densifier(shape);
        densifier.setDistanceTolerance(PIECE_LENGTH);
        densifier.setValidate(false);
        Geometry copy = (shape.getLength() > 0 ? densifier.getResultGeometry() : shape.getCentroid()).copy();
        copy.apply((Coordinate vertex) -> vertex.setCoordinate(point(projection.toDegrees(vertex.x, vertex.y))));
        copy.geometryChanged();
        return copy;
    }

    /** Whether a shape lies on the Earth, and all on one side of the 180° meridian. */
    boolean isRepresentable(Geometry shape) {
        List<LonLat> places = places(shape);
        double[] lon = places.stream().mapToDouble(LonLat::lon).toArray();
        return places.stream().allMatch(LonLat::isOnEarth)
                && IntStream.range(1, lon.length).allMatch(k -> Math.abs(lon[k] - lon[k - 1]) < 180);
    }

    /** A shape's vertices, as MAVLink carries them. */
    List<LonLat> places(Geometry shape) {
        return Arrays.stream(shape.getCoordinates())
                .map(at -> new LonLat(base.lon() + at.x / metresPerLongitude, base.lat() + at.y / METRES_PER_DEGREE))
                .map(LonLat::rounded)
                .toList();
    }

    private Coordinate point(LonLat place) {
        return new Coordinate(
                metresPerLongitude * (place.lon() - base.lon()), METRES_PER_DEGREE * (place.lat() - base.lat()));
    }
}
