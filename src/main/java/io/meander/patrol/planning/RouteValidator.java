package io.meander.patrol.planning;

import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.motion.MotionLimits;
import io.meander.patrol.motion.Pose;
import io.meander.patrol.motion.SampledPath;
import io.meander.patrol.tracking.ShiftProgress;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** Rounds a route to degrees, checks the rounded route against all bounds, and collects its warnings. */
final class RouteValidator {

    /** Rounding may move a point by this share of the tightest bound. {@link MotionLimits} leaves more to spare. */
    private static final double ROUNDING_SHARE = 1e-3;

    private static final int MIN_DECIMALS = 7;
    private static final int MAX_DECIMALS = 13;

    private final Patrol patrol;
    private final Airspace airspace;
    private final PreparedGeometry free;

    record ValidatedRoute(
            List<SampledPath> sorties, List<LonLat> places, List<Integer> recharges, List<Warning> warnings) {
        double dt() {
            return sorties.get(0).dt();
        }

        double firstSortieSeconds() {
            return sorties.get(0).seconds();
        }
    }

    RouteValidator(Airspace airspace) {
        patrol = airspace.patrol;
        this.airspace = airspace;
        free = PreparedGeometryFactory.prepare(airspace.free.shape);
    }

    /** Throws an {@link IllegalStateException} at a violation that the vehicle's state does not explain, a bug. */
    ValidatedRoute validate(List<SampledPath> sorties, ShiftProgress progress) {
        SampledPath route = SampledPath.join(sorties);
        double scale = Math.pow(10, decimals(route.places(), route.dt()));
        List<LonLat> places = new ArrayList<>(route.places().size());
        List<Coordinate> rounded = new ArrayList<>(route.places().size());
        for (Coordinate place : route.places()) {
            LonLat exact = airspace.projection.toDegrees(place.x, place.y);
            places.add(new LonLat(Math.rint(exact.lon() * scale) / scale, Math.rint(exact.lat() * scale) / scale));
            rounded.add(airspace.projection.toMetres(places.get(places.size() - 1)));
        }
        checkMotion(rounded, route.dt());

        List<Integer> recharges = new ArrayList<>(Airspace.isAtBase(rounded.get(0)) ? List.of(0) : List.of());
        List<Warning> warnings = new ArrayList<>();
        int first = 0;
        for (SampledPath sortie : sorties) {
            int last = first + sortie.steps();
            double battery = first == 0 ? progress.batteryLeft(patrol.endurance()) : patrol.endurance();
            List<Warning> violations = findViolations(rounded.subList(first, last + 1), sortie.seconds(), battery);
            if (!violations.isEmpty() && !(first == 0 && progress.isReported())) {
                throw inadmissible("a sortie from " + first + ": " + violations);
            }
            warnings.addAll(violations);
            if (Airspace.isAtBase(airspace.home)) {
                recharges.add(last);
            }
            first = last;
        }
        return new ValidatedRoute(sorties, places, recharges, warnings);
    }

    /** The route of a vehicle that is to stay on the ground at {@code place}. */
    ValidatedRoute standing(Coordinate place, double dt) {
        LonLat degrees = airspace.projection.toDegrees(place.x, place.y);
        SampledPath sortie = new SampledPath(List.of(place, place), dt);
        List<Integer> recharges = Airspace.isAtBase(place) ? List.of(0, 1) : List.of();
        return new ValidatedRoute(List.of(sortie), List.of(degrees, degrees), recharges, List.of());
    }

    private int decimals(List<Coordinate> places, double dt) {
        double tightest = Math.min(patrol.maxAccel() * dt * dt, 0.1 * patrol.speed() * dt);
        double turn = Math.min(1, Math.toRadians(patrol.maxYawRate()) * dt);
        for (int i = 0; i + 1 < places.size(); i++) {
            tightest = Math.min(tightest, turn * places.get(i).distance(places.get(i + 1)));
        }
        double needed = Math.ceil(Math.log10(LonLat.MAX_METRES_PER_DEGREE / (ROUNDING_SHARE * tightest)));
        return (int) Math.max(MIN_DECIMALS, Math.min(MAX_DECIMALS, needed));
    }

    private void checkMotion(List<Coordinate> places, double dt) {
        for (int i = 1; i < places.size(); i++) {
            Pose in = Pose.between(places.get(i - 1), places.get(i), dt);
            checkBound("speed", i, in.speed(), patrol.speed());
            if (i + 1 < places.size()) {
                Pose out = Pose.between(places.get(i), places.get(i + 1), dt);
                checkBound("acceleration", i, in.velocity().distance(out.velocity()) / dt, patrol.maxAccel());
                double turn = Math.IEEEremainder(out.angle() - in.angle(), 2 * Math.PI);
                checkBound("yaw rate", i, Math.toDegrees(Math.abs(turn)) / dt, patrol.maxYawRate());
            }
        }
    }

    private List<Warning> findViolations(List<Coordinate> sortie, double seconds, double battery) {
        Geometry line = Geometries.line(sortie);
        List<Warning> violations = new ArrayList<>();
        if (!free.containsProperly(line)) {
            Geometry start = Geometries.point(line.getCoordinate());
            if (line.intersects(airspace.keepOut)) {
                boolean isInside = start.intersects(airspace.keepOut);
                String where =
                        isInside ? "in a no-fly zone or its clearance" : "too near a no-fly zone to keep clear of it";
                violations.add(
                        new Warning(WarningCode.NO_FLY_ZONE, "the vehicle is " + where + "; the route leads out"));
            }
            double outside = airspace.area == null ? 0 : airspace.area.distance(start);
            if (violations.isEmpty() || (airspace.area != null && !airspace.area.covers(line))) {
                String problem = outside > 0
                        ? "the vehicle is " + Airspace.formatLength(outside) + " outside the area"
                        : "the vehicle cannot stay inside the area from where it is";
                violations.add(new Warning(WarningCode.OUTSIDE_AREA, problem + "; the route leads back"));
            }
        }
        if (seconds > battery) {
            String goal = Airspace.isAtBase(airspace.home) ? "home" : "to where the vehicle can hold";
            String reason = "the quickest way " + goal + " takes " + (long) Math.ceil(seconds)
                    + " s, and the battery has " + (long) Math.max(0, battery) + " s left";
            violations.add(new Warning(WarningCode.LOW_BATTERY, reason));
        }
        return violations;
    }

    private static void checkBound(String what, int index, double value, double bound) {
        if (!(value <= bound)) {
            throw inadmissible("the " + what + " at " + index + " is " + value + ", above " + bound);
        }
    }

    private static IllegalStateException inadmissible(String fault) {
        return new IllegalStateException("the route is not admissible: " + fault);
    }
}
