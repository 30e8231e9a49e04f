package io.meander.fit;

import io.meander.curve.CurveSet;
import io.meander.curve.CurveSet.Pin;
import io.meander.curve.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Shares the dots of a cold start out among several curves, so that each gets as much work, near its home: the place of its
 * first pin. Curves with one home get sectors around it. Curves without any get stretches of a tour through all dots, whose
 * ragged borders do not show. Any other set of curves is parted by a straight line, until one of those cases is left.
 */
final class Territories {
    /** What a tour needs. */
    static final int LEAST_DOTS = 2;

    private final Polyline tour;
    private final List<CurveSet> sets;

    /** The samples that each dot is worth. */
    private final double[] work;

    private final Polyline[] parts;

    private Territories(Polyline tour, double[] times, List<CurveSet> sets) {
        this.tour = tour;
        this.sets = sets;
        parts = new Polyline[sets.size()];
        work = new double[tour.count()];
        Arrays.setAll(work, i -> (times[Math.min(work.length - 1, i + 1)] - times[Math.max(0, i - 1)]) / 2);
    }

    /** The dots of each set, out of a {@code tour} that reaches them at {@code times} and has enough for all. */
    static List<Polyline> of(Polyline tour, double[] times, List<CurveSet> sets) {
        Territories territories = new Territories(tour, times, sets);
        territories.divide(
                IntStream.range(0, sets.size()).boxed().toList(),
                IntStream.range(0, tour.count()).toArray());
        return List.of(territories.parts);
    }

    private void divide(List<Integer> curves, int[] dots) {
        List<Integer> pinned = curves.stream().filter(this::hasHome).toList();
        if (pinned.isEmpty()) {
            deal(curves, sorted(dots, i -> i));
        } else if (curves.stream().allMatch(curve -> areAlike(curve, curves.get(0)))) {
            Pin home = home(curves.get(0));
            deal(curves, sorted(dots, i -> StrictMath.atan2(tour.y[i] - home.y(), tour.x[i] - home.x())));
        } else {
            int[] homes = pinned.stream().mapToInt(curve -> curve).toArray();
            double wider = extent(homes, curve -> home(curve).x())
                    - extent(homes, curve -> home(curve).y());
            boolean alongX = wider == 0 ? extent(dots, i -> tour.x[i]) > extent(dots, i -> tour.y[i]) : wider > 0;
            double[] along = alongX ? tour.x : tour.y;
            int[] row = sorted(dots, i -> along[i]);
            halve(lineUp(curves, curve -> alongX ? home(curve).x() : home(curve).y(), row, along), row);
        }
    }

    /** In the order of their homes. Those without one fill the places where a {@code row} of dots has no home near. */
    private List<Integer> lineUp(List<Integer> curves, IntToDoubleFunction home, int[] row, double[] along) {
        List<Integer> free =
                new ArrayList<>(curves.stream().filter(curve -> !hasHome(curve)).toList());
        Collections.reverse(free);
        int[] pinned = sorted(
                curves.stream().filter(this::hasHome).mapToInt(curve -> curve).toArray(), home);
        List<Integer> line = new ArrayList<>();
        double each = total(row) / curves.size();
        double passed = 0;
        int dot = 0;
        for (int curve : pinned) {
            while (dot < row.length && along[row[dot]] < home.applyAsDouble(curve)) {
                passed += work[row[dot++]];
            }
            while (!free.isEmpty() && (line.size() + 1) * each < passed) {
                line.add(free.remove(free.size() - 1));
            }
            line.add(curve);
        }
        Collections.reverse(free);
        line.addAll(free);
        return line;
    }

    /** As near the middle as can be without parting curves that are alike. */
    private void halve(List<Integer> line, int[] row) {
        int count = line.size();
        int first = IntStream.range(1, count)
                .filter(k -> !areAlike(line.get(k - 1), line.get(k)))
                .boxed()
                .min(Comparator.comparingInt(k -> Math.abs(2 * k - count)))
                .orElseThrow();
        int cut = cuts(row, count)[first];
        divide(line.subList(0, first), Arrays.copyOf(row, cut));
        divide(line.subList(first, count), Arrays.copyOfRange(row, cut, row.length));
    }

    private void deal(List<Integer> curves, int[] row) {
        int[] cuts = cuts(row, curves.size());
        for (int k = 0; k < curves.size(); k++) {
            parts[curves.get(k)] = tour.select(Arrays.copyOfRange(row, cuts[k], cuts[k + 1]));
        }
    }

    /** Where each of {@code count} stretches of equal work begins, and where the last one ends. */
    private int[] cuts(int[] row, int count) {
        int[] cuts = new int[count + 1];
        double each = total(row) / count;
        double passed = 0;
        for (int k = 1, dot = 0; k < count; k++) {
            int latest = row.length - LEAST_DOTS * (count - k);
            while (dot < cuts[k - 1] + LEAST_DOTS || (dot < latest && passed + work[row[dot]] / 2 < k * each)) {
                passed += work[row[dot++]];
            }
            cuts[k] = dot;
        }
        cuts[count] = row.length;
        return cuts;
    }

    private double total(int[] dots) {
        return Arrays.stream(dots).mapToDouble(i -> work[i]).sum();
    }

    private boolean hasHome(int curve) {
        return !sets.get(curve).pins().isEmpty();
    }

    private Pin home(int curve) {
        return sets.get(curve).pins().get(0);
    }

    /** Whether two curves have the same home, or both have none. */
    private boolean areAlike(int one, int other) {
        return hasHome(one) && hasHome(other)
                ? home(one).x() == home(other).x()
                        && home(one).y() == home(other).y()
                : hasHome(one) == hasHome(other);
    }

    private static double extent(int[] items, IntToDoubleFunction place) {
        var places = Arrays.stream(items).mapToDouble(place).summaryStatistics();
        return places.getMax() - places.getMin();
    }

    private static int[] sorted(int[] items, IntToDoubleFunction key) {
        double[] keys = Arrays.stream(items).mapToDouble(key).toArray();
        return IntStream.range(0, items.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> keys[k]))
                .mapToInt(k -> items[k])
                .toArray();
    }
}
