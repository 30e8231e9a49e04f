package io.meander.fit;

import io.meander.curve.Admm;
import io.meander.curve.CurveSet;
import io.meander.curve.Finish;
import io.meander.curve.Polyline;
import io.meander.curve.Projector;
import io.meander.curve.Resampling;
import io.meander.curve.Skeleton;
import io.meander.curve.Stretches;
import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One curve, kinematic or geometric, with its seam, pins and mean. */
final class Curve implements Figure {
    /** The start is nearly as good as the end: more delay the frame after a cut for little, and fewer leave it rough. */
    private static final int COLD_ITERATIONS = 8;

    /** Equal steps must buckle into their turns, which is slow: 8 iterations lose 1 dB, and more gain little. */
    private static final int GEOMETRIC_ITERATIONS = 30;

    /** ADMM sweeps per projection. With the multipliers kept more gain nothing, and with fewer the follower lags. */
    private static final int SWEEPS = 10;

    /** A first projection takes this many rounds, since it has no multipliers to start from and corners to round. */
    private static final int FIRST_ROUNDS = 6;

    /** ADMM aims this far inside the bounds. Nearer leaves the follower no room to catch up; farther wastes length. */
    private static final double MARGIN = 0.995;

    private final Constraints constraints;
    private final Domain domain;
    private final CurveSet set;
    private @Nullable Projector projector;

    private Curve(Constraints constraints, Domain domain, CurveSet set) {
        this.constraints = constraints;
        this.domain = domain;
        this.set = set;
    }

    static Curve of(Constraints constraints) {
        Clash.checkAtAGlance(constraints);
        return new Curve(constraints, constraints.domain(), constraints.safe());
    }

    @Override
    public Figure working(Density density, int zoom, int lastCount) {
        CurveSet coarse = Coarsening.of(set.zoomed(zoom), density, lastCount);
        return workingOn(new Domain(zoom * domain.width(), zoom * domain.height(), coarse.count()), coarse);
    }

    /** The domain counts the points of any other curves too, as they make its spacing. */
    Curve workingOn(Domain newDomain, CurveSet newSet) {
        return new Curve(constraints, newDomain, newSet);
    }

    CurveSet set() {
        return set;
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public Map<String, Double> bounds() {
        return constraints.named();
    }

    @Override
    public int multiplierCount() {
        return (set.isPlain() ? Admm.MULTIPLIERS : Projector.MULTIPLIERS) * set.count();
    }

    @Override
    public Layout start(Density density, SplittableRandom random, DoubleConsumer progress) {
        checkPossible();
        return startAt(sites(
                TourStart.of(density, domain, List.of(set), random, progress).get(0)));
    }

    /** Throws before a start is made for constraints that no curve meets. */
    void checkPossible() {
        if (!set.isPlain() && Skeleton.of(set).isEmpty()) {
            Clash.check(constraints);
        }
    }

    @Override
    public Layout startAt(Sites points) {
        Layout layout = new Layout(points.copy(), multiplierCount());
        project(line(points), layout, FIRST_ROUNDS);
        return layout;
    }

    @Override
    public boolean isAbout(Sites points) {
        return set.isAbout(line(points));
    }

    @Override
    public Sites resampled(Sites points) {
        return points.count() == set.count()
                ? points
                : sites(Resampling.smoothly(line(points), set.isClosed(), set.count()));
    }

    @Override
    public int coldIterations() {
        return set.hasEqualSteps() ? GEOMETRIC_ITERATIONS : COLD_ITERATIONS;
    }

    @Override
    public double overshoot() {
        return 1;
    }

    @Override
    public boolean crossesVoids() {
        return true;
    }

    /** Equal steps and pins do not let samples slide. */
    @Override
    public boolean migrate(Migration migration, Layout layout, SplittableRandom random) {
        if (!set.hasEqualSteps() && set.pins().isEmpty()) {
            migration.slide(layout, set.isClosed(), TourStart.speed(set, 0));
        }
        return !migration.needsNewRoute(1);
    }

    @Override
    public void aimWeightless(Carriers carriers, Layout layout, Sites targets, SplittableRandom random) {
        carriers.markWeightless(layout.inTransit);
        new Crossings(domain, set).aim(layout.inTransit, targets, random);
    }

    @Override
    public void project(Sites targets, Layout layout) {
        project(line(targets), layout, 1);
    }

    private void project(Polyline target, Layout layout, int rounds) {
        Polyline curve = line(layout.points);
        if (set.isPlain()) {
            Stretches.project(target, set.bounds().scaled(MARGIN), curve, layout.multipliers, rounds * SWEEPS);
        } else {
            projector = projector == null ? new Projector(set) : projector;
            projector.approach(target, curve, layout.multipliers, rounds);
            domain.keepNear(layout.points);
        }
    }

    /** A curve can only be run backwards, and not even that if it has pins. */
    @Override
    public void renumberLike(Sites old, Layout layout) {
        Sites points = layout.points;
        int last = points.count() - 1;
        double gain = 0;
        for (int i = 0; i <= last; i++) {
            gain += points.squaredDistance(i, old.x[i], old.y[i])
                    - points.squaredDistance(last - i, old.x[i], old.y[i]);
        }
        if (gain > 0 && set.pins().isEmpty()) {
            Sites forwards = points.copy();
            BitSet inTransit = (BitSet) layout.inTransit.clone();
            for (int i = 0; i <= last; i++) {
                points.set(i, forwards, last - i);
                layout.inTransit.set(i, inTransit.get(last - i));
            }
            Arrays.fill(layout.multipliers, 0);
        }
    }

    @Override
    public Sites finish(Sites points) {
        Polyline exact = Finish.of(line(points), set).orElseThrow(() -> Clash.of(constraints));
        Sites rounded = constraints.rounding().apply(sites(exact));
        Validator.checkCurve(rounded, constraints);
        return rounded;
    }

    /** A view of the same arrays, which must not be longer than the count. */
    static Polyline line(Sites sites) {
        return new Polyline(sites.x, sites.y);
    }

    static Sites sites(Polyline line) {
        return new Sites(line.x, line.y, new double[line.count()]);
    }
}
