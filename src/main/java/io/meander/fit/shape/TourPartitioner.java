package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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
        List<Integer> curves = IntStream.range(0, perCurve.size()).boxed().toList();
        partitioner.divide(curves, IntStream.range(0, tour.count()).toArray());
        return List.of(partitioner.parts);
    }

    private void divide(List<Integer> curves, int[] dots) {
        if (curves.size() == 1) {
            parts[curves.get(0)] = tour.select(dots);
        } else if (curves.stream().allMatch(curve -> shareHome(curve, curves.get(0)))) {
            PinnedPoint home = home(curves.get(0));
            int[] byAngle = sorted(dots, i -> StrictMath.atan2(tour.y[i] - home.y(), tour.x[i] - home.x()));
            int[] cuts = cuts(byAngle, curves.size());
            for (int k = 0; k < curves.size(); k++) {
                parts[curves.get(k)] = tour.select(Arrays.copyOfRange(byAngle, cuts[k], cuts[k + 1]));
            }
        } else {
            int[] homes = pinned(curves);
            IntToDoubleFunction homeX = curve -> home(curve).x();
            IntToDoubleFunction homeY = curve -> home(curve).y();
            double wider = extent(homes, homeX) - extent(homes, homeY);
            boolean alongX = wider == 0 ? extent(dots, i -> tour.x[i]) > extent(dots, i -> tour.y[i]) : wider > 0;
            double[] along = alongX ? tour.x : tour.y;
            int[] ordered = sorted(dots, i -> along[i]);
            bisect(orderCurves(curves, alongX ? homeX : homeY, ordered, along), ordered);
        }
    }

    /** Orders curves by their homes along one axis. Those without one go where the sorted dots have no home near. */
    private List<Integer> orderCurves(List<Integer> curves, IntToDoubleFunction home, int[] ordered, double[] along) {
        var free = curves.stream().filter(curve -> !hasHome(curve)).iterator();
        List<Integer> sequence = new ArrayList<>();
        double each = totalWork(ordered) / curves.size();
        double passed = 0;
        int dot = 0;
        for (int curve : sorted(pinned(curves), home)) {
            while (dot < ordered.length && along[ordered[dot]] < home.applyAsDouble(curve)) {
                passed += work[ordered[dot++]];
            }
            while (free.hasNext() && (sequence.size() + 1) * each < passed) {
                sequence.add(free.next());
            }
            sequence.add(curve);
        }
        free.forEachRemaining(sequence::add);
        return sequence;
    }

    /** Splits the ordered curves, and their dots, as near the middle as possible without separating a shared home. */
    private void bisect(List<Integer> sequence, int[] ordered) {
        int count = sequence.size();
        int first = IntStream.range(1, count)
                .filter(k -> !shareHome(sequence.get(k - 1), sequence.get(k)))
                .boxed()
                .min(Comparator.comparingInt(k -> Math.abs(2 * k - count)))
                .orElseThrow();
        int cut = cuts(ordered, count)[first];
        divide(sequence.subList(0, first), Arrays.copyOf(ordered, cut));
        divide(sequence.subList(first, count), Arrays.copyOfRange(ordered, cut, ordered.length));
    }

    /** The start of each of {@code count} sections of the dots with equal work, followed by the end of the last. */
    private int[] cuts(int[] ordered, int count) {
        int[] cuts = new int[count + 1];
        double each = totalWork(ordered) / count;
        double passed = 0;
        for (int k = 1, dot = 0; k < count; k++) {
            int latest = ordered.length - MIN_DOTS * (count - k);
            while (dot < cuts[k - 1] + MIN_DOTS || (dot < latest && passed + work[ordered[dot]] / 2 < k * each)) {
                passed += work[ordered[dot++]];
            }
            cuts[k] = dot;
        }
        cuts[count] = ordered.length;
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
        boolean haveHomes = hasHome(one) && hasHome(other);
        return haveHomes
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
