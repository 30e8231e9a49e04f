package io.meander.patrol.airspace;

import io.meander.patrol.geometry.EdgePairCounter;
import io.meander.patrol.geometry.Geometries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * The complexity of the area and the zones within reach, against limits below which the time and memory to prepare an
 * airspace are linear in its corners and crossings. A long edge counts twice: see {@link ZoneProjector}.
 *
 * @param excess the limit that it exceeds, as a clause that completes "the zones have ..."
 * @param bytes an estimate of the heap that it takes, capped at the limits
 */
record AirspaceSize(Optional<String> excess, long bytes) {
    /** Each point, line and ring counts as one outline. */
    private static final int MAX_OUTLINES = 10_000;

    private static final int MAX_CORNERS = 250_000;
    private static final int MAX_CROSSINGS = 50_000;

    /** Pairs of edges whose bounding boxes overlap. Thousands of long parallel edges have as many. */
    private static final int MAX_COMPARISONS = 3_000_000;

    /** Fences and KML files divide an edge into pieces of this many metres, so each piece counts as a corner. */
    private static final double PIECE_LENGTH = 500;

    /** Measured heap per corner of the free region with its indexes, and per crossing during an overlay. */
    private static final int CORNER_BYTES = 600;

    private static final int CROSSING_BYTES = 3000;

    /** Measures points, lines and polygons that are in degrees. */
    static AirspaceSize measure(List<Geometry> parts, ZoneProjector projector) {
        long count = parts.stream()
                .mapToLong(part -> Math.max(1, Geometries.lines(part).size()))
                .sum();
        if (count > MAX_OUTLINES) {
            return exceeded("more than %,d points, lines and rings", MAX_OUTLINES);
        }
        long corners = 0;
        List<Coordinate[]> lines = new ArrayList<>();
        for (Geometry part : parts) {
            long own = projector.countCorners(part);
            if (corners + own <= MAX_CORNERS) {
                List<Geometry> readings = projector.projectBothWays(part);
                readings.forEach(
                        reading -> Geometries.lines(reading).forEach(line -> lines.add(line.getCoordinates())));
                own = readings.stream().mapToLong(AirspaceSize::countCorners).sum();
            }
            corners += own;
            if (corners > MAX_CORNERS) {
                return exceeded("more than %,d corners", MAX_CORNERS);
            }
        }
        EdgePairCounter pairs = new EdgePairCounter(lines, MAX_CROSSINGS, MAX_COMPARISONS);
        if (pairs.crossings() > MAX_CROSSINGS) {
            return exceeded("edges that cross more than %,d times", MAX_CROSSINGS);
        }
        if (!pairs.isWithinLimits()) {
            return exceeded("more than %,d pairs of edges that run side by side", MAX_COMPARISONS);
        }
        long widened = Math.max(corners, ClearanceBuffer.maxArcEdges(count));
        return new AirspaceSize(Optional.empty(), CORNER_BYTES * widened + CROSSING_BYTES * pairs.crossings());
    }

    /** A line has a border on both sides, and a sharp corner becomes several when it is rounded. */
    private static long countCorners(Geometry metres) {
        long pieces = Math.max(metres.getNumPoints(), (long) (metres.getLength() / PIECE_LENGTH));
        return Math.max((metres instanceof LineString ? 2 : 1) * pieces, ClearanceBuffer.minArcEdges(metres));
    }

    private static AirspaceSize exceeded(String format, int limit) {
        String excess = String.format(Locale.ROOT, format, limit);
        return new AirspaceSize(Optional.of(excess), (long) CORNER_BYTES * MAX_CORNERS);
    }
}
