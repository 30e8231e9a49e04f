package io.meander.patrol;

import io.meander.patrol.Timing.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Flies a sortie past given places and home, inside the airspace and within the vehicle's bounds. The path comes first and
 * its timing second. That cannot fail: any path can be flown slowly enough, and one that takes too long is shortened.
 */
final class Pilot {
    /** The speed at base, as a share of the highest. The vehicle must be able to land, and to leave in any direction. */
    private static final double CRAWL = 0.05;

    /** How far each try pulls a place towards the middle of its neighbours. After the last, the path is cut short. */
    private static final double[] SMOOTHING = {0.1, 0.2, 0.4, 0.5, 0.5, 0.5, 0.5, 0.5};

    /** A place is left out if it is nearer to the last than this share of the way to the next. It would force a kink. */
    private static final double CLOSE = 0.15;

    private final Airspace airspace;
    private final Vehicle vehicle;
    private final double crawl;

    Pilot(Airspace airspace, Vehicle vehicle) {
        this.airspace = airspace;
        this.vehicle = vehicle;
        double room = airspace.free.room(airspace.home, airspace.home, airspace.roads.margin);
        double stopping = Math.min(Math.sqrt(vehicle.accel() * room / 8), room / 8 / vehicle.dt());
        double turning = Math.min(vehicle.speedAt(room / 16), vehicle.accel() / vehicle.yawRate() / 2);
        crawl = Math.min(CRAWL * vehicle.speed(), Math.min(stopping, turning));
    }

    /** The steps that the quickest way home takes. */
    int stepsHome(Pose start) {
        return (int) Math.ceil(timing(start, List.of(), k -> 0).quickest() / vehicle.dt());
    }

    /**
     * The sortie in {@code steps}, which are at least {@link #stepsHome}.
     *
     * @param places free ones, which the vehicle should pass {@code interval} seconds after one another
     */
    Samples fly(Pose start, List<Coordinate> places, double interval, int steps) {
        double seconds = steps * vehicle.dt();
        IntToDoubleFunction due = k -> seconds - (places.size() - k) * interval;
        List<Coordinate> path = places;
        Timing timing = timing(start, path, due);
        for (int k = 0; k < SMOOTHING.length && timing.quickest() > seconds; k++) {
            path = smoothed(start.place(), path, SMOOTHING[k]);
            timing = timing(start, path, due);
        }
        if (timing.quickest() > seconds) {
            int fitting = 0;
            for (int more = Integer.highestOneBit(path.size()); more > 0; more /= 2) {
                int count = Math.min(path.size(), fitting + more);
                fitting = timing(start, path.subList(0, count), due).quickest() <= seconds ? count : fitting;
            }
            timing = timing(start, path.subList(0, fitting), due);
        }
        return timing.sample(Math.max(steps, (int) Math.ceil(timing.quickest() / vehicle.dt())), airspace.home);
    }

    private List<Coordinate> smoothed(Coordinate start, List<Coordinate> path, double pull) {
        List<Coordinate> smoothed = new ArrayList<>(path.size());
        for (int k = 0; k < path.size(); k++) {
            Coordinate before = k == 0 ? start : path.get(k - 1);
            Coordinate here = path.get(k);
            Coordinate after = k + 1 == path.size() ? airspace.home : path.get(k + 1);
            Coordinate goal = new Coordinate(
                    here.x + pull * ((before.x + after.x) / 2 - here.x),
                    here.y + pull * ((before.y + after.y) / 2 - here.y));
            smoothed.add(airspace.roads.walk(here, goal));
        }
        return smoothed;
    }

    /** With the least disturbing lead-in, or with the quickest if the way leads straight home. */
    private Timing timing(Pose start, List<Coordinate> places, IntToDoubleFunction due) {
        List<Waypoint> goals = goals(start.place(), places, due);
        Waypoint first = goals.get(0);
        List<Waypoint> onward = new ArrayList<>();
        for (int k = 1; k < goals.size(); k++) {
            addWay(
                    onward,
                    airspace.roads.way(goals.get(k - 1).place(), goals.get(k).place()),
                    goals.get(k));
        }
        Coordinate bend = airspace.way(start.place(), first.place()).stream()
                .filter(place -> !place.equals2D(start.place()))
                .findFirst()
                .orElse(first.place());
        Pose pose = new Pose(
                start.place(),
                Double.isNaN(start.angle())
                        ? Pose.between(start.place(), bend, 1).angle()
                        : start.angle(),
                start.speed() > 0
                        ? Math.max(crawl / 100, Math.min(vehicle.speed(), start.speed()))
                        : Math.min(crawl, vehicle.accel() * vehicle.dt()) / 4);

        List<List<Coordinate>> leadIns = LeadIns.of(pose, bend, vehicle);
        Stream<Timing> free = possible(pose, leadIns.stream().filter(lead -> isFree(pose, lead)), first, onward);
        return (places.isEmpty() ? free.min(Comparator.comparingDouble(Timing::quickest)) : free.findFirst())
                .or(() -> possible(pose, byIntrusion(pose, leadIns), first, onward)
                        .findFirst())
                .orElseThrow(() -> new IllegalStateException("the vehicle cannot even stop straight ahead: " + pose));
    }

    /** The places and home, but for those that are too close to be worth a corner. */
    private List<Waypoint> goals(Coordinate start, List<Coordinate> places, IntToDoubleFunction due) {
        List<Waypoint> goals = new ArrayList<>();
        Coordinate last = start;
        for (int k = 0; k < places.size(); k++) {
            Coordinate place = places.get(k);
            Coordinate next = k + 1 == places.size() ? airspace.home : places.get(k + 1);
            if (last.distance(place) > CLOSE * place.distance(next)) {
                goals.add(new Waypoint(place, due.applyAsDouble(k)));
                last = place;
            }
        }
        goals.add(new Waypoint(airspace.home, Double.POSITIVE_INFINITY));
        return goals;
    }

    private Stream<Timing> possible(
            Pose pose, Stream<List<Coordinate>> leadIns, Waypoint first, List<Waypoint> onward) {
        return leadIns.map(lead -> {
                    List<Waypoint> path = new ArrayList<>();
                    addWay(path, lead, first);
                    addWay(path, airspace.way(lead.get(lead.size() - 1), first.place()), first);
                    path.addAll(onward);
                    return new Timing(
                            new Course(pose.place(), path, vehicle, airspace.roads), vehicle, pose.speed(), crawl);
                })
                .filter(Timing::isPossible);
    }

    private static void addWay(List<Waypoint> path, List<Coordinate> way, Waypoint goal) {
        way.forEach(bend -> path.add(new Waypoint(bend, goal.due())));
    }

    /** Whether it stays in the airspace, and leaves a way on that does. */
    private boolean isFree(Pose pose, List<Coordinate> lead) {
        Coordinate at = pose.place();
        for (Coordinate next : lead) {
            if (airspace.free.room(at, next, airspace.roads.margin) == 0) {
                return false;
            }
            at = next;
        }
        return airspace.free.covers(at) && airspace.free.room(at, airspace.roads.inward(at), airspace.roads.margin) > 0;
    }

    /** For a vehicle that is outside, or cannot stay in: nearness to a zone is worst, then the way by it, then the whole way. */
    private Stream<List<Coordinate>> byIntrusion(Pose pose, List<List<Coordinate>> leadIns) {
        record Rated(List<Coordinate> lead, long apart, long inZones, double length) {}
        return leadIns.stream()
                .map(lead -> {
                    List<Coordinate> way = new ArrayList<>(List.of(pose.place()));
                    way.addAll(lead);
                    Coordinate end = lead.get(lead.size() - 1);
                    way.addAll(airspace.way(end, airspace.roads.inward(end)));
                    Geometry line = Outlines.line(way);
                    double inZones = line.intersection(airspace.keepOut).getLength();
                    long apart = inZones == 0 ? Long.MAX_VALUE : (long) Math.ceil(line.distance(airspace.zones));
                    return new Rated(lead, apart, (long) Math.ceil(inZones), line.getLength());
                })
                .sorted(Comparator.comparingLong(Rated::apart)
                        .reversed()
                        .thenComparingLong(Rated::inZones)
                        .thenComparingDouble(Rated::length))
                .map(Rated::lead);
    }
}
