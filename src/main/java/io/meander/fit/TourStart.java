package io.meander.fit;

import io.meander.curve.Bounds;
import io.meander.curve.CurveSet;
import io.meander.curve.CurveSet.Pin;
import io.meander.curve.Polyline;
import io.meander.curve.Resampling;
import io.meander.density.Density;
import io.meander.density.Levels;
import io.meander.tour.Terrain;
import io.meander.tour.Terrain.Voids;
import io.meander.tour.Tour;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * The cold start of a curve: a short tour through evenly spread dots, sampled at the speed that the bounds allow.
 *
 * <p>Where the curve should have r samples per unit of area and moves s per sample, it needs r s of length per unit of
 * area. A tour through d dots per unit of area has about √d. So the dots are spread with density (r s)².
 */
final class TourStart {
    /** The side of the blocks over which r is averaged, in h. Smaller squares the grain too; larger blurs edges. */
    private static final double BLOCK = 0.5;

    /** The share of {@code maxStep} to cruise at. At 1 the curve has no slack to follow with; lower draws coarser. */
    private static final double CRUISE = 0.9;

    /** Strokes lie 1 / r s apart, so turns need about r s³ / this of acceleration. Higher cuts corners; lower is coarse. */
    private static final double AGILITY = 1.2;

    /** The longest step, in units of the local spacing 1 / √r. Longer makes strokes denser than samples can follow. */
    private static final double STRIDE = 1.3;

    /** Iterations that even out the dots. With none the tour is lumpy; more change nothing that survives the fit. */
    private static final int RELAXATIONS = 3;

    private static final int RELAXATION_BUDGET = 12;

    /** A tour that takes this many times the samples at hand is made again with fewer dots, as often as below. */
    private static final double TOO_LONG = 1.1;

    private static final int ATTEMPTS = 4;

    /** A stroke stands out where the density is below this share of the typical one. */
    private static final double VOID = 0.02;

    /** The most dots per sample. Equal steps may ask for any number, but cannot follow more. */
    private static final double MOST_DOTS = 2;

    /** Pins that have this share of the steps between them count as the curve's ends. */
    private static final double NEARLY_ALL = 0.98;

    private final Domain domain;
    private final CurveSet set;
    private final Blocks blocks;

    /** Per block: the speed s, and the number of dots. */
    private final float[] speed;

    private final float[] dots;

    private final Voids voids;
    private final DoubleConsumer progress;
    private int relaxations;

    private TourStart(Density density, Domain domain, CurveSet set, DoubleConsumer progress) {
        this.progress = progress;
        this.domain = domain;
        this.set = set;
        blocks = new Blocks(density, (int) Math.max(1, Math.round(BLOCK * domain.spacing())));
        voids = VoidMap.of(blocks, VOID * Levels.typical(density));
        speed = new float[blocks.count()];
        dots = new float[speed.length];
        for (int k = 0; k < dots.length; k++) {
            double rate = blocks.mean(k) * domain.points() / density.total();
            speed[k] = (float) speed(set, rate);
            dots[k] = (float) (rate * speed[k] * rate * speed[k] * blocks.area(k));
        }
    }

    /** The step to take where the curve has {@code rate} samples per unit of area. */
    static double speed(CurveSet set, double rate) {
        Bounds bounds = set.bounds();
        if (set.hasEqualSteps()) {
            return bounds.maxStep();
        }
        double turning = Math.min(Math.cbrt(AGILITY * bounds.maxAccel() / rate), STRIDE / Math.sqrt(rate));
        return Math.min(CRUISE * bounds.maxStep(), turning);
    }

    /** Samples of a curve that covers {@code density}, and is close to admissible. */
    static Polyline of(Density density, Domain domain, CurveSet set, SplittableRandom random, DoubleConsumer progress) {
        TourStart start = new TourStart(density, domain, set, progress);
        Polyline samples = start.sample(random);
        return set.pins().isEmpty() ? samples : PinnedOrder.of(samples, set, start.hasEnds());
    }

    /** Whether the tour runs from the first pin to the last, because these are at the ends of an open curve. */
    private boolean hasEnds() {
        List<Pin> pins = set.pins();
        return !set.isClosed()
                && pins.size() > 1
                && pins.get(pins.size() - 1).index() - pins.get(0).index() > NEARLY_ALL * set.steps();
    }

    private Polyline sample(SplittableRandom random) {
        Density wanted = Density.of(blocks.columns, blocks.rows, dots);
        Descent descent = new Descent();
        descent.load(wanted, Spec.Weights.EQUAL);
        double most = MOST_DOTS * domain.points();
        double count = Math.min(most, wanted.total());
        for (int attempt = 1; ; attempt++) {
            Polyline tour = tour(wanted, (int) Math.max(2, count), descent, random);
            double[] times = arrivalTimes(tour);
            double excess = times[times.length - 1] / domain.points();
            if (excess < TOO_LONG || attempt == ATTEMPTS) {
                return Resampling.atEqualTimes(tour, times, domain.points());
            }
            count /= excess * excess;
        }
    }

    private Polyline tour(Density wanted, int count, Descent descent, SplittableRandom random) {
        Dots figure = new Dots(new Domain(blocks.columns, blocks.rows, count));
        Layout layout = figure.start(wanted, random, progress);
        for (int i = 0; i < RELAXATIONS; i++) {
            descent.iterate(figure, layout, Descent.Pace.PLAIN, RELAXATION_BUDGET, random);
            relaxations++;
            progress.accept(relaxations / (relaxations + 2.0 * RELAXATIONS)); // more attempts may follow
        }
        double[] x = Arrays.copyOf(layout.points.x, count + (hasEnds() ? 2 : 0));
        double[] y = Arrays.copyOf(layout.points.y, x.length);
        for (int k = 0; k < count; k++) {
            x[k] = blocks.toX(x[k]);
            y[k] = blocks.toY(y[k]);
        }
        for (int k = count; k < x.length; k++) {
            Pin end = set.pins().get(k == count ? 0 : set.pins().size() - 1);
            x[k] = end.x();
            y[k] = end.y();
        }

        Terrain terrain = new Terrain(x, y, Math.max(domain.width(), domain.height()), voids);
        int[] order = hasEnds() ? Tour.between(count, count + 1, terrain) : Tour.through(terrain, returns());
        return new Polyline(
                Arrays.stream(order).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(order).mapToDouble(i -> y[i]).toArray());
    }

    /** Whether the tour goes back to its start: because the curve does, or because pins will choose where to cut it. */
    private boolean returns() {
        return set.isClosed() || (!set.pins().isEmpty() && !hasEnds());
    }

    /** When the curve reaches each dot, in samples. An edge is driven at the speed of the block at its middle. */
    private double[] arrivalTimes(Polyline tour) {
        double[] times = new double[tour.count() + (returns() ? 1 : 0)];
        for (int k = 1; k < times.length; k++) {
            int to = k % tour.count();
            int block = blocks.at(0.5 * (tour.x[k - 1] + tour.x[to]), 0.5 * (tour.y[k - 1] + tour.y[to]));
            times[k] = times[k - 1] + tour.distance(k - 1, to) / speed[block];
        }
        return times;
    }
}
