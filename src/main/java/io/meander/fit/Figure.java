package io.meander.fit;

import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.SplittableRandom;

/** All that depends on the kind of shape, for one spec on one domain. The loop in {@link Descent} is the same for all. */
sealed interface Figure permits Dots, Curve {
    static Figure of(Spec spec, int width, int height) {
        Domain domain = new Domain(width, height, spec.points());
        return switch (spec.shape()) {
            case DOTS, DASHES -> new Dots(domain);
            case CURVE -> new Curve(spec, domain);
        };
    }

    Domain domain();

    /** The bounds in force, under the names that a spec gives them. */
    Map<String, Double> bounds();

    /** How many Lagrange multipliers {@link #project} keeps from call to call. */
    int multiplierCount();

    /** A first admissible layout on {@code density}. */
    Layout start(Density density, SplittableRandom random);

    /** The iterations that take a start to full quality. */
    int coldIterations();

    /** How far the early iterations of a cold start move a point, as a multiple of the way to its barycentre. */
    double overshoot();

    /** Whether points may have to lie where there is no mass, to get from one island of it to the next. */
    boolean crossesVoids();

    /** Gives a target to each point that {@code carriers} leaves out. The others' targets are their barycentres. */
    void aimWeightless(Carriers carriers, Sites points, Sites targets, SplittableRandom random);

    /** Moves the layout's points to the admissible figure nearest to {@code targets}. */
    void project(Sites targets, Layout layout);

    /** Renumbers a new layout, as far as the shape allows, so that each point is near its namesake in {@code old}. */
    void renumberLike(Sites old, Layout layout);

    /**
     * The coordinates to publish for {@code points}: rounded, and admissible as rounded.
     *
     * @throws IllegalStateException if they are not, which is a bug
     */
    Sites finish(Sites points);
}
