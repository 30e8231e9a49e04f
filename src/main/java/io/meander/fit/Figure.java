package io.meander.fit;

import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/** All that depends on the kind of shape, for one spec on one domain. The loop in {@link Descent} is the same for all. */
sealed interface Figure permits Dots, Dashes, Curve, Curves {
    static Figure of(Spec spec, int width, int height) {
        Domain domain = new Domain(width, height, spec.points());
        return switch (spec.shape()) {
            case DOTS -> new Dots(domain);
            case DASHES -> Dashes.of(spec, width, height);
            case CURVE -> {
                Constraints constraints = new Constraints(spec, domain);
                yield spec.curves() == 1 ? Curve.of(constraints) : Curves.of(constraints);
            }
        };
    }

    /**
     * The figure that is fitted in this one's place: larger by {@code zoom}, as {@code density} is, and with fewer points
     * if those do as well. This one then publishes the result.
     *
     * @param lastCount the number of points of the fit before, which is kept if it will do
     */
    Figure working(Density density, int zoom, int lastCount);

    Domain domain();

    /** The bounds in force, under the names that a spec gives them. */
    Map<String, Double> bounds();

    /** How many Lagrange multipliers {@link #project} keeps from call to call. */
    default int multiplierCount() {
        return 0;
    }

    /** A first admissible layout on {@code density}. A slow start tells {@code progress} what share of it is done. */
    Layout start(Density density, SplittableRandom random, DoubleConsumer progress);

    /** The admissible layout nearest to {@code points}, with nothing to go on from. */
    default Layout startAt(Sites points) {
        Layout layout = new Layout(points.copy(), multiplierCount());
        project(points, layout);
        return layout;
    }

    /** Whether {@code points} are near enough to admissible for an ordinary warm iteration, or come from another spec. */
    default boolean isAbout(Sites points) {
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

    /** Whether points may have to lie where there is no mass, to get from one island of it to the next. */
    default boolean crossesVoids() {
        return false;
    }

    /** Whether a point is held where others are too. It could have no cell of its own, and so carries no mass. */
    default boolean isCrowdedOut(int point) {
        return false;
    }

    /** Shares the points out anew among islands. Tells whether that was possible without a new start. */
    boolean migrate(Migration migration, Layout layout, SplittableRandom random);

    /** Gives a target to each point that {@code carriers} leaves out. The others' targets are their barycentres. */
    void aimWeightless(Carriers carriers, Layout layout, Sites targets, SplittableRandom random);

    /** Moves the layout's points to the admissible figure nearest to {@code targets}. */
    void project(Sites targets, Layout layout);

    /** Renumbers a new layout, as far as the shape allows, so that each point is near its namesake in {@code old}. */
    void renumberLike(Sites old, Layout layout);

    /**
     * The coordinates to publish for {@code points}: rounded, and admissible as rounded.
     *
     * @throws io.meander.InputException if the constraints cannot be met
     * @throws IllegalStateException if the result is not admissible, which is a bug
     */
    Sites finish(Sites points);
}
