package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Works out from a vehicle's reports how far along its route it is, where it has been, and when it last recharged. In
 * doubt it has not: a needless visit to base costs less than an empty battery. Once it has reported its battery, only such
 * reports count.
 */
final class Tracker {
    /** The places that stand for a whole shift's flight. Twice as many are kept at most. */
    private static final int FLOWN = 4096;

    /** A vehicle stands if it is slower than this, in m/s. One that gives no speed must also be within these metres of before. */
    private static final double STANDING = 0.2;

    private static final double SAME_PLACE = 3;

    /** In matching a report to the route, a velocity counts for this many seconds, and a delay at this share of speed. */
    private static final double FORESIGHT = 4;

    private static final double PUNCTUALITY = 0.3;

    /** It is on its route if no farther off than the pad and this share of the way since, up to the seconds below. */
    private static final double DRIFT = 0.25;

    private static final double LONGEST_DRIFT = 300;

    /** The most steps that a way home may take. */
    private static final double FARTHEST = 1e6;

    private final Patrol patrol;
    private final Airspace airspace;
    private final Shift shift;
    private final HoldingAreas holdingAreas;
    private final Coordinate base;

    Tracker(Patrol patrol, Airspace airspace, Shift shift, HoldingAreas holdingAreas) {
        this.patrol = patrol;
        this.airspace = airspace;
        this.shift = shift;
        this.holdingAreas = holdingAreas;
        base = airspace.baseProblem == null ? airspace.home : Airspace.BASE;
    }

    /** The flight as of the last of the {@code reports}. A vehicle that has never reported starts at {@code time}. */
    Flight follow(@Nullable Flight last, List<AcceptedPosition> reports, double time) {
        Flight flight = last == null
                ? new Flight(patrol.base(), Progress.waiting(base, time), List.of(), 0)
                : adopt(last, time);
        for (AcceptedPosition report : reports) {
            flight = after(flight.with(onNewClock(flight.progress, report.clockStep())), report.position());
        }
        return flight;
    }

    /** Whether the vehicle stands at base or beside it, or is taken to. */
    boolean isLanded(Progress progress) {
        return progress.pose().speed() < STANDING && progress.pose().place().distance(base) <= Patrol.PAD;
    }

    /** What holds of {@code last} under this patrol. */
    private Flight adopt(Flight last, double time) {
        Progress old = last.progress.withReportedBattery(patrol.endurance());
        Progress waiting = Progress.waiting(base, time);
        if (last.base.equals(patrol.base())) {
            return last.with(old.isReported() ? old : waiting);
        }
        Ground before = new Ground(last.base);
        LonLat vehicle = before.toDegrees(old.pose().place().x, old.pose().place().y);
        boolean isNear = old.isReported() && airspace.ground.distanceTo(vehicle) <= 2 * airspace.range;
        if (!isNear && old.emptyAt().isEmpty()) {
            return new Flight(patrol.base(), waiting, List.of(), 0);
        }
        Progress kept =
                new Progress(waiting.pose(), old.time(), true, old.time(), old.takeOff(), old.emptyAt(), List.of(), 0);
        return new Flight(patrol.base(), isNear ? moved(old, before, vehicle) : kept, List.of(), 0);
    }

    /** From the map about another base to this one. */
    private Progress moved(Progress old, Ground before, LonLat vehicle) {
        UnaryOperator<Coordinate> moved = place -> airspace.ground.toMetres(before.toDegrees(place.x, place.y));
        double turn = airspace.ground.toAngle(0, vehicle) - before.toAngle(0, vehicle);
        Pose pose = new Pose(
                moved.apply(old.pose().place()),
                old.pose().angle() + turn,
                old.pose().speed());
        List<Coordinate> flown = old.flown().stream().map(moved).toList();
        return new Progress(
                pose, old.time(), true, old.shiftStart(), old.takeOff(), old.emptyAt(), flown, old.flownSeconds());
    }

    /**
     * A report that was dated far ahead has passed for the end of a long silence, and so for a sortie that had just begun. If the
     * clock is then set back, nothing is known of the battery, and it counts as empty.
     */
    private Progress onNewClock(Progress old, double step) {
        double away = old.pose().place().distance(base);
        boolean isUnfounded = -step > patrol.maxSilence()
                && away > Patrol.PAD
                && old.time() - old.takeOff() <= away / patrol.speed() + 1e-3;
        return (isUnfounded ? old.withTakeOff(old.time() - patrol.endurance()) : old).shifted(step);
    }

    /** The flight as of {@code report}, which is no older than the last. */
    private Flight after(Flight flight, Position report) {
        Coordinate place = locate(report);
        double now = report.time();
        Progress old = flight.progress;
        boolean hasLanded = hasLanded(report, place, old);
        double leastAway = hasLanded ? 0 : place.distance(base) / patrol.speed();
        double elapsed = now - old.time();
        boolean isNew = old.isReported()
                ? elapsed > patrol.maxSilence() && (hasLanded || couldPassBase(old, place, elapsed))
                : hasLanded || flight.sorties.isEmpty() || elapsed < leastAway || elapsed > patrol.duration();
        if (isNew || (hasLanded && old.flown().isEmpty())) {
            old = Progress.waiting(base, now - leastAway);
            elapsed = leastAway;
        }

        Track straight = new Track(List.of(old.pose().place(), place), Math.max(elapsed, 1e-3));
        Track route = flight.sorties.isEmpty() ? straight : Track.joined(flight.sorties);
        int index = match(route, pose(report, place, route.poseAt(0)), report, elapsed);
        double leeway = Patrol.PAD + DRIFT * patrol.speed() * Math.min(elapsed, LONGEST_DRIFT);
        boolean isOnRoute = route.places().get(index).distance(place) <= leeway;

        List<Track> ahead = new ArrayList<>(flight.sorties);
        int passed = 0;
        double takeOff = old.takeOff();
        while (isOnRoute && !ahead.isEmpty()) {
            int recharge = passed + ahead.get(0).steps();
            if (recharge > index
                    || recharge * route.dt() > elapsed + 1e-3
                    || !(hasLanded || couldPassBase(old, place, elapsed))) {
                break;
            }
            ahead.remove(0);
            passed = recharge;
            takeOff = Math.min(old.time() + recharge * route.dt(), now - leastAway);
        }
        if (!ahead.isEmpty() && hasLanded && 2 * (index - passed) > ahead.get(0).steps()) {
            ahead.remove(0);
        } else if (!ahead.isEmpty() && !hasLanded) {
            ahead.set(0, ahead.get(0).from(index - passed));
        }
        takeOff = hasLanded ? now : takeOff;
        boolean isOver = takeOff > old.takeOff() && shift.isOver(old.shiftStart(), takeOff);
        boolean hasStayed = hasLanded && old.pose().place().distance(place) <= Patrol.PAD && index < 2;

        Progress flown = isOver
                ? Progress.waiting(base, takeOff)
                : log(old, hasStayed ? 0 : elapsed, isOnRoute ? along(route, index, old, place) : across(straight));
        Pose pose = pose(report, place, hasLanded ? new Pose(place, Double.NaN, 0) : route.poseAt(index));
        Progress progress = new Progress(
                pose,
                now,
                true,
                flown.shiftStart(),
                takeOff,
                emptyAt(report, flight.progress, hasLanded),
                flown.flown(),
                flown.flownSeconds());
        return new Flight(
                flight.base, progress.withReportedBattery(patrol.endurance()), isOver ? List.of() : ahead, flight.w2);
    }

    private OptionalDouble emptyAt(Position report, Progress old, boolean hasLanded) {
        OptionalDouble unreported = hasLanded && old.isBatteryInDoubt() ? OptionalDouble.empty() : old.emptyAt();
        return report.battery().isPresent()
                ? OptionalDouble.of(report.time()
                        + Math.min(patrol.endurance(), report.battery().getAsDouble()))
                : unreported;
    }

    /** Whether there was time to fly from the last report to base, round all zones, and on to {@code place}. */
    private boolean couldPassBase(Progress old, Coordinate place, double seconds) {
        return !old.isBatteryInDoubt() && wayHome(old.pose().place()) + wayHome(place) <= seconds * patrol.speed();
    }

    private double wayHome(Coordinate place) {
        return holdingAreas.isCutOff(place)
                ? Double.POSITIVE_INFINITY
                : Roadmap.length(place, airspace.way(place, base));
    }

    /** Beside a closed base, a vehicle that stands may be holding in the air. */
    private boolean hasLanded(Position report, Coordinate place, Progress old) {
        boolean isOnPad = stands(report, place, old) && airspace.baseProblem == null;
        return place.distance(base) <= (isOnPad ? Patrol.PAD : Airspace.AT_BASE);
    }

    private static boolean stands(Position report, Coordinate place, Progress old) {
        return report.speed().isPresent()
                ? report.speed().getAsDouble() < STANDING
                : old.pose().place().distance(place) < Math.min(SAME_PLACE, STANDING * (report.time() - old.time()));
    }

    private Coordinate locate(Position report) {
        double distance = airspace.ground.distanceTo(report.place());
        if (distance > Math.min(0.9 * Ground.HORIZON, FARTHEST * patrol.speed() * shift.vehicle.dt())) {
            throw new InputException(
                    Code.BAD_UPDATE,
                    "the position is " + Airspace.metres(distance)
                            + " from base, too far to plan a way home; check that "
                            + "lon and lat are not swapped, and that the vehicle has a fix");
        }
        return airspace.ground.toMetres(report.place());
    }

    /** With what the report leaves out taken from {@code expected}. A vehicle at rest with no heading may leave any way. */
    private Pose pose(Position report, Coordinate place, Pose expected) {
        double speed = Math.min(patrol.speed(), report.speed().orElse(expected.speed()));
        double angle = report.heading().isPresent()
                ? airspace.ground.toAngle(report.heading().getAsDouble(), report.place())
                : speed == 0 ? Double.NaN : expected.angle();
        return new Pose(place, angle, speed);
    }

    /** The sample that is most like the report in place, velocity and time. */
    private int match(Track route, Pose pose, Position report, double elapsed) {
        double foresight = report.heading().isPresent() && report.speed().isPresent() ? FORESIGHT : 0;
        Coordinate velocity = pose.velocity();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= route.steps(); i++) {
            double cost = route.places().get(i).distance(pose.place())
                    + PUNCTUALITY * patrol.speed() * Math.abs(i * route.dt() - elapsed);
            if (cost < least) {
                cost += foresight * route.poseAt(i).velocity().distance(velocity);
                best = cost < least ? i : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }

    /** The route up to {@code index}, bent so that it leads from the last report to {@code place}. */
    private static DoubleFunction<Coordinate> along(Track route, int index, Progress old, Coordinate place) {
        LineSegment planned =
                new LineSegment(route.places().get(0), route.places().get(index));
        LineSegment actual = new LineSegment(old.pose().place(), place);
        return share -> {
            Coordinate on = route.at(share * index * route.dt());
            Coordinate from = planned.pointAlong(share);
            Coordinate to = actual.pointAlong(share);
            return new Coordinate(on.x + to.x - from.x, on.y + to.y - from.y);
        };
    }

    private static DoubleFunction<Coordinate> across(Track straight) {
        return share -> straight.at(share * straight.seconds());
    }

    /** With {@code seconds} more of flight, during which the vehicle was at {@code path} from 0 to 1. */
    private Progress log(Progress old, double seconds, DoubleFunction<Coordinate> path) {
        double interval = patrol.duration() / FLOWN;
        List<Coordinate> flown = new ArrayList<>(old.flown());
        double total = old.flownSeconds() + Math.min(seconds, patrol.duration());
        for (long k = (long) (old.flownSeconds() / interval) + 1; k * interval <= total; k++) {
            flown.add(path.apply((k * interval - old.flownSeconds()) / (total - old.flownSeconds())));
        }
        int surplus = Math.max(0, flown.size() - 2 * FLOWN);
        return new Progress(
                old.pose(),
                old.time(),
                old.isReported(),
                old.shiftStart(),
                old.takeOff(),
                old.emptyAt(),
                flown.subList(surplus, flown.size()),
                surplus == 0 ? total : total * 2 * FLOWN / flown.size());
    }
}
