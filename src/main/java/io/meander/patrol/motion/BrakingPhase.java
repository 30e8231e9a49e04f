package io.meander.patrol.motion;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The first steps of a route, in which the vehicle brakes straight ahead as hard as it can. On a straight line the
 * limit on the change of speed per step (see {@link MotionLimits}) is not needed. With that limit, stopping would take
 * several steps however long they are. {@code places} has the start of each step.
 */
record BrakingPhase(List<Coordinate> places, Pose after) {
    /** Brakes to {@code speed}, and holds that to the end of the step. It has no steps if the pose has that speed. */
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
