package io.meander.patrol.planning;

import io.meander.patrol.geometry.PathFinder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Removes needless trips from a sortie by 2-opt moves on its long steps. Optimal transport ignores both the order of
 * the sites and obstacles, so without this it winds the route round the obstacles, one loop after another.
 *
 * @param lengths the path length from each site to the next
 */
record SiteReordering(
        PathFinder pathFinder, double step, List<Coordinate> path, List<Integer> order, List<Double> lengths) {
    /** Only steps of this share of the longest are tried. Lower reorders sorties that have time to spare. */
    private static final double LONG_STEP_SHARE = 0.6;

    /** A move must save this share of the longest step, since it makes sharp turns. */
    private static final double MIN_GAIN = 0.5;

    /** The first steps stay, since the vehicle is about to fly them. */
    private static final int FIXED_STEPS = 2;

    /** The indices of {@code places} in a better order with the same end. {@code step} is the longest step. */
    static List<Integer> order(List<Coordinate> places, PathFinder pathFinder, double step) {
        List<Coordinate> path = new ArrayList<>(places);
        path.replaceAll(pathFinder::nearestInCore);
        List<Integer> order = new ArrayList<>(List.of(0));
        List<Double> lengths = new ArrayList<>();
        for (int k = 1; k < path.size(); k++) {
            order.add(k);
            lengths.add(pathFinder.pathLength(path.get(k - 1), path.get(k)));
        }
        SiteReordering reordering = new SiteReordering(pathFinder, step, path, order, lengths);
        for (int k = FIXED_STEPS; k < lengths.size(); ) {
            k += reordering.improve(k) ? 0 : 1;
        }
        return order;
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
