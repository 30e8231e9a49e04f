package io.meander.patrol.planning;

import io.meander.density.Density;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.motion.MotionLimits;
import io.meander.patrol.motion.SampledPath;
import io.meander.tour.TourBuilder;
import io.meander.tour.TravelCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Builds the sorties for a cold start. Each is a short tour of dots that sample the whole density, so every sortie
 * visits every hot spot. Where a sortie is too short for that, several share one tour.
 *
 * <p>Where the route should spend r seconds per square metre at the speed s, the tour has (r s)² dots per square metre.
 */
record InitialTourBuilder(
        Airspace airspace, MotionLimits limits, DemandRaster raster, SplittableRandom random, Fitter fitter) {
    /** Fewer dots make a poor tour; more make sorties share one sooner. */
    static final int MIN_DOTS = 40;

    private static final int MAX_DOTS = 4000;

    /** A turn's width, as a share of the 1 / (r s) between passes of the route. Higher tangles; lower crawls. */
    private static final double TURN_WIDTH_SHARE = 0.6;

    /** A tour that takes this many times the available time is built again with fewer dots. */
    private static final double MAX_OVERRUN = 1.1;

    private static final int MAX_ATTEMPTS = 3;

    /** Points in order, and the seconds until each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record DraftPath(List<Coordinate> places, double[] times) {
        double seconds() {
            return times[times.length - 1];
        }
    }

    InitialTourBuilder(Airspace airspace, MotionLimits limits, DemandRaster raster, long seed) {
        this(airspace, limits, raster, new SplittableRandom(seed), new Fitter(Spec.defaults()));
    }

    /** Sorties with the given numbers of steps. They are close to flyable. */
    List<SampledPath> buildSorties(Coordinate start, List<Integer> steps) {
        List<SampledPath> sorties = new ArrayList<>();
        while (sorties.size() < steps.size()) {
            int first = sorties.size();
            int end = first + 1;
            while (end < steps.size()
                    && dotDensity(limits.seconds(steps.subList(first, end))).total() < MIN_DOTS) {
                end++;
            }
            end = 2 * (steps.size() - end) < end - first ? steps.size() : end; // too few are left for a tour
            sorties.addAll(shareOneTour(first == 0 ? start : airspace.home, steps.subList(first, end)));
        }
        return sorties;
    }

    private List<SampledPath> shareOneTour(Coordinate start, List<Integer> steps) {
        double seconds = limits.seconds(steps);
        Density dots = dotDensity(seconds);
        double count = Math.min(MAX_DOTS, dots.total());
        for (int attempt = 1; ; attempt++) {
            DraftPath tour = addTimes(buildTour(start, dots, (int) Math.max(2 * steps.size() + 1, count)), seconds);
            List<DraftPath> parts = splitIntoSorties(tour, steps, seconds);
            double excess = parts.stream().mapToDouble(DraftPath::seconds).sum() / seconds;
            if (excess < MAX_OVERRUN || attempt == MAX_ATTEMPTS) {
                List<SampledPath> sorties = new ArrayList<>();
                parts.forEach(part -> sorties.add(sample(part, steps.get(sorties.size()))));
                return sorties;
            }
            count /= excess * excess;
        }
    }

    /** The speed where the route spends {@code rate} seconds per square metre. */
    private double speed(double rate) {
        double byAccel = Math.cbrt(TURN_WIDTH_SHARE * limits.accel() / rate);
        double byYawRate = Math.sqrt(TURN_WIDTH_SHARE * limits.yawRate() / rate);
        return Math.min(SiteProjector.CRUISE_SHARE * limits.speed(), Math.min(byAccel, byYawRate));
    }

    private Density dotDensity(double seconds) {
        RasterGrid grid = raster.grid();
        float[] dots = new float[grid.count()];
        for (int pixel = 0; pixel < dots.length; pixel++) {
            double rate = seconds * raster.densityAt(grid.centre(pixel));
            double passes = rate == 0 ? 0 : rate * speed(rate) * grid.side();
            dots[pixel] = (float) (passes * passes);
        }
        return Density.of(grid.columns(), grid.rows(), dots);
    }

    private List<Coordinate> buildTour(Coordinate start, Density dots, int count) {
        Spec.Builder spec = Spec.builder().shape(Spec.Shape.DOTS).points(count);
        fitter.restore(null);
        fitter.setSpec(spec.seed(random.nextLong()).build());
        Trajectory spread = fitter.update(dots);
        RasterGrid grid = raster.grid();
        List<Coordinate> places = new ArrayList<>(List.of(airspace.pathFinder.nearestInCore(start), airspace.home));

        for (int k = 0; k < count; k++) {
            places.add(airspace.pathFinder.nearestInCore(grid.place(spread.x(k), spread.y(k))));
        }
        double extent = Math.max(grid.columns(), grid.rows());
        double[] x = new double[places.size()];
        double[] y = new double[places.size()];
        Arrays.setAll(x, k -> Math.max(0, Math.min(extent, grid.x(places.get(k)))));
        Arrays.setAll(y, k -> Math.max(0, Math.min(extent, grid.y(places.get(k)))));
        x[0] += x[0] < 1 ? 0.01 : -0.01; // the ends may be one place, and each needs neighbours of its own

        Map<LineSegment, Double> known = new HashMap<>();
        TravelCosts.VoidLength detours = (fromX, fromY, toX, toY) ->
                known.computeIfAbsent(new LineSegment(grid.place(fromX, fromY), grid.place(toX, toY)), this::detour);
        int[] order = TourBuilder.between(0, 1, TravelCosts.withDetours(x, y, extent, detours));
        return Arrays.stream(order).mapToObj(places::get).toList();
    }

    /** How much longer than the line the shortest path between its ends is, in pixels. */
    private double detour(LineSegment line) {
        Coordinate from = airspace.pathFinder.nearestInCore(line.p0);
        Coordinate to = airspace.pathFinder.nearestInCore(line.p1);
        return Math.max(0, airspace.pathFinder.pathLength(from, to) - from.distance(to))
                / raster.grid().side();
    }

    /** Inserts the bends of the shortest paths between the tour's points, and estimates when each is reached. */
    private DraftPath addTimes(List<Coordinate> tour, double seconds) {
        List<Coordinate> places = new ArrayList<>(tour.subList(0, 1));
        for (int k = 1; k < tour.size(); k++) {
            places.addAll(airspace.pathFinder.shortestPath(tour.get(k - 1), tour.get(k)));
        }
        double[] times = new double[places.size()];
        for (int k = 1; k < times.length; k++) {
            LineSegment edge = new LineSegment(places.get(k - 1), places.get(k));
            double atEnds = Math.min(raster.densityAt(edge.p0), raster.densityAt(edge.p1));
            double rate = Math.min(raster.densityAt(edge.midPoint()), atEnds * 2);
            times[k] = times[k - 1] + edge.getLength() / speed(seconds * rate);
        }
        return new DraftPath(places, times);
    }

    /** Gives each sortie its share of the tour, and the paths from home and back. */
    private List<DraftPath> splitIntoSorties(DraftPath tour, List<Integer> steps, double seconds) {
        List<DraftPath> parts = new ArrayList<>();
        int next = 1;
        int last = tour.places.size() - 1;
        while (parts.size() < steps.size()) {
            double until = tour.seconds() * limits.seconds(steps.subList(0, parts.size() + 1)) / seconds;
            List<Coordinate> part = new ArrayList<>(List.of(parts.isEmpty() ? tour.places.get(0) : airspace.home));
            while (next < last && (tour.times[next] <= until || part.size() == 1)) {
                part.add(tour.places.get(next++));
            }
            if (part.size() == 1) {
                part.add(tour.places.get(1 + random.nextInt(last - 1)));
            }
            part.add(airspace.home);
            parts.add(addTimes(part, seconds));
        }
        return parts;
    }

    private SampledPath sample(DraftPath part, int steps) {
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
        return new SampledPath(places, limits.dt());
    }
}
