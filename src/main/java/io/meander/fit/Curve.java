package io.meander.fit;

import io.meander.curve.Admm;
import io.meander.curve.Bounds;
import io.meander.curve.Follower;
import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** An open curve with bounds on its first and second differences: the speed and acceleration of whatever draws it. */
final class Curve implements Figure {
    /** The default {@code maxAccel}, in h. */
    private static final double DEFAULT_ACCEL = 0.7;

    /** The start is nearly as good as the end: more delay the frame after a cut for little, and fewer leave it rough. */
    private static final int COLD_ITERATIONS = 8;

    /** ADMM sweeps per projection. With the multipliers kept more gain nothing, and with fewer the follower lags. */
    private static final int SWEEPS = 10;

    /** Sweeps for the first projection, which has no multipliers to start from and the tour's corners to round. */
    private static final int FIRST_SWEEPS = 60;

    /** ADMM aims this far inside the bounds. Nearer leaves the follower no room to catch up; farther wastes length. */
    private static final double MARGIN = 0.995;

    private final Domain domain;
    private final Bounds bounds;
    private final Rounding rounding;

    /** Bounds that a curve must keep in order to keep the true ones once it is rounded. */
    private final Bounds safe;

    private final Admm admm;

    Curve(Spec spec, Domain domain) {
        this.domain = domain;
        double maxStep = spec.maxStep().orElse(domain.spacing());
        double maxAccel = spec.maxAccel().orElse(DEFAULT_ACCEL * domain.spacing());
        bounds = new Bounds(domain.width(), domain.height(), maxStep, maxAccel);
        rounding = Rounding.finerThan(Math.min(domain.spacing(), Math.min(maxStep, maxAccel)));
        safe = new Bounds(
                domain.width(), domain.height(), maxStep - 2 * rounding.error(), maxAccel - 4 * rounding.error());
        admm = new Admm(domain.points());
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public Map<String, Double> bounds() {
        Map<String, Double> named = new LinkedHashMap<>();
        named.put("maxStep", bounds.maxStep());
        named.put("maxAccel", bounds.maxAccel());
        return Collections.unmodifiableMap(named);
    }

    @Override
    public int multiplierCount() {
        return Admm.MULTIPLIERS * domain.points();
    }

    @Override
    public Layout start(Density density, SplittableRandom random) {
        Sites tour = TourStart.of(density, domain, bounds, random);
        Layout layout = new Layout(tour.copy(), multiplierCount());
        project(tour, layout, FIRST_SWEEPS);
        return layout;
    }

    @Override
    public int coldIterations() {
        return COLD_ITERATIONS;
    }

    @Override
    public double overshoot() {
        return 1;
    }

    @Override
    public boolean crossesVoids() {
        return true;
    }

    @Override
    public void aimWeightless(Carriers carriers, Sites points, Sites targets, SplittableRandom random) {
        int count = points.count();
        int before = -1;
        for (int after = 0; after <= count; after++) {
            if (after == count || carriers.includes(after)) {
                if (after > before + 1) {
                    aimAcross(before, after, targets, random);
                }
                before = after;
            }
        }
    }

    /**
     * Aims the weightless samples between two carriers at a straight crossing, at full speed. Those that the crossing
     * does not need, and those at the curve's ends, land beside the carriers, where there is mass.
     */
    private void aimAcross(int before, int after, Sites targets, SplittableRandom random) {
        int from = before < 0 ? after : before;
        int to = after == domain.points() ? before : after;
        double gap = Math.sqrt(targets.squaredDistance(from, to));
        double steps = Math.max(1, Math.min(after - before, gap / (TourStart.CRUISE * safe.maxStep())));
        for (int i = before + 1; i < after; i++) {
            double progress = 0.5 + (i - 0.5 * (before + after)) / steps;
            double share = Math.max(0, Math.min(1, progress));
            targets.x[i] = targets.x[from] + share * (targets.x[to] - targets.x[from]);
            targets.y[i] = targets.y[from] + share * (targets.y[to] - targets.y[from]);
            if (share != progress || from == to) {
                domain.jitter(targets, i, Dots.LANDING_SPREAD, random);
            }
        }
    }

    @Override
    public void project(Sites targets, Layout layout) {
        project(targets, layout, SWEEPS);
    }

    private void project(Sites targets, Layout layout, int sweeps) {
        Sites points = layout.points;
        admm.project(targets.x, targets.y, safe.scaled(MARGIN), points.x, points.y, layout.multipliers, sweeps);
    }

    /** A curve can only be run backwards. */
    @Override
    public void renumberLike(Sites old, Layout layout) {
        Sites points = layout.points;
        int last = points.count() - 1;
        double gain = 0;
        for (int i = 0; i <= last; i++) {
            gain += points.squaredDistance(i, old.x[i], old.y[i])
                    - points.squaredDistance(last - i, old.x[i], old.y[i]);
        }
        if (gain > 0) {
            Sites forwards = points.copy();
            for (int i = 0; i <= last; i++) {
                points.set(i, forwards, last - i);
            }
            Arrays.fill(layout.multipliers, 0);
        }
    }

    @Override
    public Sites finish(Sites points) {
        Sites track = points.copy();
        Follower.follow(track.x, track.y, safe);
        Sites rounded = rounding.apply(track);
        Validator.checkInside(rounded, domain);
        Validator.checkDifferences(rounded, bounds);
        return rounded;
    }
}
