package io.meander.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The updates of a small patrol, as JSON in which single quotes stand for double ones, and a reading of its routes. The
 * area is 4.4 by 2.2 km, on the equator, with the base in its middle at 10° east.
 */
public final class VillagePatrol {
    /** The longitudes of two places on the equator, on either side of the base. */
    public static final double WEST = 9.988;

    public static final double EAST = 10.012;

    /** Across the straight way from the base to the east. */
    public static final Envelope PARK = new Envelope(10.004, 10.006, -0.006, 0.006);

    public static final String AREA = "'area': " + polygon(new Envelope(9.98, 10.02, -0.01, 0.01));
    public static final String NO_FLY = "'noFly': [" + polygon(PARK) + "]";

    /** A whole spec, in double quotes, with a zone over the base. */
    public static final String CLOSED_BASE = spec(
                    AREA, "'noFly': [{'type': 'Point', 'coordinates': [10, 0]}], 'clearance': 300")
            .replace('\'', '"');

    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private VillagePatrol() {}

    /** One sortie of an hour. {@code patrol} adds fields to its patrol. */
    public static String spec(String... patrol) {
        return "{'type': 'spec', 'points': 600, 'patrol': {" + String.join(", ", patrol)
                + (patrol.length > 0 ? ", " : "") + "'base': {'lon': 10, 'lat': 0}, 'speed': 15, 'bandwidth': 200}}";
    }

    /** One event on the equator. {@code more} adds fields to it, each after a comma. */
    public static String event(double lon, String more) {
        return "{'type': 'events', 'events': [{'lon': " + lon + ", 'lat': 0" + more + "}]}";
    }

    /** The report of a vehicle that has flown {@code route} up to {@code index}. */
    public static String position(JsonNode route, int index, String more) {
        Coordinate place = places(route).get(index);
        Instant time = Instant.parse(route.get("t0").asText())
                .plusMillis(Math.round(1000 * index * route.get("dt").asDouble()));
        return "{'type': 'position', 'lon': " + place.x + ", 'lat': " + place.y + ", 'time': '" + time + "'" + more
                + "}";
    }

    public static List<Coordinate> places(JsonNode route) {
        return IntStream.range(0, route.get("x").size())
                .mapToObj(i -> new Coordinate(
                        route.get("x").get(i).asDouble(), route.get("y").get(i).asDouble()))
                .toList();
    }

    /** The share of its time that a route spends east of the base. */
    public static double shareInTheEast(JsonNode route) {
        return places(route).stream().filter(place -> place.x > 10).count()
                / (double) route.get("x").size();
    }

    public static boolean crossesThePark(JsonNode route) {
        return GEOMETRY.createLineString(places(route).toArray(Coordinate[]::new))
                .intersects(GEOMETRY.toGeometry(PARK));
    }

    private static String polygon(Envelope box) {
        return "{'type': 'Polygon', 'coordinates': [[[%1$s, %3$s], [%2$s, %3$s], [%2$s, %4$s], [%1$s, %4$s], [%1$s, %3$s]]]}"
                .formatted(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    }
}
