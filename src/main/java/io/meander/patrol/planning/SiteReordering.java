package io.meander.patrol.planning;

import io.meander.patrol.geometry.PathFinder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Removes needless trips from a sortie by 2-opt moves on its long steps. Optimal transport ignores both the order of
 * the sites and obstacles, so without this it winds the route round the obstacles, one loop after another.
 */
final class SiteReordering {
    /** Only steps of this share of the longest are tried. Lower reorders sorties that have time to spare. */
    private static final double LONG_STEP_SHARE = 0.6;

    /** A move must save this share of the longest step, since it makes sharp turns. */
    private static final double MIN_GAIN = 0.5;

    /** The first steps stay, since the vehicle is about to fly them. */
    private static final int FIXED_STEPS = 2;

    private final PathFinder pathFinder;
    private final double step;
    private final List<Coordinate> path;
    private final List<Integer> order;

    /** The path length from each site to the next. */
    private final List<Double> lengths = new ArrayList<>();

    private SiteReordering(List<Coordinate> places, PathFinder pathFinder, double step) {
        this.pathFinder = pathFinder;
        this.step = step;
        path = new ArrayList<>(places.stream().map(pathFinder::nearestInCore).toList());
        order = new ArrayList<>(IntStream.range(0, path.size()).boxed().toList());
        for (int k = 1; k < path.size(); k++) {
            lengths.add(pathFinder.pathLength(path.get(k - 1), path.get(k)));
        }
    }

    /** The indices of {@code places} in a better order with the same end. {@code step} is the longest step. */
    static List<Integer> order(List<Coordinate> places, PathFinder pathFinder, double step) {
        SiteReordering reordering = new SiteReordering(places, pathFinder, step);
        for (int k = FIXED_STEPS; k < reordering.lengths.size(); ) {
            k += reordering.improve(k) ? 0 : 1;
        }
        return reordering.order;
    }

    private boolean improve(int first) {
        if (lengths.get(first) < LONG_STEP_SHARE * step) {
            return false;
        }
        for (int second = first + 2; second < lengths.size(); second++) {
            double maxLength = lengths.get(first) + lengths.get(second) - MIN_GAIN * step;
            Coordinate a = path.get(first);
            Coordinate b = path.get(first + 1);
            Coordinate c = path.get(second);
            Coordinate d = path.get(second + 1);
            if (Math.abs(a.x - c.x) < maxLength && a.distance(c) + b.distance(d) < maxLength) {
                double one = pathFinder.pathLength(a, c);
                double other = pathFinder.pathLength(b, d);
                if (one + other < maxLength) {
                    Collections.reverse(path.subList(first + 1, second + 1));
                    Collections.reverse(order.subList(first + 1, second + 1));
                    Collections.reverse(lengths.subList(first + 1, second));
                    lengths.set(first, one);
                    lengths.set(second, other);
                    return true;
                }
            }
        }
        return false;
    }
}
