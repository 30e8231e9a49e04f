package io.meander.patrol.mission;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * A sortie simplified to straight legs, which are grouped into stretches of constant speed. Both are made as long as a
 * tolerance allows, so the tolerance decides how many mission items they take.
 *
 * @param corners indices of the sortie's points, from its first to its last
 * @param speedChanges indices into {@code corners} at which a stretch begins or ends, from the first to the last
 * @param distances the metres flown up to each corner
 */
record MissionLegs(List<Integer> corners, List<Integer> speedChanges, List<Double> distances) {
    /** In metres. A GPS receiver is no better, and an autopilot brakes for every short leg. */
    private static final double MIN_TOLERANCE = 0.5;

    /** As a share of the sortie's reach. A mission that deviates more leaves out whole parts of the sortie. */
    private static final double MAX_TOLERANCE_SHARE = 1 / 3.0;

    /**
     * How many metres early or late count as much as one metre aside. With less, speed changes take the items that the
     * bends need; with more, the time that was meant for a hot spot is spread along the path.
     */
    private static final double LAG_PER_DEVIATION = 4;

    /** The search for a tolerance ends when it is known to within this factor. */
    private static final double PRECISION = 1.005;

    /** The most accurate legs that take at most {@code budget} items, or the coarsest acceptable ones if none do. */
    static MissionLegs withinBudget(SortieGeometry geometry, int budget) {
        double coarsest = Math.max(Double.MIN_NORMAL, MAX_TOLERANCE_SHARE * geometry.reach());
        MissionLegs best = simplify(geometry, coarsest, Double.POSITIVE_INFINITY);
        if (best.items() > budget) {
            return best;
        }
        double fits = coarsest;
        double fails = Math.min(MIN_TOLERANCE, coarsest / 2);
        for (double tolerance = fails; fits > PRECISION * fails; tolerance = fails * Math.sqrt(fits / fails)) {
            // The allowed lag grows without bound as the tolerance nears its maximum.
            var legs = simplify(geometry, tolerance, LAG_PER_DEVIATION * tolerance / (1 - tolerance / coarsest));
            if (legs.items() <= budget) {
                best = legs;
                fits = tolerance;
            } else {
                fails = tolerance;
            }
        }
        return best;
    }

    private static MissionLegs simplify(SortieGeometry geometry, double maxDeviation, double maxLag) {
        List<Integer> corners = divide(geometry.last(), (from, to) -> {
            double deviation = geometry.deviation(from, to);
            return deviation <= maxDeviation
                    && geometry.lag(from, to) <= maxLag
                    && geometry.allowsLeg(from, to, deviation);
        });
        List<Double> distances = new ArrayList<>(List.of(0.0));
        for (int k = 1; k < corners.size(); k++) {
            distances.add(distances.get(k - 1) + geometry.length(corners.get(k - 1), corners.get(k)));
        }
        List<Integer> changes = divide(corners.size() - 1, (from, to) -> {
            double perStep = (distances.get(to) - distances.get(from)) / (corners.get(to) - corners.get(from));
            return IntStream.range(from + 1, to).allMatch(k -> {
                double even = distances.get(from) + perStep * (corners.get(k) - corners.get(from));
                return Math.abs(distances.get(k) - even) <= maxLag;
            });
        });
        return new MissionLegs(corners, changes, distances);
    }

    /** Splits 0 to {@code last} greedily into the longest ranges that may be joined, found by galloping search. */
    private static List<Integer> divide(int last, BiPredicate<Integer, Integer> mayJoin) {
        List<Integer> indices = new ArrayList<>(List.of(0));
        int from = 0;
        while (from < last) {
            int good = from + 1;
            int bad = last + 1;
            while (bad - good > 1) {
                int to = bad > last ? Math.min(last, 2 * good - from) : (good + bad) / 2;
                if (mayJoin.test(from, to)) {
                    good = to;
                } else {
                    bad = to;
                }
            }
            indices.add(good);
            from = good;
        }
        return indices;
    }

    /** The number of mission items: a waypoint for each leg, and a speed for each stretch. */
    int items() {
        return corners.size() - 1 + speedChanges.size() - 1;
    }

    double deviation(SortieGeometry geometry) {
        return IntStream.range(1, corners.size())
                .mapToDouble(k -> geometry.deviation(corners.get(k - 1), corners.get(k)))
                .max()
                .orElseThrow();
    }
}
