package io.meander.fit.descent;

import io.meander.density.Density;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SolverState;
import io.meander.fit.support.ActiveSites;
import io.meander.fit.support.IslandRebalancer;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Everything that depends on the kind of shape, for one spec on one domain: its cold start, its projection and its
 * final rounding. {@link TransportDescent} and {@link IterationSchedule} are the same for all shapes. Points are
 * <em>admissible</em> if they meet the shape's constraints.
 */
public interface ShapeModel {
    /**
     * How a cold start of a shape iterates.
     *
     * @param iterations the number that takes it to full quality
     * @param overshoot how far an accelerated iteration moves a point, as a multiple of the distance to its barycentre
     * @param momentum the share of its last move that a point repeats in such an iteration (Polyak's heavy ball)
     */
    record ColdStartTuning(int iterations, double overshoot, double momentum) {}

    /**
     * The model that is iterated in place of this one: scaled up by {@code zoom}, as {@code density} is, and with fewer
     * points if those fit as well. This model then finishes the result.
     *
     * @param lastCount the number of points of the previous fit, which is kept if it is still suitable
     */
    ShapeModel workingModel(Density density, int zoom, int lastCount);

    Domain domain();

    /** The bounds in force, under the names that a spec gives them. */
    Map<String, Double> bounds();

    /** How many Lagrange multipliers {@link #project} keeps from call to call. */
    default int multiplierCount() {
        return 0;
    }

    /** A first admissible state for {@code density}. A slow start tells {@code progress} what share is done. */
    SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress);

    /** A new state at the admissible shape nearest to {@code points}, found without multipliers from an earlier fit. */
    default SolverState startAt(Sites points) {
        SolverState state = new SolverState(points.copy(), multiplierCount());
        project(points, state);
        return state;
    }

    /** Whether {@code points} can take a warm iteration. Those fitted under another spec may be too far off. */
    default boolean isNearlyAdmissible(Sites points) {
        return true;
    }

    /** The same shape with as many points as the domain has. Only a curve can have had another number. */
    default Sites resampled(Sites points) {
        return points;
    }

    ColdStartTuning tuning();

    /** Whether consecutive points are joined into lines. */
    default boolean isCurve() {
        return false;
    }

    /** Whether points may have to lie where there is no mass, to get from one island of it to the next. */
    default boolean crossesVoids() {
        return isCurve();
    }

    /** Whether a point is pinned where an earlier one is. It can have no cell of its own, and so carries no mass. */
    default boolean isDuplicatePin(int point) {
        return false;
    }

    /** Redistributes the points among islands whose masses have changed. Returns false if that takes a cold start. */
    boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random);

    /** Sets the target of each point that is not an active site. The others' targets are already their barycentres. */
    default void aimWeightless(ActiveSites activeSites, SolverState state, Sites targets, SplittableRandom random) {
        activeSites.aimAtNearestMass(state.points, 0, state.points.count(), targets, domain(), random);
    }

    /** Moves the state's points to the admissible shape nearest to {@code targets}. */
    void project(Sites targets, SolverState state);

    /** Reorders a new state, as far as the shape allows, so that each point is near the same index in {@code old}. */
    void renumberLike(Sites old, SolverState state);

    /**
     * The coordinates to publish for {@code points}: rounded, and admissible as rounded.
     *
     * @throws io.meander.InputException if the constraints cannot be met
     * @throws IllegalStateException if the result is not admissible, which is a bug
     */
    Sites finish(Sites points);
}
