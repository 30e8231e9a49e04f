package io.meander.patrol;

import io.meander.patrol.Timing.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

    /** The least speed to plan with, as a share of the crawl. */
    private static final double MIN_SPEED = 0.01;

    /** Outside the airspace, hard braking must save this share of a step. With less, each report would halt the vehicle. */
    private static final double MIN_SAVING = 0.25;

    private final Airspace airspace;
    private final Vehicle vehicle;
    private final double crawl;

    /** How a path begins: with hard braking or without, and then with these corners. */
    private record Opening(Braking braking, List<Coordinate> lead) {}

    /** A whole path, whose timing begins after the braking. */
    private record Run(Braking braking, Timing timing, double quickest) {
        Samples sample(int steps, Coordinate end) {
            Samples rest = timing.sample(steps - braking.steps(), end);
            List<Coordinate> places = new ArrayList<>(braking.places());
            places.addAll(rest.places());
            return new Samples(places, rest.arrival());
        }
    }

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
        return (int) Math.ceil(run(start, List.of(), k -> 0).quickest() / vehicle.dt());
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
        Run run = run(start, path, due);
        for (int k = 0; k < SMOOTHING.length && run.quickest() > seconds; k++) {
            path = smoothed(start.place(), path, SMOOTHING[k]);
            run = run(start, path, due);
        }
        if (run.quickest() > seconds) {
            int fitting = 0;
            for (int more = Integer.highestOneBit(path.size()); more > 0; more /= 2) {
                int count = Math.min(path.size(), fitting + more);
                fitting = run(start, path.subList(0, count), due).quickest() <= seconds ? count : fitting;
            }
            run = run(start, path.subList(0, fitting), due);
        }
        return run.sample(Math.max(steps, (int) Math.ceil(run.quickest() / vehicle.dt())), airspace.home);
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

    /** With the least disturbing opening that is free, or with the quickest if the way leads straight home. */
    private Run run(Pose start, List<Coordinate> places, IntToDoubleFunction due) {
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
                        ? Math.max(MIN_SPEED * crawl, Math.min(vehicle.speed(), start.speed()))
                        : Math.min(crawl, vehicle.accel() * vehicle.dt()) / 4);

        for (double speed = pose.speed(); speed >= Math.min(pose.speed(), MIN_SPEED * crawl / 10); speed /= 2) {
            Braking braking = Braking.to(speed, pose, vehicle);
            if (braking.steps() > 0
                    && !isFree(pose.place(), List.of(braking.after().place()))) {
                continue;
            }
            Stream<Run> free = possible(openings(braking, bend).filter(this::isFree), first, onward);
            Optional<Run> run =
                    places.isEmpty() ? free.min(Comparator.comparingDouble(Run::quickest)) : free.findFirst();
            if (run.isPresent()) {
                return run.get();
            }
        }
        return possible(byIntrusion(pose, bend), first, onward)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the vehicle cannot even stop straight ahead: " + pose));
    }

    private Stream<Opening> openings(Braking braking, Coordinate bend) {
        return LeadIns.of(braking.after(), bend, vehicle).stream().map(lead -> new Opening(braking, lead));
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

    private Stream<Run> possible(Stream<Opening> openings, Waypoint first, List<Waypoint> onward) {
        return openings.flatMap(opening -> {
            List<Waypoint> path = new ArrayList<>();
            addWay(path, opening.lead, first);
            addWay(path, airspace.way(opening.lead.get(opening.lead.size() - 1), first.place()), first);
            path.addAll(onward);
            double delay = opening.braking.steps() * vehicle.dt();
            path.replaceAll(waypoint -> new Waypoint(waypoint.place(), waypoint.due() - delay));
            Pose pose = opening.braking.after();
            Timing timing =
                    new Timing(new Course(pose.place(), path, vehicle, airspace.roads), vehicle, pose.speed(), crawl);
            return timing.isPossible()
                    ? Stream.of(new Run(opening.braking, timing, delay + timing.quickest()))
                    : Stream.empty();
        });
    }

    private static void addWay(List<Waypoint> path, List<Coordinate> way, Waypoint goal) {
        way.forEach(bend -> path.add(new Waypoint(bend, goal.due())));
    }

    /** Whether it stays in the airspace, and leaves a way on that does. */
    private boolean isFree(Opening opening) {
        Coordinate end = opening.lead.get(opening.lead.size() - 1);
        return isFree(opening.braking.after().place(), opening.lead)
                && isFree(end, List.of(airspace.roads.inward(end)));
    }

    private boolean isFree(Coordinate from, List<Coordinate> way) {
        Coordinate at = from;
        for (Coordinate next : way) {
            if (airspace.free.room(at, next, airspace.roads.margin) == 0) {
                return false;
            }
            at = next;
        }
        return airspace.free.covers(at);
    }

    /** For a vehicle that is outside, or cannot stay in: nearness to a zone is worst, then the way by it, then the whole way. */
    private Stream<Opening> byIntrusion(Pose pose, Coordinate bend) {
        record Rated(Opening opening, long apart, long inZones, double length) {}
        double stoppingDistance = pose.speed() * pose.speed() / (2 * vehicle.accel());
        double slow = Math.max(MIN_SPEED * crawl, Math.min(pose.speed() / 8, stoppingDistance / 2 / vehicle.dt()));
        return (slow < pose.speed() ? Stream.of(pose.speed(), slow) : Stream.of(pose.speed()))
                .flatMap(speed -> openings(Braking.to(speed, pose, vehicle), bend))
                .map(opening -> {
                    List<Coordinate> way = new ArrayList<>(List.of(pose.place()));
                    way.addAll(opening.lead);
                    Coordinate end = way.get(way.size() - 1);
                    way.addAll(airspace.way(end, airspace.roads.inward(end)));
                    Geometry line = Outlines.line(way);
                    double inZones = airspace.intrusion().length(way);
                    long apart = inZones == 0
                            ? Long.MAX_VALUE
                            : (long) Math.ceil(airspace.intrusion().distance(way));
                    double toll = opening.braking.steps() == 0 ? 0 : MIN_SAVING * pose.speed() * vehicle.dt();
                    return new Rated(
                            opening,
                            apart,
                            inZones == 0 ? 0 : (long) Math.ceil(inZones + toll),
                            line.getLength() + toll);
                })
                .sorted(Comparator.comparingLong(Rated::apart)
                        .reversed()
                        .thenComparingLong(Rated::inZones)
                        .thenComparingDouble(Rated::length))
                .map(Rated::opening);
    }
}
