package io.meander.patrol;

import io.meander.density.Density;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.tour.Terrain;
import io.meander.tour.Tour;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The cold start of a route. Each sortie is a short tour of the whole density, so a hot spot is seen on every one of them
 * and nothing is put off. Where a sortie is too short for that, several share one tour.
 *
 * <p>As for any curve, where it should spend r seconds per square metre at the speed s, the tour has (r s)² dots on that.
 */
final class Sweep {
    /** Fewer dots make a poor tour; more make sorties share one sooner. */
    static final int FEWEST_DOTS = 40;

    private static final int MOST_DOTS = 4000;

    /** Strokes lie 1 / r s apart, and a turn may be this share of that wide. Higher tangles; lower crawls. */
    private static final double TURN = 0.6;

    /** A tour that takes this many times the seconds at hand is made again with fewer dots, as often as below. */
    private static final double TOO_LONG = 1.1;

    private static final int ATTEMPTS = 3;

    private final Airspace airspace;
    private final Vehicle vehicle;
    private final Survey.Result map;
    private final SplittableRandom random;
    private final Fitter fitter = new Fitter(Spec.defaults());

    /** Places in order, and the seconds until each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Timed(List<Coordinate> places, double[] times) {
        double seconds() {
            return times[times.length - 1];
        }
    }

    Sweep(Airspace airspace, Vehicle vehicle, Survey.Result map, long seed) {
        this.airspace = airspace;
        this.vehicle = vehicle;
        this.map = map;
        random = new SplittableRandom(seed);
    }

    /** Sorties of the given steps, which are close to what the vehicle can fly. */
    List<Track> sorties(Coordinate start, List<Integer> steps) {
        List<Track> sorties = new ArrayList<>();
        while (sorties.size() < steps.size()) {
            int first = sorties.size();
            int end = first + 1;
            while (end < steps.size()
                    && dots(vehicle.seconds(steps.subList(first, end))).total() < FEWEST_DOTS) {
                end++;
            }
            end = 2 * (steps.size() - end) < end - first ? steps.size() : end; // too few are left for a tour
            sorties.addAll(round(first == 0 ? start : airspace.home, steps.subList(first, end)));
        }
        return sorties;
    }

    private List<Track> round(Coordinate start, List<Integer> steps) {
        double seconds = vehicle.seconds(steps);
        Density dots = dots(seconds);
        double count = Math.min(MOST_DOTS, dots.total());
        for (int attempt = 1; ; attempt++) {
            Timed tour = timed(tour(start, dots, (int) Math.max(2 * steps.size() + 1, count)), seconds);
            List<Timed> parts = cut(tour, steps, seconds);
            double excess = parts.stream().mapToDouble(Timed::seconds).sum() / seconds;
            if (excess < TOO_LONG || attempt == ATTEMPTS) {
                List<Track> sorties = new ArrayList<>();
                parts.forEach(part -> sorties.add(sampled(part, steps.get(sorties.size()))));
                return sorties;
            }
            count /= excess * excess;
        }
    }

    /** The speed where the route spends {@code rate} seconds per square metre. */
    private double speed(double rate) {
        double turning = Math.min(Math.cbrt(TURN * vehicle.accel() / rate), Math.sqrt(TURN * vehicle.yawRate() / rate));
        return Math.min(Itinerary.CRUISE * vehicle.speed(), turning);
    }

    private Density dots(double seconds) {
        Grid grid = map.grid();
        float[] dots = new float[grid.count()];
        for (int pixel = 0; pixel < dots.length; pixel++) {
            double rate = seconds * map.at(grid.centre(pixel));
            double strokes = rate == 0 ? 0 : rate * speed(rate) * grid.side();
            dots[pixel] = (float) (strokes * strokes);
        }
        return Density.of(grid.columns(), grid.rows(), dots);
    }

    private List<Coordinate> tour(Coordinate start, Density dots, int count) {
        fitter.restore(null);
        fitter.setSpec(Spec.builder()
                .shape(Spec.Shape.DOTS)
                .points(count)
                .seed(random.nextLong())
                .build());
        Trajectory spread = fitter.update(dots);
        Grid grid = map.grid();
        List<Coordinate> places = new ArrayList<>(List.of(airspace.roads.inward(start), airspace.home));

        for (int k = 0; k < count; k++) {
            places.add(airspace.roads.inward(grid.place(spread.x(k), spread.y(k))));
        }
        double extent = Math.max(grid.columns(), grid.rows());
        double[] x = places.stream()
                .mapToDouble(p -> Math.max(0, Math.min(extent, grid.x(p))))
                .toArray();
        double[] y = places.stream()
                .mapToDouble(p -> Math.max(0, Math.min(extent, grid.y(p))))
                .toArray();
        x[0] += x[0] < 1 ? 0.01 : -0.01; // the ends may be one place, and each needs neighbours of its own

        Map<LineSegment, Double> known = new HashMap<>();
        Terrain terrain = Terrain.withDetours(
                x,
                y,
                extent,
                (fromX, fromY, toX, toY) -> known.computeIfAbsent(
                        new LineSegment(grid.place(fromX, fromY), grid.place(toX, toY)), this::detour));
        return Arrays.stream(Tour.between(0, 1, terrain)).mapToObj(places::get).toList();
    }

    /** In pixels. */
    private double detour(LineSegment line) {
        Coordinate from = airspace.roads.inward(line.p0);
        Coordinate to = airspace.roads.inward(line.p1);
        return Math.max(0, airspace.roads.distance(from, to) - from.distance(to))
                / map.grid().side();
    }

    /** With the bends of the ways between the places. */
    private Timed timed(List<Coordinate> tour, double seconds) {
        List<Coordinate> places = new ArrayList<>(tour.subList(0, 1));
        for (int k = 1; k < tour.size(); k++) {
            places.addAll(airspace.roads.way(tour.get(k - 1), tour.get(k)));
        }
        double[] times = new double[places.size()];
        for (int k = 1; k < times.length; k++) {
            LineSegment edge = new LineSegment(places.get(k - 1), places.get(k));
            double rate = Math.min(map.at(edge.midPoint()), Math.min(map.at(edge.p0), map.at(edge.p1)) * 2);
            times[k] = times[k - 1] + edge.getLength() / speed(seconds * rate);
        }
        return new Timed(places, times);
    }

    /** Gives each sortie its share of the tour, and the ways from home and back. */
    private List<Timed> cut(Timed tour, List<Integer> steps, double seconds) {
        List<Timed> parts = new ArrayList<>();
        int next = 1;
        int last = tour.places.size() - 1;
        while (parts.size() < steps.size()) {
            double until = tour.seconds() * vehicle.seconds(steps.subList(0, parts.size() + 1)) / seconds;
            List<Coordinate> part = new ArrayList<>(List.of(parts.isEmpty() ? tour.places.get(0) : airspace.home));
            while (next < last && (tour.times[next] <= until || part.size() == 1)) {
                part.add(tour.places.get(next++));
            }
            if (part.size() == 1) {
                part.add(tour.places.get(1 + random.nextInt(last - 1)));
            }
            part.add(airspace.home);
            parts.add(timed(part, seconds));
        }
        return parts;
    }

    private Track sampled(Timed part, int steps) {
        List<Coordinate> places = new ArrayList<>();
        for (int i = 0, k = 1; i <= steps; i++) {
            double time = part.seconds() * i / steps;
            while (k < part.times.length - 1 && part.times[k] < time) {
                k++;
            }
            double span = part.times[k] - part.times[k - 1];
            LineSegment edge = new LineSegment(part.places.get(k - 1), part.places.get(k));
            places.add(edge.pointAlong(span > 0 ? (time - part.times[k - 1]) / span : 0));
        }
        return new Track(places, vehicle.dt());
    }
}
