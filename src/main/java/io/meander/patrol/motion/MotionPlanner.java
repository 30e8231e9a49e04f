package io.meander.patrol.motion;

import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.motion.RoundedPath.TimedCorner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Plans the motion of one sortie through given points and home, inside the airspace and within the vehicle's limits. It
 * lays a {@link RoundedPath} first and finds its {@link SpeedProfile} second. That cannot fail: any path can be flown
 * slowly enough, and one that takes too long is shortened.
 */
public final class MotionPlanner {
    /** The crawl speed at base, as a share of the highest. It lets the vehicle land, or leave in any direction. */
    private static final double CRAWL_SHARE = 0.05;

    /** How far each attempt pulls a point towards its neighbours' midpoint. After the last, the path is cut short. */
    private static final double[] SMOOTHING = {0.1, 0.2, 0.4, 0.5, 0.5, 0.5, 0.5, 0.5};

    /** A point is skipped if it is nearer to the last than this share of its distance to the next: it forces a kink. */
    private static final double MIN_SPACING_SHARE = 0.15;

    /** The lowest speed to plan with, as a share of the crawl speed. */
    private static final double MIN_SPEED_SHARE = 0.01;

    /** Outside the airspace, hard braking must save this share of a step, or each report would halt the vehicle. */
    private static final double MIN_SAVING = 0.25;

    private final Airspace airspace;
    private final MotionLimits limits;
    private final double crawlSpeed;

    /** A sortie's points at intervals of dt, from its start to its end, and its final pose. */
    public record SortieSamples(SampledPath path, Pose arrival) {}

    /** The motion of a whole sortie. Its speed profile begins after the braking. */
    private record TimedMotion(BrakingPhase braking, SpeedProfile profile, double minSeconds) {}

    /** The best is farthest from a zone, then flies least within a clearance, then is shortest. */
    private record RatedOpening(OpeningManoeuvre opening, long zoneDistance, long lengthInZones, double length) {}

    public MotionPlanner(Airspace airspace, MotionLimits limits) {
        this.airspace = airspace;
        this.limits = limits;
        double room = airspace.pathFinder.roomAt(airspace.home);
        double stopping = Math.min(Math.sqrt(limits.accel() * room / 8), room / 8 / limits.dt());
        double turning = Math.min(limits.maxSpeedAt(room / 16), limits.accel() / limits.yawRate() / 2);
        crawlSpeed = Math.min(CRAWL_SHARE * limits.speed(), Math.min(stopping, turning));
    }

    /** The steps that the quickest way home takes. */
    public int stepsHome(Pose start) {
        return (int) Math.ceil(planMotion(start, List.of(), k -> 0).minSeconds() / limits.dt());
    }

    /** Plans a sortie of at least {@link #stepsHome} steps via free {@code places}, {@code interval} seconds apart. */
    public SortieSamples planSortie(Pose start, List<Coordinate> places, double interval, int steps) {
        double seconds = steps * limits.dt();
        IntToDoubleFunction due = k -> seconds - (places.size() - k) * interval;
        List<Coordinate> path = places;
        TimedMotion motion = planMotion(start, path, due);
        for (int k = 0; k < SMOOTHING.length && motion.minSeconds() > seconds; k++) {
            path = smooth(start.place(), path, SMOOTHING[k]);
            motion = planMotion(start, path, due);
        }
        if (motion.minSeconds() > seconds) {
            int fitting = 0;
            for (int more = Integer.highestOneBit(path.size()); more > 0; more /= 2) {
                int count = Math.min(path.size(), fitting + more);
                fitting = planMotion(start, path.subList(0, count), due).minSeconds() <= seconds ? count : fitting;
            }
            motion = planMotion(start, path.subList(0, fitting), due);
        }
        int total = Math.max(steps, (int) Math.ceil(motion.minSeconds() / limits.dt()));
        return motion.profile.sample(motion.braking.places(), total - motion.braking.steps(), airspace.home);
    }

    private List<Coordinate> smooth(Coordinate start, List<Coordinate> path, double pull) {
        List<Coordinate> smoothed = new ArrayList<>(path.size());
        for (int k = 0; k < path.size(); k++) {
            Coordinate before = k == 0 ? start : path.get(k - 1);
            Coordinate here = path.get(k);
            Coordinate after = k + 1 == path.size() ? airspace.home : path.get(k + 1);
            Coordinate goal = new LineSegment(here, LineSegment.midPoint(before, after)).pointAlong(pull);
            smoothed.add(airspace.pathFinder.moveTowards(here, goal));
        }
        return smoothed;
    }

    /** Uses the gentlest opening that stays in the airspace, or the quickest if the path leads straight home. */
    private TimedMotion planMotion(Pose start, List<Coordinate> places, IntToDoubleFunction due) {
        List<TimedCorner> goals = goals(start.place(), places, due);
        TimedCorner first = goals.get(0);
        List<TimedCorner> onward = new ArrayList<>();
        for (int k = 1; k < goals.size(); k++) {
            TimedCorner goal = goals.get(k);
            addLeg(onward, airspace.pathFinder.shortestPath(goals.get(k - 1).place(), goal.place()), goal);
        }
        Coordinate bend = airspace.shortestPath(start.place(), first.place()).stream()
                .filter(place -> !place.equals2D(start.place()))
                .findFirst()
                .orElse(first.place());
        Pose towardsBend = Pose.between(start.place(), bend, 1);
        double angle = Double.isNaN(start.angle()) ? towardsBend.angle() : start.angle();
        double firstSpeed = start.speed() > 0
                ? Math.max(MIN_SPEED_SHARE * crawlSpeed, Math.min(limits.speed(), start.speed()))
                : Math.min(crawlSpeed, limits.accel() * limits.dt()) / 4;
        Pose pose = new Pose(start.place(), angle, firstSpeed);

        // Brakes ever harder until some opening stays in the airspace.
        double slowest = Math.min(pose.speed(), MIN_SPEED_SHARE * crawlSpeed / 10);
        for (double speed = pose.speed(); speed >= slowest; speed /= 2) {
            BrakingPhase braking = BrakingPhase.to(speed, pose, limits);
            if (braking.steps() > 0
                    && !isFree(pose.place(), List.of(braking.after().place()))) {
                continue;
            }
            Stream<OpeningManoeuvre> openings = OpeningManoeuvre.candidates(braking, bend, limits);
            Stream<TimedMotion> free = feasibleMotions(openings.filter(this::isFree), first, onward);
            Optional<TimedMotion> motion =
                    places.isEmpty() ? free.min(Comparator.comparingDouble(TimedMotion::minSeconds)) : free.findFirst();
            if (motion.isPresent()) {
                return motion.get();
            }
        }
        return feasibleMotions(openingsByIntrusion(pose, bend), first, onward)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the vehicle cannot even stop straight ahead: " + pose));
    }

    /** The points and home with their due times, except points that are too close to be worth a corner. */
    private List<TimedCorner> goals(Coordinate start, List<Coordinate> places, IntToDoubleFunction due) {
        List<TimedCorner> goals = new ArrayList<>();
        Coordinate last = start;
        for (int k = 0; k < places.size(); k++) {
            Coordinate place = places.get(k);
            Coordinate next = k + 1 == places.size() ? airspace.home : places.get(k + 1);
            if (last.distance(place) > MIN_SPACING_SHARE * place.distance(next)) {
                goals.add(new TimedCorner(place, due.applyAsDouble(k)));
                last = place;
            }
        }
        goals.add(new TimedCorner(airspace.home, Double.POSITIVE_INFINITY));
        return goals;
    }

    private Stream<TimedMotion> feasibleMotions(
            Stream<OpeningManoeuvre> openings, TimedCorner first, List<TimedCorner> onward) {
        return openings.flatMap(opening -> {
            List<TimedCorner> path = new ArrayList<>();
            addLeg(path, opening.leadIn(), first);
            addLeg(path, airspace.shortestPath(opening.end(), first.place()), first);
            path.addAll(onward);
            double delay = opening.braking().steps() * limits.dt();
            path.replaceAll(waypoint -> new TimedCorner(waypoint.place(), waypoint.due() - delay));
            Pose pose = opening.braking().after();
            RoundedPath rounded = new RoundedPath(pose.place(), path, limits, airspace.pathFinder);
            SpeedProfile profile = new SpeedProfile(rounded, limits, pose.speed(), crawlSpeed);
            return profile.isFeasible()
                    ? Stream.of(new TimedMotion(opening.braking(), profile, delay + profile.minSeconds()))
                    : Stream.empty();
        });
    }

    private static void addLeg(List<TimedCorner> path, List<Coordinate> points, TimedCorner goal) {
        points.forEach(bend -> path.add(new TimedCorner(bend, goal.due())));
    }

    /** Whether the opening stays in the airspace, and the path can go on from its end. */
    private boolean isFree(OpeningManoeuvre opening) {
        return isFree(opening.braking().after().place(), opening.leadIn())
                && isFree(opening.end(), List.of(airspace.pathFinder.nearestInCore(opening.end())));
    }

    private boolean isFree(Coordinate from, List<Coordinate> points) {
        Coordinate at = from;
        for (Coordinate next : points) {
            if (airspace.free.borderDistance(at, next, airspace.pathFinder.margin) == 0) {
                return false;
            }
            at = next;
        }
        return airspace.free.covers(at);
    }

    /** Ranks the openings of a vehicle that is outside the airspace or cannot stay in. */
    private Stream<OpeningManoeuvre> openingsByIntrusion(Pose pose, Coordinate bend) {
        double stoppingDistance = pose.speed() * pose.speed() / (2 * limits.accel());
        double slow =
                Math.max(MIN_SPEED_SHARE * crawlSpeed, Math.min(pose.speed() / 8, stoppingDistance / 2 / limits.dt()));
        return (slow < pose.speed() ? Stream.of(pose.speed(), slow) : Stream.of(pose.speed()))
                .flatMap(speed -> OpeningManoeuvre.candidates(BrakingPhase.to(speed, pose, limits), bend, limits))
                .map(opening -> rate(opening, pose))
                .sorted(Comparator.comparingLong(RatedOpening::zoneDistance)
                        .reversed()
                        .thenComparingLong(RatedOpening::lengthInZones)
                        .thenComparingDouble(RatedOpening::length))
                .map(RatedOpening::opening);
    }

    private RatedOpening rate(OpeningManoeuvre opening, Pose pose) {
        List<Coordinate> points = new ArrayList<>(List.of(pose.place()));
        points.addAll(opening.leadIn());
        points.addAll(airspace.shortestPath(opening.end(), airspace.pathFinder.nearestInCore(opening.end())));
        double penalty = opening.braking().steps() == 0 ? 0 : MIN_SAVING * pose.speed() * limits.dt();
        double length = Geometries.line(points).getLength() + penalty;
        double inZones = airspace.intrusion().lengthInside(points);
        if (inZones == 0) {
            return new RatedOpening(opening, Long.MAX_VALUE, 0, length);
        }
        long zoneDistance = (long) Math.ceil(airspace.intrusion().distanceToZones(points));
        return new RatedOpening(opening, zoneDistance, (long) Math.ceil(inZones + penalty), length);
    }
}
