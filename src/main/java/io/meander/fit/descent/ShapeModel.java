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

/** All that depends on the kind of shape. The loop in {@link TransportDescent} is the same for all. */
public interface ShapeModel {

    /**
     * The figure that is fitted in this one's place: larger by {@code zoom}, as {@code density} is, and with fewer points
     * if those do as well. This one then publishes the result.
     *
     * @param lastCount the number of points of the fit before, which is kept if it will do
     */
    ShapeModel workingModel(Density density, int zoom, int lastCount);

    Domain domain();

    /** The bounds in force, under the names that a spec gives them. */
    Map<String, Double> bounds();

    /** How many Lagrange multipliers {@link #project} keeps from call to call. */
    default int multiplierCount() {
        return 0;
    }

    /** A first admissible layout on {@code density}. A slow start tells {@code progress} what share of it is done. */
    SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress);

    /** The admissible layout nearest to {@code points}, with nothing to go on from. */
    default SolverState startAt(Sites points) {
        SolverState state = new SolverState(points.copy(), multiplierCount());
        project(points, state);
        return state;
    }

    /** Whether {@code points} are near enough to admissible for an ordinary warm iteration, or come from another spec. */
    default boolean isNearlyAdmissible(Sites points) {
        return true;
    }

    /** The same shape with as many points as the domain has. Only a curve's may differ. */
    default Sites resampled(Sites points) {
        return points;
    }

    /** The iterations that take a start to full quality. */
    int coldIterations();

    /** How far the early iterations of a cold start move a point, as a multiple of the way to its barycentre. */
    double overshoot();

    /** The share of its last move that a point repeats in those iterations, as in Polyak's heavy ball. */
    default double momentum() {
        return 0;
    }

    /** Whether consecutive points are joined into lines. */
    default boolean isCurve() {
        return false;
    }

    /** Whether points may have to lie where there is no mass, to get from one island of it to the next. */
    default boolean crossesVoids() {
        return isCurve();
    }

    /** Whether a point is held where others are too. It could have no cell of its own, and so carries no mass. */
    default boolean isDuplicatePin(int point) {
        return false;
    }

    /** Shares the points out anew among islands. Tells whether that was possible without a new start. */
    boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random);

    /** Gives a target to each point that {@code activeSites} leaves out. The others' targets are their barycentres. */
    void aimWeightless(ActiveSites activeSites, SolverState state, Sites targets, SplittableRandom random);

    /** Moves the layout's points to the admissible figure nearest to {@code targets}. */
    void project(Sites targets, SolverState state);

    /** Renumbers a new layout, as far as the shape allows, so that each point is near its namesake in {@code old}. */
    void renumberLike(Sites old, SolverState state);

    /**
     * The coordinates to publish for {@code points}: rounded, and admissible as rounded.
     *
     * @throws io.meander.InputException if the constraints cannot be met
     * @throws IllegalStateException if the result is not admissible, which is a bug
     */
    Sites finish(Sites points);
}
