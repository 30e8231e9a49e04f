package io.meander.patrol.planning;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.KinematicBounds;
import io.meander.curve.NewtonProjector;
import io.meander.curve.Polyline;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.geometry.PathFinder;
import io.meander.patrol.motion.MotionLimits;
import io.meander.patrol.motion.Pose;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** The projection step for one sortie: moves its sites to free points near their targets that can be passed on time. */
record SiteProjector(Airspace airspace, double step, double bend) {
    /** The share of full speed to plan with. The rest pays for turns and detours, and makes up for drift. */
    static final double CRUISE_SHARE = 0.92;

    /** The angle that the vehicle can turn between two sites at least, in radians. With less it cannot follow them. */
    static final double TURN_PER_INTERVAL = 2.4;

    /** The largest second difference of sites, as a share of the longest step. More forces slow turns. */
    private static final double MAX_BEND_SHARE = 1.2;

    private static final int PROJECTION_ROUNDS = 8;

    /** Passes that shorten steps above {@link #STEP_TOLERANCE} times their allowed length, which turns reduce. */
    private static final int TIGHTENING_PASSES = 4;

    private static final double STEP_TOLERANCE = 1.05;
    private static final double MIN_STEP_SHARE = 0.25;

    static SiteProjector of(Airspace airspace, MotionLimits limits, double interval) {
        double step = CRUISE_SHARE * limits.speed() * interval;
        double bend = Math.min(MAX_BEND_SHARE * step, limits.accel() * interval * interval / 2);
        return new SiteProjector(airspace, step, bend);
    }

    /** The new sites between {@code start} and home. Each moves towards its target, but across no obstacle. */
    List<Coordinate> moveSites(Coordinate start, List<Coordinate> sites, List<Coordinate> targets) {
        List<Coordinate> path = new ArrayList<>(targets);
        path.add(airspace.home);
        List<Integer> order = SiteReordering.order(path, airspace.pathFinder, step);
        List<Coordinate> ordered = new ArrayList<>(List.of(start));
        order.forEach(site -> ordered.add(path.get(site)));
        List<Coordinate> goals = sites.isEmpty() ? ordered : project(ordered);
        List<Coordinate> places = new ArrayList<>();
        for (int k = 0; k < sites.size(); k++) {
            places.add(airspace.pathFinder.moveTowards(sites.get(order.get(k)), goals.get(k + 1)));
        }
        tighten(places);
        return places;
    }

    /** Projects a path approximately on the speed and acceleration bounds, keeping its ends and ignoring obstacles. */
    private List<Coordinate> project(List<Coordinate> path) {
        Envelope box = new Envelope();
        path.forEach(box::expandToInclude);
        box.expandBy(step);
        Polyline target = new Polyline(
                path.stream().mapToDouble(place -> place.x - box.getMinX()).toArray(),
                path.stream().mapToDouble(place -> place.y - box.getMinY()).toArray());
        int last = target.count() - 1;
        double longest = Math.max(step, 1.001 * path.get(0).distance(path.get(last)) / last);
        List<PinnedPoint> pins = List.of(
                new PinnedPoint(0, target.x[0], target.y[0]), new PinnedPoint(last, target.x[last], target.y[last]));
        var bounds = new KinematicBounds(box.getWidth(), box.getHeight(), longest, bend);
        var set = new CurveConstraints(last + 1, bounds, false, false, pins, null);
        Polyline curve = target.copy();
        double[] multipliers = new double[NewtonProjector.MULTIPLIERS * (last + 1)];
        new NewtonProjector(set).approach(target, curve, multipliers, PROJECTION_ROUNDS);
        List<Coordinate> projected = new ArrayList<>();
        for (int k = 0; k <= last; k++) {
            projected.add(new Coordinate(curve.x[k] + box.getMinX(), curve.y[k] + box.getMinY()));
        }
        return projected;
    }

    /** Pulls two sites together if the path between them is too long, or they would slide down both sides of a wall. */
    private void tighten(List<Coordinate> places) {
        int[] lastMoved = new int[places.size()];
        for (int pass = 0; pass < TIGHTENING_PASSES; pass++) {
            for (int k = 1; k < places.size(); k++) {
                if (Math.max(lastMoved[k - 1], lastMoved[k]) < pass) {
                    continue;
                }
                List<Coordinate> points = new ArrayList<>(places.subList(k - 1, k));
                points.addAll(airspace.pathFinder.shortestPath(places.get(k - 1), places.get(k)));
                double length = PathFinder.length(points.get(0), points);
                double allowed = step * Math.max(MIN_STEP_SHARE, 1 - totalTurn(points) / TURN_PER_INTERVAL);
                if (length > STEP_TOLERANCE * allowed) {
                    LengthIndexedLine line = new LengthIndexedLine(Geometries.line(points));
                    places.set(k - 1, airspace.pathFinder.nearestInCore(line.extractPoint((length - allowed) / 2)));
                    places.set(k, airspace.pathFinder.nearestInCore(line.extractPoint((length + allowed) / 2)));
                    lastMoved[k - 1] = pass + 1;
                    lastMoved[k] = pass + 1;
                }
            }
        }
    }

    private static double totalTurn(List<Coordinate> points) {
        double angle = 0;
        for (int k = 2; k < points.size(); k++) {
            Pose along = Pose.between(points.get(k - 2), points.get(k - 1), 1);
            angle += Math.abs(new Pose(points.get(k - 1), along.angle(), 0).turnTo(points.get(k)));
        }
        return angle;
    }
}
