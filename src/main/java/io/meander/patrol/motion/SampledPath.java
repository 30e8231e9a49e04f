package io.meander.patrol.motion;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Two or more points in metres, {@code dt} seconds apart: one sortie, or what is left of it. */
public record SampledPath(List<Coordinate> places, double dt) {
    public int steps() {
        return places.size() - 1;
    }

    public double seconds() {
        return steps() * dt;
    }

    /** The interpolated position at {@code time}, which is clamped to the path's duration. */
    public Coordinate at(double time) {
        double index = Math.max(0, Math.min(steps(), time / dt));
        int step = Math.min(steps() - 1, (int) index);
        return new LineSegment(places.get(step), places.get(step + 1)).pointAlong(index - step);
    }

    public Pose poseAt(int index) {
        int before = Math.max(0, index - 1);
        int after = Math.min(steps(), index + 1);
        Pose motion = Pose.between(places.get(before), places.get(after), (after - before) * dt);
        return new Pose(places.get(index), motion.angle(), motion.speed());
    }

    /** The rest of the path from {@code index}, which has at least the last step. */
    public SampledPath from(int index) {
        return new SampledPath(places.subList(Math.min(index, steps() - 1), places.size()), dt);
    }

    /** Concatenates sorties, each of which begins where the one before ends. */
    public static SampledPath join(List<SampledPath> sorties) {
        List<Coordinate> places = new ArrayList<>(sorties.get(0).places.subList(0, 1));
        sorties.forEach(sortie -> places.addAll(sortie.places.subList(1, sortie.places.size())));
        return new SampledPath(places, sorties.get(0).dt);
    }
}
