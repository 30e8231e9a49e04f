package io.meander.patrol.motion;

import org.locationtech.jts.geom.Coordinate;

/**
 * Where a vehicle is and how it moves, in metres and seconds. The angle is in radians, anticlockwise from east. It is
 * NaN for a vehicle that has not set off, and may do so in any direction.
 */
public record Pose(Coordinate place, double angle, double speed) {
    /** The pose at {@code from} of a vehicle that reaches {@code to} in {@code seconds}. */
    public static Pose between(Coordinate from, Coordinate to, double seconds) {
        return new Pose(from, StrictMath.atan2(to.y - from.y, to.x - from.x), from.distance(to) / seconds);
    }

    public Coordinate ahead(double distance) {
        return new Coordinate(place.x + distance * StrictMath.cos(angle), place.y + distance * StrictMath.sin(angle));
    }

    public Coordinate velocity() {
        return Double.isNaN(angle) ? new Coordinate(0, 0) : new Pose(new Coordinate(0, 0), angle, 0).ahead(speed);
    }

    /** The angle to turn by in order to face {@code goal}, from −π to π. */
    public double turnTo(Coordinate goal) {
        return Math.IEEEremainder(between(place, goal, 1).angle - angle, 2 * Math.PI);
    }
}
