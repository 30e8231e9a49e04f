package io.meander.fit.shape;

import io.meander.density.Density;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SolverState;
import io.meander.fit.sampling.MedianSplitMatching;
import io.meander.fit.sampling.StratifiedSampler;
import io.meander.fit.support.IslandRebalancer;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/** Separate dots. Any position in the domain is admissible, so the projection only copies the targets. */
public record DotModel(Domain domain) implements ShapeModel {
    /** Half as many lose 1 dB. Twice as many gain 0.5 dB, but form visible hexagonal patches. */
    private static final int COLD_ITERATIONS = 15;

    /** Over-relaxation. From 2 (1 + momentum) on, dots oscillate about their barycentres and never converge. */
    private static final double OVERSHOOT = 2;

    /** Saves a quarter of the iterations. More costs a diagram per iteration saved, and throws dots into voids. */
    private static final double MOMENTUM = 0.35;

    @Override
    public Map<String, Double> bounds() {
        return Map.of();
    }

    @Override
    public ShapeModel workingModel(Density density, int zoom, int lastCount) {
        return new DotModel(domain.zoomed(zoom));
    }

    @Override
    public SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress) {
        return new SolverState(StratifiedSampler.sample(density, domain.points(), random), 0);
    }

    @Override
    public ColdStartTuning tuning() {
        return new ColdStartTuning(COLD_ITERATIONS, OVERSHOOT, MOMENTUM);
    }

    @Override
    public boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random) {
        rebalancer.relocate(state.points, 1, random);
        return true;
    }

    @Override
    public void project(Sites targets, SolverState state) {
        System.arraycopy(targets.x, 0, state.points.x, 0, domain.points());
        System.arraycopy(targets.y, 0, state.points.y, 0, domain.points());
    }

    @Override
    public void renumberLike(Sites old, SolverState state) {
        Sites unordered = state.points.copy();
        int[] partners = MedianSplitMatching.match(unordered, old);
        for (int i = 0; i < partners.length; i++) {
            state.points.set(partners[i], unordered, i);
        }
    }

    @Override
    public Sites finish(Sites points) {
        Sites rounded = CoordinateRounding.finerThan(domain.spacing()).apply(points);
        ResultValidator.checkInside(rounded, domain);
        return rounded;
    }
}
