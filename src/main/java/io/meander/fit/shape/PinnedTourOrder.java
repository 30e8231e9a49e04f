package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.CurveResampler;
import io.meander.curve.Polyline;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Reorders the samples of a tour so that it passes each pin at the pin's index, without a long stroke to get there. The
 * order is rotated until the first pin is met. Each later pin is met by reversing a section of the rest (a 2-opt move),
 * between two places where the tour comes close to itself.
 */
final class PinnedTourOrder {
    /** How many samples near a pin are tried. More find shorter strokes, at the cost of a pass over the curve each. */
    private static final int CANDIDATES = 48;

    /** A leg between two pins may be this many times the length of its steps, since the projection cuts its corners. */
    private static final double MAX_LEG_RATIO = 1.1;

    /** A leg that is too long is repeatedly moved this share of the way to the straight line between its ends. */
    private static final double SHORTENING_SHARE = 0.05;

    private static final int MAX_SHORTENINGS = 100;

    private final CurveConstraints constraints;
    private final Polyline curve;
    private final int count;

    /** Reversing the samples from {@code from} to {@code to} adds strokes of total length {@code cost}. */
    private record SampleReversal(int from, int to, double cost) {}

    private PinnedTourOrder(CurveConstraints constraints, Polyline curve) {
        this.constraints = constraints;
        this.curve = curve;
        count = constraints.count();
    }

    /**
     * A reordered copy of {@code tour} that passes through the pins of {@code constraints}.
     *
     * @param hasEnds whether the tour already begins at the first pin and ends at the last
     */
    static Polyline reorder(Polyline tour, CurveConstraints constraints, boolean hasEnds) {
        PinnedTourOrder order = new PinnedTourOrder(constraints, tour.copy());
        List<PinnedPoint> pins = constraints.pins();
        PinnedPoint first = pins.get(0);
        if (!hasEnds) {
            order.rotate(order.nearestSamples(first, 0, order.count)[0] - first.index());
        }
        for (int k = 1; k < pins.size() - (hasEnds ? 1 : 0); k++) {
            order.reverseToMeet(pins.get(k), pins.get(k - 1).index() + 1, order.count - (hasEnds ? 1 : 0));
        }
        return order.retimed();
    }

    /** The samples in [from, to) that are nearest to a pin, the nearest first. */
    private int[] nearestSamples(PinnedPoint pin, int from, int to) {
        int stride = Math.max(1, (to - from) / (CANDIDATES * CANDIDATES * CANDIDATES));
        return IntStream.iterate(from, i -> i < to, i -> i + stride)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distance(i, pin)))
                .limit(CANDIDATES)
                .mapToInt(i -> i)
                .toArray();
    }

    private double distance(int i, PinnedPoint pin) {
        double dx = curve.x[i] - pin.x();
        double dy = curve.y[i] - pin.y();
        return Math.sqrt(dx * dx + dy * dy);
    }

    private void rotate(int by) {
        int cut = Math.floorMod(by, count);
        reverse(0, cut - 1);
        reverse(cut, count - 1);
        reverse(0, count - 1);
    }

    /** Applies the cheapest reversal within [from, to) that brings a sample near the pin to the pin's index. */
    private void reverseToMeet(PinnedPoint pin, int from, int to) {
        int time = pin.index();
        SampleReversal best = new SampleReversal(time, time, 2 * distance(time, pin));
        for (int sample : nearestSamples(pin, from, to)) {
            double detour = 2 * distance(sample, pin);
            for (int a = Math.min(sample, time), b = Math.max(sample, time); a >= from && b < to; a--, b++) {
                boolean isFreeEnd = b == count - 1 && !constraints.isClosed();
                double cost = detour + curve.distance(a - 1, b) + (isFreeEnd ? 0 : curve.distance(a, (b + 1) % count));
                best = cost < best.cost ? new SampleReversal(a, b, cost) : best;
            }
        }
        reverse(best.from, best.to);
    }

    private void reverse(int from, int to) {
        for (int a = from, b = to; a < b; a++, b--) {
            swap(curve.x, a, b);
            swap(curve.y, a, b);
        }
    }

    private static void swap(double[] values, int a, int b) {
        double value = values[a];
        values[a] = values[b];
        values[b] = value;
    }

    /** Moves a leg towards the straight line between its ends, until its steps can cover it. */
    private void shortenLeg(int from, int to) {
        int end = to % count;
        double budget = MAX_LEG_RATIO * constraints.bounds().maxStep() * (to - from);
        for (int k = 0; k < MAX_SHORTENINGS && length(from, to) > budget; k++) {
            for (int i = from + 1; i < to; i++) {
                double share = (double) (i - from) / (to - from);
                curve.x[i] += SHORTENING_SHARE * (curve.x[from] + share * (curve.x[end] - curve.x[from]) - curve.x[i]);
                curve.y[i] += SHORTENING_SHARE * (curve.y[from] + share * (curve.y[end] - curve.y[from]) - curve.y[i]);
            }
        }
    }

    private double length(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> curve.distance(i, (i + 1) % count))
                .sum();
    }

    /** Moves the pinned samples onto their pins, and resamples each leg so that new long strokes get enough samples. */
    private Polyline retimed() {
        var legEnds = new TreeSet<>(List.of(constraints.steps()));
        for (PinnedPoint pin : constraints.pins()) {
            curve.x[pin.index()] = pin.x();
            curve.y[pin.index()] = pin.y();
            legEnds.add(pin.index());
        }
        double[] times = new double[constraints.steps() + 1];
        int start = 0;
        for (int end : legEnds) {
            shortenLeg(start, end);
            double taken = 0;
            for (int i = start + 1; i <= end; i++) {
                taken += Math.max(1, curve.distance(i - 1, i % count) / TourInitializer.speed(constraints, 0));
                times[i] = taken;
            }
            for (int i = start + 1; i <= end; i++) {
                times[i] = start + times[i] / taken * (end - start);
            }
            start = end;
        }
        return CurveResampler.atEqualTimes(curve, times, count);
    }
}
