package io.meander.patrol.tracking;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Position;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.geometry.PathFinder;
import io.meander.patrol.motion.Pose;
import io.meander.patrol.motion.SampledPath;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Infers from a vehicle's reports how far along its route it is, where it has been, and when it last recharged. In
 * doubt it assumes no recharge: a needless visit to base costs less than an empty battery. Once the vehicle has
 * reported its battery, only battery reports refill it.
 */
public final class FlightTracker {

    /** In m/s. A slower vehicle is standing. If it reports no speed, it must also have moved under the metres below. */
    private static final double STANDING_SPEED = 0.2;

    private static final double STANDING_DISTANCE = 3;

    /** In matching a report to the route, a velocity error counts as the distance that it makes in these seconds. */
    private static final double VELOCITY_WEIGHT = 4;

    /** A delay counts as the distance flown in that time at this share of full speed. */
    private static final double DELAY_WEIGHT = 0.3;

    /** A vehicle is on its route within the pad radius plus this share of what it can fly between two reports. */
    private static final double DRIFT_SHARE = 0.25;

    private static final double MAX_DRIFT_SECONDS = 300;

    /** A position from which the way home takes more steps is refused. */
    private static final double MAX_STEPS_HOME = 1e6;

    private final Patrol patrol;
    private final Airspace airspace;
    private final ShiftSchedule shift;
    private final HoldingAreas holdingAreas;
    private final Coordinate base;

    public FlightTracker(Airspace airspace, ShiftSchedule shift, HoldingAreas holdingAreas) {
        patrol = airspace.patrol;
        this.airspace = airspace;
        this.shift = shift;
        this.holdingAreas = holdingAreas;
        base = airspace.baseProblem == null ? airspace.home : Airspace.BASE;
    }

    /** Applies the {@code reports} to the last flight. A vehicle that has never reported starts at {@code time}. */
    public Flight update(@Nullable Flight last, List<AcceptedPosition> reports, double time) {
        Flight flight = last == null
                ? new Flight(patrol.base(), ShiftProgress.waiting(base, time), List.of(), 0)
                : adaptToPatrol(last, time);
        for (AcceptedPosition report : reports) {
            flight = applyReport(flight.with(applyClockStep(flight.progress(), report.clockStep())), report.position());
        }
        return flight;
    }

    /** Whether the vehicle is standing on the pad, or is assumed to be. */
    public boolean isLanded(ShiftProgress progress) {
        return progress.pose().speed() < STANDING_SPEED
                && progress.pose().place().distance(base) <= Patrol.PAD_RADIUS;
    }

    /** Keeps what is still valid of a flight that may have been planned for another spec. */
    private Flight adaptToPatrol(Flight last, double time) {
        ShiftProgress old = last.progress().withReportedBattery(patrol.endurance());
        ShiftProgress waiting = ShiftProgress.waiting(base, time);
        if (last.base().equals(patrol.base())) {
            return last.with(old.isReported() ? old : waiting);
        }
        LocalProjection before = new LocalProjection(last.base());
        LonLat vehicle = before.toDegrees(old.pose().place().x, old.pose().place().y);
        boolean isNear = old.isReported() && airspace.projection.distanceTo(vehicle) <= 2 * patrol.range();
        if (!isNear && old.emptyAt().isEmpty()) {
            return new Flight(patrol.base(), waiting, List.of(), 0);
        }
        ShiftProgress kept = new ShiftProgress(
                waiting.pose(), old.time(), true, old.time(), old.takeOff(), old.emptyAt(), FlownTrack.EMPTY);
        return new Flight(patrol.base(), isNear ? reproject(old, before, vehicle) : kept, List.of(), 0);
    }

    /** Converts progress from the projection about another base to this one. */
    private ShiftProgress reproject(ShiftProgress old, LocalProjection before, LonLat vehicle) {
        UnaryOperator<Coordinate> moved = place -> airspace.projection.toMetres(before.toDegrees(place.x, place.y));
        double turn = airspace.projection.toAngle(0, vehicle) - before.toAngle(0, vehicle);
        Pose was = old.pose();
        Pose pose = new Pose(moved.apply(was.place()), was.angle() + turn, was.speed());
        List<Coordinate> places = old.flown().places().stream().map(moved).toList();
        FlownTrack flown = new FlownTrack(places, old.flown().seconds());
        return new ShiftProgress(pose, old.time(), true, old.shiftStart(), old.takeOff(), old.emptyAt(), flown);
    }

    /**
     * Shifts the times by a step of the vehicle's clock. A report dated far ahead looks like the end of a long silence,
     * and so like a fresh sortie. If the clock is then set back, the battery is unknown and counts as empty.
     */
    private ShiftProgress applyClockStep(ShiftProgress old, double step) {
        double away = old.pose().place().distance(base);
        boolean isBatteryUnknown = -step > patrol.maxSilence()
                && away > Patrol.PAD_RADIUS
                && old.time() - old.takeOff() <= away / patrol.speed() + 1e-3;
        return (isBatteryUnknown ? old.withTakeOff(old.time() - patrol.endurance()) : old).withTimesLaterBy(step);
    }

    /** The flight as of {@code report}, which is no older than the last. */
    private Flight applyReport(Flight flight, Position report) {
        Coordinate place = locate(report);
        double now = report.time();
        ShiftProgress old = flight.progress();
        boolean hasLanded = hasLanded(report, place, old);
        double minSecondsAway = hasLanded ? 0 : place.distance(base) / patrol.speed();
        double elapsed = now - old.time();
        boolean isNewShift = old.isReported()
                ? elapsed > patrol.maxSilence() && (hasLanded || couldPassBase(old, place, elapsed))
                : hasLanded || flight.sorties().isEmpty() || elapsed < minSecondsAway || elapsed > patrol.duration();
        if (isNewShift || (hasLanded && old.flown().places().isEmpty())) {
            old = ShiftProgress.waiting(base, now - minSecondsAway);
            elapsed = minSecondsAway;
        }

        SampledPath straight = new SampledPath(List.of(old.pose().place(), place), Math.max(elapsed, 1e-3));
        SampledPath route = flight.sorties().isEmpty() ? straight : SampledPath.join(flight.sorties());
        int index = closestSample(route, pose(report, place, route.poseAt(0)), report, elapsed);
        double tolerance = Patrol.PAD_RADIUS + DRIFT_SHARE * patrol.speed() * Math.min(elapsed, MAX_DRIFT_SECONDS);
        boolean isOnRoute = route.places().get(index).distance(place) <= tolerance;

        // Drops the sorties whose end the vehicle has passed, each of which counts as a recharge.
        List<SampledPath> ahead = new ArrayList<>(flight.sorties());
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
            takeOff = Math.min(old.time() + recharge * route.dt(), now - minSecondsAway);
        }
        if (!ahead.isEmpty() && hasLanded && 2 * (index - passed) > ahead.get(0).steps()) {
            ahead.remove(0);
        } else if (!ahead.isEmpty() && !hasLanded) {
            ahead.set(0, ahead.get(0).from(index - passed));
        }
        takeOff = hasLanded ? now : takeOff;
        boolean isOver = takeOff > old.takeOff() && shift.isOver(old.shiftStart(), takeOff);
        boolean hasStayed = hasLanded && old.pose().place().distance(place) <= Patrol.PAD_RADIUS && index < 2;

        DoubleFunction<Coordinate> path =
                isOnRoute ? alongRoute(route, index, old, place) : share -> straight.at(share * straight.seconds());
        var flown = isOver ? FlownTrack.EMPTY : old.flown().plus(hasStayed ? 0 : elapsed, path, patrol.duration());
        Pose pose = pose(report, place, hasLanded ? new Pose(place, Double.NaN, 0) : route.poseAt(index));
        OptionalDouble emptyAt = emptyAt(report, flight.progress(), hasLanded);
        var progress = new ShiftProgress(pose, now, true, isOver ? takeOff : old.shiftStart(), takeOff, emptyAt, flown)
                .withReportedBattery(patrol.endurance());
        return new Flight(flight.base(), progress, isOver ? List.of() : ahead, flight.w2());
    }

    private OptionalDouble emptyAt(Position report, ShiftProgress old, boolean hasLanded) {
        OptionalDouble battery = report.battery();
        if (battery.isPresent()) {
            return OptionalDouble.of(report.time() + Math.min(patrol.endurance(), battery.getAsDouble()));
        }
        return hasLanded && old.isBatteryInDoubt() ? OptionalDouble.empty() : old.emptyAt();
    }

    /** Whether there was time to fly from the last report to base, round all zones, and on to {@code place}. */
    private boolean couldPassBase(ShiftProgress old, Coordinate place, double seconds) {
        return !old.isBatteryInDoubt()
                && distanceHome(old.pose().place()) + distanceHome(place) <= seconds * patrol.speed();
    }

    private double distanceHome(Coordinate place) {
        boolean isCutOff = holdingAreas.isCutOff(place);
        return isCutOff ? Double.POSITIVE_INFINITY : PathFinder.length(place, airspace.shortestPath(place, base));
    }

    /** Beside a closed base, a vehicle at rest may be holding in the air, so it must be at the base itself. */
    private boolean hasLanded(Position report, Coordinate place, ShiftProgress old) {
        boolean isOnPad = isStanding(report, place, old) && airspace.baseProblem == null;
        return place.distance(base) <= (isOnPad ? Patrol.PAD_RADIUS : Airspace.BASE_TOLERANCE);
    }

    private static boolean isStanding(Position report, Coordinate place, ShiftProgress old) {
        double moved = old.pose().place().distance(place);
        return report.speed().isPresent()
                ? report.speed().getAsDouble() < STANDING_SPEED
                : moved < Math.min(STANDING_DISTANCE, STANDING_SPEED * (report.time() - old.time()));
    }

    private Coordinate locate(Position report) {
        double distance = airspace.projection.distanceTo(report.place());
        double max = Math.min(0.9 * LocalProjection.MAX_DISTANCE, MAX_STEPS_HOME * patrol.speed() * shift.limits.dt());
        if (distance > max) {
            String problem = "the position is " + Airspace.formatLength(distance) + " from base, too far to plan a"
                    + " way home; check that lon and lat are not swapped, and that the vehicle has a fix";
            throw new InputException(Code.BAD_UPDATE, problem);
        }
        return airspace.projection.toMetres(report.place());
    }

    /** Takes what the report omits from {@code expected}. A vehicle at rest without a heading may leave any way. */
    private Pose pose(Position report, Coordinate place, Pose expected) {
        double speed = Math.min(patrol.speed(), report.speed().orElse(expected.speed()));
        double angle = report.heading().isPresent()
                ? airspace.projection.toAngle(report.heading().getAsDouble(), report.place())
                : speed == 0 ? Double.NaN : expected.angle();
        return new Pose(place, angle, speed);
    }

    /** The index of the route's sample that best matches the report in position, velocity and time. */
    private int closestSample(SampledPath route, Pose pose, Position report, double elapsed) {
        double velocityWeight = report.heading().isPresent() && report.speed().isPresent() ? VELOCITY_WEIGHT : 0;
        Coordinate velocity = pose.velocity();
        int best = 0;
        double minCost = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= route.steps(); i++) {
            double cost = route.places().get(i).distance(pose.place())
                    + DELAY_WEIGHT * patrol.speed() * Math.abs(i * route.dt() - elapsed);
            if (cost < minCost) {
                cost += velocityWeight * route.poseAt(i).velocity().distance(velocity);
                best = cost < minCost ? i : best;
                minCost = Math.min(minCost, cost);
            }
        }
        return best;
    }

    /** The route up to {@code index}, offset linearly so that it leads from the last report to {@code place}. */
    private static DoubleFunction<Coordinate> alongRoute(
            SampledPath route, int index, ShiftProgress old, Coordinate place) {
        var planned = new LineSegment(route.places().get(0), route.places().get(index));
        LineSegment actual = new LineSegment(old.pose().place(), place);
        return share -> {
            Coordinate on = route.at(share * index * route.dt());
            Coordinate from = planned.pointAlong(share);
            Coordinate to = actual.pointAlong(share);
            return new Coordinate(on.x + to.x - from.x, on.y + to.y - from.y);
        };
    }
}
