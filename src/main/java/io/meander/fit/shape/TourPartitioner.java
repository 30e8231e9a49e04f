package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Divides the dots of a cold start among several curves, so that each gets equal work near its <em>home</em>, the
 * position of its first pin. Curves with the same home get sectors around it. Any other group of curves is bisected
 * recursively by straight lines. Sections of one tour would be too elongated: a curve that has to return would cross
 * the others.
 */
final class TourPartitioner {
    /** The fewest dots that make a tour. */
    static final int MIN_DOTS = 2;

    private final Polyline tour;
    private final List<CurveConstraints> perCurve;

    /** The work of each dot: the number of samples that a curve spends on it. */
    private final double[] work;

    private final Polyline[] parts;

    private TourPartitioner(Polyline tour, double[] times, List<CurveConstraints> perCurve) {
        this.tour = tour;
        this.perCurve = perCurve;
        parts = new Polyline[perCurve.size()];
        work = new double[tour.count()];
        Arrays.setAll(work, i -> (times[Math.min(work.length - 1, i + 1)] - times[Math.max(0, i - 1)]) / 2);
    }

    /** The dots of each curve. The {@code tour} reaches its dots at {@code times}, and has enough for all curves. */
    static List<Polyline> partition(Polyline tour, double[] times, List<CurveConstraints> perCurve) {
        TourPartitioner partitioner = new TourPartitioner(tour, times, perCurve);
        partitioner.divide(
                IntStream.range(0, perCurve.size()).boxed().toList(),
                IntStream.range(0, tour.count()).toArray());
        return List.of(partitioner.parts);
    }

    private void divide(List<Integer> curves, int[] dots) {
        if (curves.size() == 1) {
            parts[curves.get(0)] = tour.select(dots);
        } else if (curves.stream().allMatch(curve -> shareHome(curve, curves.get(0)))) {
            PinnedPoint home = home(curves.get(0));
            splitIntoSectors(curves, sorted(dots, i -> StrictMath.atan2(tour.y[i] - home.y(), tour.x[i] - home.x())));
        } else {
            int[] homes = pinned(curves);
            double wider = extent(homes, curve -> home(curve).x())
                    - extent(homes, curve -> home(curve).y());
            boolean alongX = wider == 0 ? extent(dots, i -> tour.x[i]) > extent(dots, i -> tour.y[i]) : wider > 0;
            double[] along = alongX ? tour.x : tour.y;
            int[] row = sorted(dots, i -> along[i]);
            bisect(
                    orderCurves(
                            curves,
                            curve -> alongX ? home(curve).x() : home(curve).y(),
                            row,
                            along),
                    row);
        }
    }

    /**
     * Orders curves by their homes along one axis. Those without a home fill the gaps in which the sorted dots of
     * {@code row} have no home near.
     */
    private List<Integer> orderCurves(List<Integer> curves, IntToDoubleFunction home, int[] row, double[] along) {
        Iterator<Integer> free =
                curves.stream().filter(curve -> !hasHome(curve)).iterator();
        List<Integer> line = new ArrayList<>();
        double each = totalWork(row) / curves.size();
        double passed = 0;
        int dot = 0;
        for (int curve : sorted(pinned(curves), home)) {
            while (dot < row.length && along[row[dot]] < home.applyAsDouble(curve)) {
                passed += work[row[dot++]];
            }
            while (free.hasNext() && (line.size() + 1) * each < passed) {
                line.add(free.next());
            }
            line.add(curve);
        }
        free.forEachRemaining(line::add);
        return line;
    }

    /** Splits the ordered curves, and their dots, as near the middle as possible without separating a shared home. */
    private void bisect(List<Integer> line, int[] row) {
        int count = line.size();
        int first = IntStream.range(1, count)
                .filter(k -> !shareHome(line.get(k - 1), line.get(k)))
                .boxed()
                .min(Comparator.comparingInt(k -> Math.abs(2 * k - count)))
                .orElseThrow();
        int cut = cuts(row, count)[first];
        divide(line.subList(0, first), Arrays.copyOf(row, cut));
        divide(line.subList(first, count), Arrays.copyOfRange(row, cut, row.length));
    }

    private void splitIntoSectors(List<Integer> curves, int[] row) {
        int[] cuts = cuts(row, curves.size());
        for (int k = 0; k < curves.size(); k++) {
            parts[curves.get(k)] = tour.select(Arrays.copyOfRange(row, cuts[k], cuts[k + 1]));
        }
    }

    /** The start of each of {@code count} sections of {@code row} with equal work, followed by the end of the last. */
    private int[] cuts(int[] row, int count) {
        int[] cuts = new int[count + 1];
        double each = totalWork(row) / count;
        double passed = 0;
        for (int k = 1, dot = 0; k < count; k++) {
            int latest = row.length - MIN_DOTS * (count - k);
            while (dot < cuts[k - 1] + MIN_DOTS || (dot < latest && passed + work[row[dot]] / 2 < k * each)) {
                passed += work[row[dot++]];
            }
            cuts[k] = dot;
        }
        cuts[count] = row.length;
        return cuts;
    }

    private double totalWork(int[] dots) {
        return Arrays.stream(dots).mapToDouble(i -> work[i]).sum();
    }

    private boolean hasHome(int curve) {
        return !perCurve.get(curve).pins().isEmpty();
    }

    private PinnedPoint home(int curve) {
        return perCurve.get(curve).pins().get(0);
    }

    private int[] pinned(List<Integer> curves) {
        return curves.stream().filter(this::hasHome).mapToInt(curve -> curve).toArray();
    }

    private boolean shareHome(int one, int other) {
        return hasHome(one)
                && hasHome(other)
                && home(one).x() == home(other).x()
                && home(one).y() == home(other).y();
    }

    private static double extent(int[] items, IntToDoubleFunction place) {
        DoubleSummaryStatistics places = Arrays.stream(items).mapToDouble(place).summaryStatistics();
        return items.length == 0 ? 0 : places.getMax() - places.getMin();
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
