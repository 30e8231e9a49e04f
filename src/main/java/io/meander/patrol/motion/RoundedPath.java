package io.meander.patrol.motion;

import io.meander.patrol.geometry.PathFinder;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A polyline whose corners are rounded to arcs, as widely as their edges and the nearest border allow. It is divided
 * into short sections with a speed limit each. Within those limits, the chords between samples stay in the region too.
 */
final class RoundedPath {
    /** The shares of an edge's border distance that an arc may cut off a corner, and a step off the arc. */
    private static final double ARC_ROOM = 0.5;

    private static final double STEP_ROOM = 0.3;

    /** A sharper corner, in radians, is split in two. Its arc would shrink to nothing as the turn nears π. */
    private static final double HAIRPIN_ANGLE = 2.6;

    /** The longest section, as a share of the braking distance. Longer ones waste acceleration. */
    private static final double MAX_SECTION_SHARE = 0.1;

    /** An edge shorter than this share of the next one's border distance is dropped, as it would halt the vehicle. */
    private static final double SLIVER_SHARE = 0.05;

    /** In metres. A shorter edge has no reliable direction. */
    private static final double MIN_EDGE = 1e-6;

    /** In metres. A corner nearer to the end would be turned in steps that are too fine for degrees to express. */
    private static final double MIN_LAST_EDGE = 0.005;

    /**
     * A straight line or a circular arc, with a positive curvature to the left. {@code due} is the second at which its
     * leg should end. A leg ends in the middle of an arc.
     */
    record PathSection(Coordinate start, double angle, double length, double curvature, double speedLimit, double due) {
        Coordinate at(double distance) {
            double half = curvature * distance / 2;
            double chord = half == 0 ? distance : distance * StrictMath.sin(half) / half;
            return new Pose(start, angle + half, 0).ahead(chord);
        }
    }

    /** A corner of a path. The corners that lead to one goal form a leg, and share the second at which it is due. */
    record TimedCorner(Coordinate place, double due) {}

    /** @param room its distance from the border, capped where more makes no difference */
    private record PolylineEdge(Coordinate from, double angle, double length, double room, double due) {}

    final List<PathSection> sections = new ArrayList<>();

    private final MotionLimits limits;
    private final PathFinder pathFinder;
    private final List<PolylineEdge> edges = new ArrayList<>();

    /** The first of {@code waypoints} must not be at the start. */
    RoundedPath(Coordinate start, List<TimedCorner> waypoints, MotionLimits limits, PathFinder pathFinder) {
        this.limits = limits;
        this.pathFinder = pathFinder;
        Coordinate at = start;
        Coordinate end = waypoints.get(waypoints.size() - 1).place();
        for (int k = 0; k < waypoints.size(); k++) {
            TimedCorner next = waypoints.get(k);
            boolean isNeedless = !edges.isEmpty()
                    && k + 1 < waypoints.size()
                    && (isSliver(at, next, waypoints.get(k + 1)) || next.place().distance(end) < MIN_LAST_EDGE);
            if (at.distance(next.place()) > MIN_EDGE && !isNeedless) {
                connect(at, next);
                at = next.place();
            }
        }
        double taken = 0;
        for (int k = 0; k < edges.size(); k++) {
            PolylineEdge edge = edges.get(k);
            double turn = turn(k + 1);
            double radius = turn == 0 ? 0 : radius(k + 1);
            double tangent = radius * tangentPerRadius(k + 1);
            Pose origin = new Pose(edge.from, edge.angle, 0);
            double straight = edge.length - taken - tangent;
            addSubdivided(new PathSection(origin.ahead(taken), edge.angle, straight, 0, limits.speed(), edge.due));
            if (turn != 0) {
                double half = radius * Math.abs(turn) / 2;
                double curvature = Math.signum(turn) / radius;
                double limit = speedLimit(k + 1, radius);
                var in = new PathSection(
                        origin.ahead(edge.length - tangent), edge.angle, half, curvature, limit, edge.due);
                double nextDue = edges.get(k + 1).due;
                addSubdivided(in);
                addSubdivided(new PathSection(in.at(half), edge.angle + turn / 2, half, curvature, limit, nextDue));
            }
            taken = tangent;
        }
    }

    /** The direction in which it ends. */
    double lastAngle() {
        return edges.get(edges.size() - 1).angle;
    }

    private boolean isSliver(Coordinate from, TimedCorner to, TimedCorner after) {
        double minRoom = from.distance(to.place()) / SLIVER_SHARE;
        return minRoom < pathFinder.margin
                && minRoom < pathFinder.region.borderDistance(to.place(), after.place(), pathFinder.margin);
    }

    private void connect(Coordinate from, TimedCorner to) {
        PolylineEdge edge = edge(from, to);
        PolylineEdge last = edges.isEmpty() ? edge : edges.get(edges.size() - 1);
        double turn = angleBetween(last, edge);
        if (Math.abs(turn) > HAIRPIN_ANGLE) {
            double width = Math.min(Math.min(last.room, edge.room) / 2, Math.min(last.length, edge.length));
            Coordinate aside = new Pose(from, last.angle + Math.copySign(Math.PI / 2, turn), 0).ahead(width / 2);
            edges.add(edge(from, new TimedCorner(aside, to.due())));
            edge = edge(aside, to);
        }
        edges.add(edge);
    }

    private PolylineEdge edge(Coordinate from, TimedCorner to) {
        Pose pose = Pose.between(from, to.place(), 1);
        double length = from.distance(to.place());
        double dt = limits.dt();
        double cap = Math.max(
                Math.max(pathFinder.margin, length / 2), dt * Math.min(limits.speed(), limits.accel() * dt / 2));
        double room = pathFinder.region.borderDistance(from, to.place(), cap);
        return new PolylineEdge(from, pose.angle(), length, room > 0 ? room : pathFinder.margin / 2, to.due());
    }

    private static double angleBetween(PolylineEdge in, PolylineEdge out) {
        return Math.IEEEremainder(out.angle - in.angle, 2 * Math.PI);
    }

    /** Corner k is where edge k begins. The ends are corners without a turn. */
    private double turn(int corner) {
        return corner == 0 || corner == edges.size() ? 0 : angleBetween(edges.get(corner - 1), edges.get(corner));
    }

    /** How much of each edge a corner's arc takes, per metre of radius. */
    private double tangentPerRadius(int corner) {
        return StrictMath.tan(Math.abs(turn(corner)) / 2);
    }

    /** The largest radius that fits a corner. Two corners divide an edge so that it gives both the same radius. */
    private double radius(int corner) {
        PolylineEdge in = edges.get(corner - 1);
        PolylineEdge out = edges.get(corner);
        double slope = tangentPerRadius(corner);
        double fitsIn = in.length / (tangentPerRadius(corner - 1) + slope);
        double fitsOut = out.length / (slope + tangentPerRadius(corner + 1));
        double depth = 1 - 1 / Math.sqrt(1 + slope * slope);
        return Math.min(Math.min(fitsIn, fitsOut), ARC_ROOM * Math.min(in.room, out.room) / depth);
    }

    /** The highest speed on a corner's arc. A step of length s lies s² / 8r inside it, and may reach farther edges. */
    private double speedLimit(int corner, double radius) {
        double room = Double.POSITIVE_INFINITY;
        double step = limits.maxSpeedAt(radius) * limits.dt();
        for (int direction = -1; direction <= 1; direction += 2) {
            double left = 2 * step + radius * tangentPerRadius(corner);
            for (int k = corner + Math.min(0, direction); left > 0 && k >= 0 && k < edges.size(); k += direction) {
                room = Math.min(room, edges.get(k).room);
                left -= edges.get(k).length;
            }
        }
        return Math.min(step, Math.sqrt(8 * radius * STEP_ROOM * room)) / limits.dt();
    }

    private void addSubdivided(PathSection whole) {
        if (whole.length < MIN_EDGE * MIN_EDGE) {
            return;
        }
        double longest = MAX_SECTION_SHARE * limits.brakingDistance(limits.speed());
        int count = (int) Math.min(200, Math.max(whole.curvature == 0 ? 4 : 1, Math.ceil(whole.length / longest)));
        double done = 0;
        for (int k = 1; k <= count; k++) {
            double share = (double) k / count;
            double until = whole.length * share * share * (3 - 2 * share); // speeds change most near the ends
            double angle = whole.angle + whole.curvature * done;
            sections.add(
                    new PathSection(whole.at(done), angle, until - done, whole.curvature, whole.speedLimit, whole.due));
            done = until;
        }
    }
}
