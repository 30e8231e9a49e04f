package io.meander.patrol.motion;

import io.meander.patrol.Patrol;
import java.util.List;

/**
 * Limits on continuous motion which ensure that its samples, {@code dt} apart, satisfy a patrol's bounds.
 *
 * <p>A step is at most the speed times dt, and a second difference at most the acceleration times dt². But the angle
 * between two steps is the yaw rate times dt only at constant speed, since a step's direction is biased towards its
 * faster end. So the factor by which the speed changes in one step is limited too. The yaw rate is in rad/s.
 */
public record MotionLimits(double speed, double accel, double yawRate, double dt) {
    /** The logarithm of that factor. Two steps then turn by up to a sixth of this more than the yaw rate allows. */
    private static final double MAX_LOG_SPEED_CHANGE = 0.7;

    /** The shares of the patrol's bounds that are used. The rest absorbs that bias, and rounding. */
    private static final double SPEED_SHARE = 0.999;

    private static final double ACCEL_SHARE = 0.98;
    private static final double YAW_SHARE = 0.85;

    /** In radians per step. With more, straight steps would no longer resemble the path. */
    private static final double MAX_TURN_PER_STEP = 1.2;

    /** The share of the acceleration that a turn may take. At 1 the vehicle could not brake in one. */
    private static final double LATERAL_SHARE = 0.9;

    public static MotionLimits of(Patrol patrol, double dt) {
        double yawRate = YAW_SHARE * Math.min(Math.toRadians(patrol.maxYawRate()), MAX_TURN_PER_STEP / dt);
        return new MotionLimits(SPEED_SHARE * patrol.speed(), ACCEL_SHARE * patrol.maxAccel(), yawRate, dt);
    }

    /** The total duration of sorties with these numbers of steps. */
    public double seconds(List<Integer> steps) {
        return dt * steps.stream().mapToLong(count -> count).sum();
    }

    /** The highest speed on a circle. */
    double maxSpeedAt(double radius) {
        return Math.min(speed, Math.min(Math.sqrt(LATERAL_SHARE * accel * radius), yawRate * radius));
    }

    /** The smallest turning radius at a speed. */
    double minRadiusAt(double velocity) {
        return Math.max(velocity * velocity / (LATERAL_SHARE * accel), velocity / yawRate);
    }

    /** A straight distance that is surely enough to slow from {@code velocity} to a crawl. */
    double brakingDistance(double velocity) {
        return velocity * (velocity / accel + dt / MAX_LOG_SPEED_CHANGE);
    }

    /** The highest speed {@code length} metres before or after {@code velocity}, if speed is linear in the distance. */
    double maxSpeedAfter(double velocity, double length, double curvature) {
        double max = Math.min(velocity + MAX_LOG_SPEED_CHANGE * length / dt, solveSpeed(velocity, accel * length));
        return curvature == 0 ? max : Math.min(max, solveSpeed(velocity, tangentialAccel(max, curvature) * length));
    }

    /** The lowest speed after braking from {@code velocity} over {@code length} metres, or zero. */
    double minSpeedAfter(double velocity, double length, double curvature) {
        double lossPerMetre = Math.min(MAX_LOG_SPEED_CHANGE / dt, tangentialAccel(velocity, curvature) / velocity);
        return Math.max(0, velocity - length * lossPerMetre);
    }

    /** Solves v (v − velocity) = work, since the acceleration is largest at the faster end. */
    private static double solveSpeed(double velocity, double work) {
        return (velocity + Math.sqrt(velocity * velocity + 4 * work)) / 2;
    }

    /** The acceleration that a turn leaves for changing speed. No turn is faster than {@link #maxSpeedAt}. */
    private double tangentialAccel(double velocity, double curvature) {
        double lateral = Math.min(LATERAL_SHARE * accel, velocity * velocity * Math.abs(curvature));
        return Math.sqrt(accel * accel - lateral * lateral);
    }
}
