package io.meander.patrol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Takes needless trips out of a sortie, by 2-opt moves on its long steps. The transport plan does not care in which order
 * the sites are visited, and knows of no walls. Left to itself, it winds the route round them, one loop after another.
 */
final class Shortcuts {
    /** A step is long from this share of the longest on. Lower reorders sorties that have time to spare. */
    private static final double LONG = 0.6;

    /** A move must save this share of the longest step, since it makes sharp turns. */
    private static final double LEAST_GAIN = 0.5;

    /** The first steps stay, since the vehicle is about to fly them. */
    private static final int COMMITTED = 2;

    private final Roadmap roads;
    private final double step;
    private final List<Coordinate> path;
    private final List<Integer> order;

    /** The way from each place to the next. */
    private final List<Double> lengths = new ArrayList<>();

    private Shortcuts(List<Coordinate> places, Roadmap roads, double step) {
        this.roads = roads;
        this.step = step;
        path = new ArrayList<>(places.stream().map(roads::inward).toList());
        order = new ArrayList<>(IntStream.range(0, path.size()).boxed().toList());
        for (int k = 1; k < path.size(); k++) {
            lengths.add(roads.distance(path.get(k - 1), path.get(k)));
        }
    }

    /** The indices of {@code places} in a better order, which ends as it did. The vehicle makes {@code step} between two. */
    static List<Integer> order(List<Coordinate> places, Roadmap roads, double step) {
        Shortcuts shortcuts = new Shortcuts(places, roads, step);
        for (int k = COMMITTED; k < shortcuts.lengths.size(); ) {
            k += shortcuts.improve(k) ? 0 : 1;
        }
        return shortcuts.order;
    }

    private boolean improve(int first) {
        if (lengths.get(first) < LONG * step) {
            return false;
        }
        for (int second = first + 2; second < lengths.size(); second++) {
            double most = lengths.get(first) + lengths.get(second) - LEAST_GAIN * step;
            Coordinate a = path.get(first);
            Coordinate b = path.get(first + 1);
            Coordinate c = path.get(second);
            Coordinate d = path.get(second + 1);
            if (Math.abs(a.x - c.x) < most && a.distance(c) + b.distance(d) < most) {
                double one = roads.distance(a, c);
                double other = roads.distance(b, d);
                if (one + other < most) {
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
