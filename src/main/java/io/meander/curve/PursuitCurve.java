package io.meander.curve;

/**
 * The track of a vehicle with constant speed and a bounded turn that chases a point moving along a target curve. It
 * cuts corners where the target is faster, and loops where that is slower. It always keeps one turning circle inside
 * the domain. So if such a circle fits, the track is admissible except for closure, pins and the mean.
 */
final class PursuitCurve {
    /** In radians per step. It applies even without a bound on the turn, or the track would step back and forth. */
    private static final double MAX_TURN = 2;

    private final KinematicBounds bounds;
    private final double step;
    private final double turn;
    private final double radius;
    private double x;
    private double y;
    private double heading;

    private PursuitCurve(CurveConstraints constraints, double turnShare) {
        bounds = constraints.bounds();
        step = bounds.maxStep();
        turn = turnShare * Math.min(MAX_TURN, constraints.maxTurn());
        radius = 0.5 * step / StrictMath.sin(turn / 2);
    }

    /** The track that chases {@code target}, using the share {@code turnShare} of the sharpest admissible turn. */
    static Polyline chase(Polyline target, CurveConstraints constraints, double turnShare) {
        return new PursuitCurve(constraints, turnShare).chase(target);
    }

    private Polyline chase(Polyline target) {
        int last = target.count() - 1;
        int lead = (int) Math.min(last, Math.ceil(radius / step));
        placeAtStart(target, lead);
        Polyline track = new Polyline(target.count());
        for (int i = 0; i <= last; i++) {
            track.x[i] = x;
            track.y[i] = y;
            int ahead = Math.min(last, i + lead);
            double bearing = StrictMath.atan2(target.y[ahead] - y, target.x[ahead] - x);
            steer(Math.max(-turn, Math.min(turn, Math.IEEEremainder(bearing - heading, 2 * Math.PI))));
        }
        return track;
    }

    /** Starts as near to the target as leaves room for a circle. */
    private void placeAtStart(Polyline target, int lead) {
        x = target.x[0];
        y = target.y[0];
        heading = StrictMath.atan2(target.y[lead] - y, target.x[lead] - x);
        int side = overhang(x, y, heading, 1) <= overhang(x, y, heading, -1) ? 1 : -1;
        double shiftX = shiftInside(centreX(x, heading, side), bounds.width());
        y += shiftInside(centreY(y, heading, side), bounds.height());
        x += shiftX;
    }

    private void steer(double wanted) {
        double course = heading + wanted;
        double toX = x + step * StrictMath.cos(course);
        double toY = y + step * StrictMath.sin(course);
        double left = overhang(x, y, heading, 1);
        double right = overhang(x, y, heading, -1);
        double after = Math.min(overhang(toX, toY, course, 1), overhang(toX, toY, course, -1));
        heading = after <= Math.min(left, right) ? course : heading + (left <= right ? turn : -turn);
        x += step * StrictMath.cos(heading);
        y += step * StrictMath.sin(heading);
    }

    /** How far the turning circle on one side, after a step to (atX, atY), is from lying in the domain. */
    private double overhang(double atX, double atY, double course, int side) {
        return Math.abs(shiftInside(centreX(atX, course, side), bounds.width()))
                + Math.abs(shiftInside(centreY(atY, course, side), bounds.height()));
    }

    private double centreX(double atX, double course, int side) {
        return atX + radius * StrictMath.cos(course + side * (Math.PI + turn) / 2);
    }

    private double centreY(double atY, double course, int side) {
        return atY + radius * StrictMath.sin(course + side * (Math.PI + turn) / 2);
    }

    private double shiftInside(double centre, double extent) {
        double room = Math.min(radius, extent / 2);
        return Math.max(room, Math.min(extent - room, centre)) - centre;
    }
}
