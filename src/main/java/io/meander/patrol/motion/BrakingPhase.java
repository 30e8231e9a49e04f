package io.meander.patrol.motion;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The first steps of a route, in which the vehicle brakes straight ahead as hard as it can. Elsewhere its speed changes by a
 * bounded factor in a step, for the sake of the yaw rate (see {@link MotionLimits}), so that stopping takes several steps however long
 * they are. Steps on a straight line need no such bound.
 *
 * @param places where each of these steps begins
 * @param after the pose at the end of the last
 */
record BrakingPhase(List<Coordinate> places, Pose after) {
    /** Down to {@code speed}, which is then held to the end of the step. From that speed it takes no steps. */
    static BrakingPhase to(double speed, Pose pose, MotionLimits limits) {
        double seconds = (pose.speed() - speed) / limits.accel();
        List<Coordinate> places = new ArrayList<>();
        double time = 0;
        for (; time < seconds; time = places.size() * limits.dt()) {
            places.add(pose.ahead(time * (pose.speed() - limits.accel() * time / 2)));
        }
        double distance = speed * time + (pose.speed() - speed) * seconds / 2;
        return new BrakingPhase(places, new Pose(pose.ahead(distance), pose.angle(), speed));
    }

    int steps() {
        return places.size();
    }
}
