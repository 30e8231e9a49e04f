package io.meander.fit;

import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/** Separate dots. Any place in the domain is admissible, so there is nothing to project. */
record Dots(Domain domain) implements Figure {
    /** Half as many lose 1 dB; twice as many gain 0.5 dB, and grow patches of honeycomb that the eye sees. */
    private static final int COLD_ITERATIONS = 15;

    /** Over-relaxation. From 2 (1 + momentum) on, dots swing about their barycentres for ever. */
    private static final double OVERSHOOT = 2;

    /** Saves a quarter of the iterations. More costs a diagram for each that it saves, and throws dots into voids. */
    private static final double MOMENTUM = 0.35;

    /** How widely stranded dots scatter where they land, in h. Wider drops them in the void again; closer, in a heap. */
    static final double LANDING_SPREAD = 0.25;

    @Override
    public Map<String, Double> bounds() {
        return Map.of();
    }

    @Override
    public Figure working(Density density, int zoom, int lastCount) {
        return new Dots(domain.zoomed(zoom));
    }

    @Override
    public Layout start(Density density, SplittableRandom random, DoubleConsumer progress) {
        return new Layout(MassSlicer.scatter(density, domain.points(), random), 0);
    }

    @Override
    public int coldIterations() {
        return COLD_ITERATIONS;
    }

    @Override
    public double overshoot() {
        return OVERSHOOT;
    }

    @Override
    public double momentum() {
        return MOMENTUM;
    }

    @Override
    public boolean migrate(Migration migration, Layout layout, SplittableRandom random) {
        migration.hop(layout.points, 1, random);
        return true;
    }

    /** A stranded dot lands on the nearest mass. */
    @Override
    public void aimWeightless(Carriers carriers, Layout layout, Sites targets, SplittableRandom random) {
        Sites points = layout.points;
        for (int i = 0; i < points.count(); i++) {
            if (!carriers.includes(i)) {
                carriers.aimNear(points.x[i], points.y[i], targets, i);
                domain.jitter(targets, i, LANDING_SPREAD, random);
            }
        }
    }

    @Override
    public void project(Sites targets, Layout layout) {
        System.arraycopy(targets.x, 0, layout.points.x, 0, domain.points());
        System.arraycopy(targets.y, 0, layout.points.y, 0, domain.points());
    }

    @Override
    public void renumberLike(Sites old, Layout layout) {
        Sites unordered = layout.points.copy();
        int[] partners = Matching.partners(unordered, old);
        for (int i = 0; i < partners.length; i++) {
            layout.points.set(partners[i], unordered, i);
        }
    }

    @Override
    public Sites finish(Sites points) {
        Sites rounded = Rounding.finerThan(domain.spacing()).apply(points);
        Validator.checkInside(rounded, domain);
        return rounded;
    }
}
