package io.meander.fit;

import io.meander.curve.Bounds;
import io.meander.density.Density;
import io.meander.tour.Tour;
import io.meander.transport.Sites;
import java.util.SplittableRandom;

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
    static final double CRUISE = 0.9;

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

    private final Domain domain;
    private final int columns;
    private final int rows;
    private final int block;

    /** Per block: the speed s, and the number of dots. */
    private final float[] speed;

    private final float[] dots;

    private TourStart(Density density, Domain domain, Bounds bounds) {
        this.domain = domain;
        block = (int) Math.max(1, Math.round(BLOCK * domain.spacing()));
        columns = (domain.width() + block - 1) / block;
        rows = (domain.height() + block - 1) / block;
        speed = new float[columns * rows];
        dots = new float[speed.length];
        double samplesPerMass = domain.points() / density.total();
        for (int row = 0; row < domain.height(); row++) {
            for (int column = 0; column < domain.width(); column++) {
                dots[row / block * columns + column / block] += (float) (density.at(column, row) * samplesPerMass);
            }
        }
        for (int k = 0; k < dots.length; k++) {
            double area = (double) Math.min(block, domain.width() - k % columns * block)
                    * Math.min(block, domain.height() - k / columns * block);
            double rate = dots[k] / area;
            double turning = Math.min(Math.cbrt(AGILITY * bounds.maxAccel() / rate), STRIDE / Math.sqrt(rate));
            speed[k] = (float) Math.min(CRUISE * bounds.maxStep(), turning);
            dots[k] = (float) (rate * speed[k] * rate * speed[k] * area);
        }
    }

    /** Samples of a curve that covers {@code density}, and is close to admissible. */
    static Sites of(Density density, Domain domain, Bounds bounds, SplittableRandom random) {
        return new TourStart(density, domain, bounds).sample(random);
    }

    private Sites sample(SplittableRandom random) {
        Density wanted = Density.of(columns, rows, dots);
        Descent descent = new Descent();
        descent.load(wanted);
        double count = wanted.total();
        for (int attempt = 1; ; attempt++) {
            Sites tour = tour(wanted, (int) Math.max(2, count), descent, random);
            double[] times = arrivalTimes(tour);
            double excess = times[times.length - 1] / domain.points();
            if (excess < TOO_LONG || attempt == ATTEMPTS) {
                return atEqualTimes(tour, times);
            }
            count /= excess * excess;
        }
    }

    private Sites tour(Density wanted, int count, Descent descent, SplittableRandom random) {
        Dots figure = new Dots(new Domain(columns, rows, count));
        Layout layout = figure.start(wanted, random);
        for (int i = 0; i < RELAXATIONS; i++) {
            descent.iterate(figure, layout, 1, RELAXATION_BUDGET, random);
        }
        int[] order = Tour.through(layout.points.x, layout.points.y, Math.max(columns, rows));
        Sites tour = new Sites(count);
        for (int k = 0; k < count; k++) {
            tour.x[k] = toPixels(layout.points.x[order[k]], columns, domain.width());
            tour.y[k] = toPixels(layout.points.y[order[k]], rows, domain.height());
        }
        return tour;
    }

    /** The last block of a row or column may be narrower than the others. */
    private double toPixels(double inBlocks, int blocks, int pixels) {
        int lastStart = (blocks - 1) * block;
        return inBlocks < blocks - 1 ? inBlocks * block : lastStart + (inBlocks - (blocks - 1)) * (pixels - lastStart);
    }

    /** When the curve reaches each dot, in samples. An edge is driven at the speed of the block at its middle. */
    private double[] arrivalTimes(Sites tour) {
        double[] times = new double[tour.count()];
        for (int k = 1; k < times.length; k++) {
            int column = Math.min(columns - 1, (int) (0.5 * (tour.x[k - 1] + tour.x[k]) / block));
            int row = Math.min(rows - 1, (int) (0.5 * (tour.y[k - 1] + tour.y[k]) / block));
            double length = Math.sqrt(tour.squaredDistance(k - 1, k));
            times[k] = times[k - 1] + length / speed[row * columns + column];
        }
        return times;
    }

    private Sites atEqualTimes(Sites tour, double[] times) {
        Sites samples = new Sites(domain.points());
        int last = times.length - 1;
        for (int i = 0, k = 1; i < samples.count(); i++) {
            double time = times[last] * i / (samples.count() - 1);
            while (k < last && times[k] < time) {
                k++;
            }
            double share = times[k] > times[k - 1] ? (time - times[k - 1]) / (times[k] - times[k - 1]) : 0;
            samples.x[i] = tour.x[k - 1] + share * (tour.x[k] - tour.x[k - 1]);
            samples.y[i] = tour.y[k - 1] + share * (tour.y[k] - tour.y[k - 1]);
        }
        return samples;
    }
}
