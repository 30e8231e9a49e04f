package io.meander.patrol;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * How much airspace a patrol may have within reach. Below these limits, the time and the memory to prepare it are in
 * proportion to its corners and crossings. Both readings of a long edge count: see {@link Outlines}.
 */
final class AirspaceLimits {
    /** Each point, line and ring is one. */
    private static final int MAX_OUTLINES = 10_000;

    private static final int MAX_CORNERS = 250_000;
    private static final int MAX_CROSSINGS = 50_000;

    /** Pairs of edges whose bounding boxes overlap. Thousands of long parallel edges have as many. */
    private static final int MAX_COMPARISONS = 3_000_000;

    /** Fences and KML files divide an edge into pieces of this many metres, so each piece counts as a corner. */
    private static final double PIECE = 500;

    /** Measured: the heap that a corner of the free region takes with its indexes, and a crossing while it is overlaid. */
    private static final int CORNER_BYTES = 600;

    private static final int CROSSING_BYTES = 3000;

    /**
     * What an airspace amounts to.
     *
     * @param excess the limit that it exceeds, as a clause about its zones
     * @param bytes roughly the heap that it takes, counted no farther than the limits
     */
    record Size(Optional<String> excess, long bytes) {}

    private AirspaceLimits() {}

    /** Of points, lines and polygons in degrees. */
    static Size measure(List<Geometry> parts, Outlines outlines) {
        long count = parts.stream()
                .mapToLong(part -> Math.max(1, Outlines.lines(part).size()))
                .sum();
        if (count > MAX_OUTLINES) {
            return past("more than %,d points, lines and rings", MAX_OUTLINES);
        }
        long corners = 0;
        List<Coordinate[]> lines = new ArrayList<>();
        for (Geometry part : parts) {
            long own = outlines.countCorners(part);
            if (corners + own <= MAX_CORNERS) {
                List<Geometry> readings = outlines.readings(part);
                readings.forEach(reading -> Outlines.lines(reading).forEach(line -> lines.add(line.getCoordinates())));
                own = readings.stream().mapToLong(AirspaceLimits::corners).sum();
            }
            corners += own;
            if (corners > MAX_CORNERS) {
                return past("more than %,d corners", MAX_CORNERS);
            }
        }
        EdgePairs pairs = new EdgePairs(lines, MAX_CROSSINGS, MAX_COMPARISONS);
        if (pairs.crossings() > MAX_CROSSINGS) {
            return past("edges that cross more than %,d times", MAX_CROSSINGS);
        }
        if (!pairs.isWithinLimits()) {
            return past("more than %,d pairs of edges that run side by side", MAX_COMPARISONS);
        }
        long widened = Math.max(corners, Clearance.maxArcEdges(count));
        return new Size(Optional.empty(), CORNER_BYTES * widened + CROSSING_BYTES * pairs.crossings());
    }

    /** A line has a border on both sides, and a sharp corner becomes several when it is rounded. */
    private static long corners(Geometry metres) {
        long pieces = Math.max(metres.getNumPoints(), (long) (metres.getLength() / PIECE));
        return Math.max((metres instanceof LineString ? 2 : 1) * pieces, Clearance.minArcEdges(metres));
    }

    private static Size past(String format, int limit) {
        return new Size(Optional.of(String.format(Locale.ROOT, format, limit)), (long) CORNER_BYTES * MAX_CORNERS);
    }
}
