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
    static final int MAX_OUTLINES = 10_000;

    static final int MAX_CORNERS = 400_000;
    static final int MAX_CROSSINGS = 50_000;

    /** Pairs of edges whose bounding boxes overlap. Thousands of long parallel edges have as many. */
    private static final int MAX_COMPARISONS = 10_000_000;

    /** Fences and KML files divide an edge into pieces of this many metres, so each piece counts as a corner. */
    private static final double PIECE = 500;

    private AirspaceLimits() {}

    /** The limit that these points, lines and polygons in degrees exceed, as a clause about them. */
    static Optional<String> exceededBy(List<Geometry> parts, Outlines outlines) {
        long count = parts.stream()
                .mapToLong(part -> Math.max(1, Outlines.lines(part).size()))
                .sum();
        if (count > MAX_OUTLINES) {
            return clause("have more than %,d points, lines and rings", MAX_OUTLINES);
        }
        long corners = 0;
        List<Coordinate[]> lines = new ArrayList<>();
        for (Geometry part : parts) {
            if (corners + outlines.countCorners(part) > MAX_CORNERS) {
                return tooManyCorners();
            }
            for (Geometry reading : outlines.readings(part)) {
                // A line has a border on both sides.
                corners += (reading instanceof LineString ? 2 : 1)
                        * Math.max(reading.getNumPoints(), (long) (reading.getLength() / PIECE));
                Outlines.lines(reading).forEach(line -> lines.add(line.getCoordinates()));
            }
        }
        if (corners > MAX_CORNERS) {
            return tooManyCorners();
        }
        EdgePairs pairs = new EdgePairs(lines, MAX_CROSSINGS, MAX_COMPARISONS);
        if (pairs.hasTooManyCrossings()) {
            return clause("have edges that cross more than %,d times", MAX_CROSSINGS);
        }
        return pairs.isWithinLimits()
                ? Optional.empty()
                : clause("have more than %,d pairs of edges that run side by side", MAX_COMPARISONS);
    }

    private static Optional<String> tooManyCorners() {
        return clause("have more than %,d corners", MAX_CORNERS);
    }

    private static Optional<String> clause(String format, int limit) {
        return Optional.of(String.format(Locale.ROOT, format, limit));
    }
}
