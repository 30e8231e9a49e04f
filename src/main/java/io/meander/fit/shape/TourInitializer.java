package io.meander.fit.shape;

import static io.meander.fit.model.SiteArrays.asSites;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.CurveResampler;
import io.meander.curve.KinematicBounds;
import io.meander.curve.Polyline;
import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import io.meander.fit.descent.TransportDescent;
import io.meander.fit.model.BlockSums;
import io.meander.fit.model.CurvePartition;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SiteArrays;
import io.meander.fit.model.SolverState;
import io.meander.fit.support.VoidMap;
import io.meander.tour.TourBuilder;
import io.meander.tour.TravelCosts;
import io.meander.tour.TravelCosts.VoidLength;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The cold start of a curve: a short tour through evenly spread dots, sampled at the speed that the bounds allow. For
 * several curves the dots are divided by a {@link TourPartitioner}, and each curve gets a tour of its own.
 *
 * <p>Where the curve should have r samples per unit of area and moves s per sample, it needs a length of r s per unit
 * of area. A tour through d dots per unit of area has a length of about √d. So the dots are spread with density (r s)².
 */
final class TourInitializer {
    /** The side of the blocks that r is averaged over, in h. If smaller, noise is squared; if larger, edges blur. */
    private static final double BLOCK_SIDE = 0.5;

    /** The usual step as a share of maxStep. At 1 a curve has no slack to follow motion; if lower, it is coarser. */
    private static final double CRUISE_SHARE = 0.9;

    /** Strokes lie 1 / (r s) apart, so a turn accelerates by about r s³ / this. More cuts corners; less is coarser. */
    private static final double TURN_FACTOR = 1.2;

    /** The longest step, in units of the local spacing 1 / √r. If longer, strokes are too dense for the samples. */
    private static final double MAX_RELATIVE_STEP = 1.3;

    /** Iterations that even out the dots. With none the tour is uneven; more make no difference after the fit. */
    private static final int RELAXATIONS = 3;

    private static final int MAX_RELAXATION_DIAGRAMS = 12;

    /** A tour that needs this many times the available samples is built again with fewer dots. */
    private static final double MAX_DURATION_RATIO = 1.1;

    private static final int MAX_ATTEMPTS = 4;

    /** The tour avoids areas below this share of the typical density, in which a stroke would be conspicuous. */
    private static final double VOID_LEVEL = 0.02;

    /** Equal steps may call for any number of dots, but a curve cannot visit more than this many per sample. */
    private static final double MAX_DOTS_PER_SAMPLE = 2;

    /** A first and a last pin with this share of the steps between them count as the ends of the curve. */
    private static final double END_PIN_SPAN = 0.98;

    private final Domain domain;
    private final List<CurveConstraints> perCurve;
    private final BlockSums blocks;

    /** Per block: the speed s, and the number of dots. */
    private final float[] speed;

    private final float[] dots;

    private final VoidLength voids;
    private final DoubleConsumer progress;
    private int relaxations;

    /**
     * One curve's tour, with its time of arrival at each dot, in samples.
     *
     * @param beginsAtPin whether it starts at the first pin, and so need not be rotated to meet it
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record TimedTour(CurveConstraints constraints, Polyline tour, double[] times, boolean beginsAtPin) {
        double duration() {
            return times[times.length - 1];
        }

        Sites samples() {
            Polyline line = CurveResampler.atEqualTimes(tour, times, constraints.count());
            return asSites(
                    constraints.pins().isEmpty() ? line : PinnedTourOrder.reorder(line, constraints, beginsAtPin));
        }
    }

    /** The constraints of all curves must have equal bounds. */
    TourInitializer(Density density, Domain domain, List<CurveConstraints> perCurve, DoubleConsumer progress) {
        this.progress = progress;
        this.domain = domain;
        this.perCurve = perCurve;
        blocks = new BlockSums(density, (int) Math.max(1, Math.round(BLOCK_SIDE * domain.spacing())));
        voids = VoidMap.of(blocks, VOID_LEVEL * DensityStatistics.massWeightedMean(density));
        speed = new float[blocks.count()];
        dots = new float[speed.length];
        for (int k = 0; k < dots.length; k++) {
            double rate = blocks.mean(k) * domain.points() / density.total();
            speed[k] = (float) speed(perCurve.get(0), rate);
            dots[k] = (float) (rate * speed[k] * rate * speed[k] * blocks.area(k));
        }
    }

    /** The step length s where the curve has {@code rate} samples per unit of area. A rate of 0 gives the top speed. */
    static double speed(CurveConstraints constraints, double rate) {
        KinematicBounds bounds = constraints.bounds();
        if (constraints.hasEqualSteps()) {
            return bounds.maxStep();
        }
        double turning =
                Math.min(Math.cbrt(TURN_FACTOR * bounds.maxAccel() / rate), MAX_RELATIVE_STEP / Math.sqrt(rate));
        return Math.min(CRUISE_SHARE * bounds.maxStep(), turning);
    }

    /** Nearly admissible curves that together cover the density. */
    Sites sample(SplittableRandom random) {
        Density wanted = Density.of(blocks.columns, blocks.rows, dots);
        TransportDescent descent = new TransportDescent();
        descent.load(wanted, /* areWeightsFree= */ false);
        var partition = new CurvePartition(domain.points(), perCurve.size());
        double count = Math.min(MAX_DOTS_PER_SAMPLE * domain.points(), wanted.total());
        for (int attempt = 1; ; attempt++) {
            int dotCount = (int) Math.max(TourPartitioner.MIN_DOTS * perCurve.size(), count);
            List<Polyline> parts = assignDots(placeDots(wanted, dotCount, descent, random));
            List<TimedTour> tours = IntStream.range(0, perCurve.size())
                    .mapToObj(k -> buildTour(parts.get(k), perCurve.get(k)))
                    .toList();
            double excess = tours.stream().mapToDouble(TimedTour::duration).sum() / domain.points();
            if (excess < MAX_DURATION_RATIO || attempt == MAX_ATTEMPTS) {
                return SiteArrays.join(partition, k -> tours.get(k).samples());
            }
            count /= excess * excess;
        }
    }

    private Polyline placeDots(Density wanted, int count, TransportDescent descent, SplittableRandom random) {
        DotModel model = new DotModel(new Domain(blocks.columns, blocks.rows, count));
        SolverState state = model.coldStart(wanted, random, progress);
        for (int i = 0; i < RELAXATIONS; i++) {
            descent.iterate(model, state, TransportDescent.StepMode.PLAIN, MAX_RELAXATION_DIAGRAMS, random);
            relaxations++;
            progress.accept(relaxations / (relaxations + 2.0 * RELAXATIONS)); // more attempts may follow
        }
        Polyline positions = new Polyline(count);
        Arrays.setAll(positions.x, k -> blocks.toX(state.points.x[k]));
        Arrays.setAll(positions.y, k -> blocks.toY(state.points.y[k]));
        return positions;
    }

    /** Divides the dots among the curves. One tour through all of them estimates how many samples each dot takes. */
    private List<Polyline> assignDots(Polyline positions) {
        if (perCurve.size() == 1) {
            return List.of(positions);
        }
        Polyline tour = positions.select(TourBuilder.through(travelCosts(positions), false));
        return TourPartitioner.partition(tour, arrivalTimes(tour, false), perCurve);
    }

    private TimedTour buildTour(Polyline positions, CurveConstraints constraints) {
        List<PinnedPoint> pins = constraints.pins();
        int count = positions.count();
        boolean isOpenAndPinned = !constraints.isClosed() && !pins.isEmpty();
        int lastPin = pins.isEmpty() ? 0 : pins.get(pins.size() - 1).index();
        boolean hasPinnedEnds = isOpenAndPinned && lastPin - pins.get(0).index() > END_PIN_SPAN * constraints.steps();
        // One of several curves that is pinned only at its start runs outwards: its sector may be too narrow to return.
        boolean startsAtPins = lastPin <= Math.max(pins.size() - 1, (1 - END_PIN_SPAN) * constraints.steps());
        boolean hasFreeEnd = perCurve.size() > 1 && isOpenAndPinned && !hasPinnedEnds && startsAtPins;
        if (!hasPinnedEnds && !hasFreeEnd) {
            boolean returns = constraints.isClosed() || !pins.isEmpty(); // the pins decide where the loop is opened
            Polyline tour = positions.select(TourBuilder.through(travelCosts(positions), returns));
            return new TimedTour(constraints, tour, arrivalTimes(tour, returns), false);
        }
        int size = count + (hasFreeEnd ? 1 : 2); // the dots, followed by the pinned ends
        Polyline stops = new Polyline(Arrays.copyOf(positions.x, size), Arrays.copyOf(positions.y, size));
        for (int k = count; k < stops.count(); k++) {
            PinnedPoint end = pins.get(k == count ? 0 : pins.size() - 1);
            stops.x[k] = end.x();
            stops.y[k] = end.y();
        }
        int last = hasFreeEnd ? farthestFrom(count, stops) : count + 1;
        Polyline tour = stops.select(TourBuilder.between(count, last, travelCosts(stops)));
        return new TimedTour(constraints, tour, arrivalTimes(tour, false), true);
    }

    /** The index of the point before index {@code last} that is farthest from point {@code last}. */
    private static int farthestFrom(int last, Polyline points) {
        return IntStream.range(0, last)
                .reduce((i, j) -> points.distance(j, last) > points.distance(i, last) ? j : i)
                .orElseThrow();
    }

    private TravelCosts travelCosts(Polyline positions) {
        return new TravelCosts(positions.x, positions.y, Math.max(domain.width(), domain.height()), voids);
    }

    /** When the curve reaches each dot, in samples. Each edge has the speed of the block at its midpoint. */
    private double[] arrivalTimes(Polyline tour, boolean returns) {
        double[] times = new double[tour.count() + (returns ? 1 : 0)];
        for (int k = 1; k < times.length; k++) {
            int to = k % tour.count();
            int block = blocks.indexAt(0.5 * (tour.x[k - 1] + tour.x[to]), 0.5 * (tour.y[k - 1] + tour.y[to]));
            times[k] = times[k - 1] + tour.distance(k - 1, to) / speed[block];
        }
        return times;
    }
}
