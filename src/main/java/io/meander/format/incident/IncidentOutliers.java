package io.meander.format.incident;

import io.meander.density.EventTimeCheck;
import io.meander.patrol.LocalProjection;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Detects the few rows that a typing error, or a code for "unknown", has put far from all others. The <i>core</i> of a
 * column is its values without the outermost 2% at each end.
 */
final class IncidentOutliers {
    /** With fewer rows, nothing is an outlier. */
    private static final int MIN_ROWS = 5;

    /** At most one row in this many, at each end, is an outlier. A larger share would discard small hot spots. */
    private static final int ROWS_PER_OUTLIER = 50;

    /** An outlier lies beyond a gap of this many times the extent of the rest. Less would cut off sparse outskirts. */
    private static final double GAP_FACTOR = 3;

    /** In seconds. A time within a year of the rest is unusual, but not a mistake. */
    private static final double MIN_TIME_GAP = 360 * 86_400;

    /** A place within this distance of the median is among the others, and one five times as far is not. */
    private static final double NEAR_DEGREES = 1;

    private IncidentOutliers() {}

    /** Tests for outliers in pixel coordinates. A negative coordinate is one too, unless the core has such values. */
    static Predicate<Incident> inPlace(List<Incident> rows) {
        double[] x = sorted(rows, Incident::x);
        double[] y = sorted(rows, Incident::y);
        if (x.length < MIN_ROWS || coreExtent(x) + coreExtent(y) == 0) {
            return row -> false;
        }
        double gap = GAP_FACTOR * Math.max(coreExtent(x), coreExtent(y));
        DoublePredicate inX = inlierRange(x, gap).and(value -> value >= 0 || x[tailSize(x)] < 0);
        DoublePredicate inY = inlierRange(y, gap).and(value -> value >= 0 || y[tailSize(y)] < 0);
        return row -> !inX.test(row.x()) || !inY.test(row.y());
    }

    /**
     * Tests for outliers in time, since one time in the far future would make all other events fade to nothing. Times
     * far ahead of today count as outliers even if up to half of the rows have them.
     */
    static Predicate<Incident> inTime(List<Incident> rows) {
        double[] times = sorted(rows, Incident::time);
        double today = System.currentTimeMillis() / 1e3;
        double latest = EventTimeCheck.latestCredible(Arrays.stream(times), today, EventTimeCheck.MAX_LEAD);
        boolean isMostlyPast = times[(times.length - 1) / 2] <= latest;
        DoublePredicate within = times.length < MIN_ROWS ? time -> true : inlierRange(times, MIN_TIME_GAP);
        return row -> !within.test(row.time()) || (isMostlyPast && row.time() > latest);
    }

    /** Tests for geographic places that are far from the median, but near it if the signs are ignored. */
    static Predicate<Incident> withFlippedSign(List<Incident> rows) {
        if (rows.size() < 3) {
            return row -> false;
        }
        double lon = sorted(rows, Incident::x)[rows.size() / 2];
        double lat = sorted(rows, Incident::y)[rows.size() / 2];
        return row -> Math.abs(Math.abs(row.x()) - Math.abs(lon)) <= NEAR_DEGREES
                && Math.abs(Math.abs(row.y()) - Math.abs(lat)) <= NEAR_DEGREES
                && Math.max(Math.abs(LocalProjection.wrapLongitude(row.x() - lon)), Math.abs(row.y() - lat))
                        > 5 * NEAR_DEGREES;
    }

    private static double[] sorted(List<Incident> rows, ToDoubleFunction<Incident> value) {
        return rows.stream().mapToDouble(value).sorted().toArray();
    }

    private static int tailSize(double[] sorted) {
        return Math.max(1, sorted.length / ROWS_PER_OUTLIER);
    }

    private static double coreExtent(double[] sorted) {
        return sorted[sorted.length - 1 - tailSize(sorted)] - sorted[tailSize(sorted)];
    }

    /** Accepts the core, extended in both directions as far as the first large gap between values. */
    private static DoublePredicate inlierRange(double[] sorted, double minGap) {
        int low = tailSize(sorted);
        int high = sorted.length - 1 - low;
        while (true) {
            double gap = Math.max(minGap, GAP_FACTOR * (sorted[high] - sorted[low]));
            if (low > 0 && sorted[low] - sorted[low - 1] <= gap) {
                low--;
            } else if (high < sorted.length - 1 && sorted[high + 1] - sorted[high] <= gap) {
                high++;
            } else {
                double min = sorted[low];
                double max = sorted[high];
                return value -> value >= min && value <= max;
            }
        }
    }
}
