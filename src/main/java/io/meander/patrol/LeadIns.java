package io.meander.patrol;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** The first corners of a path for a vehicle in motion, which cannot turn at once. Each begins straight ahead. */
final class LeadIns {
    /** Each straight run is this much longer than the last. */
    private static final double GROWTH = 1.4;

    /** A swerve is a polygon around its circle, with this turn at each corner, and up to half a turn in all. */
    private static final double SWERVE = Math.PI / 12;

    /** The circle is this much wider than it must be, since the path's next corner takes some of the last edge. */
    private static final double SPARE = 1.05;

    /** In metres. A shorter run ends in a turn that is too fine for degrees to express. */
    private static final double LEAST_RUN = 0.02;

    private LeadIns() {}

    /** The least disturbing come first: runs that are ever longer, until one is enough to stop on. Then swerves. */
    static List<List<Coordinate>> of(Pose pose, Coordinate goal, Vehicle vehicle) {
        List<List<Coordinate>> all = new ArrayList<>();
        double radius = SPARE * vehicle.radiusAt(pose.speed());
        double stop = vehicle.brakingDistance(pose.speed());
        double turn = Math.min(Math.abs(pose.turnTo(goal)), Math.PI / 2);
        double shortest = Math.max(0.01 * Math.min(stop, radius), SPARE * radius * StrictMath.tan(turn / 2));
        double longest = 8 * Math.max(LEAST_RUN, stop + radius);
        for (double run = Math.max(LEAST_RUN, Math.min(shortest, stop)); run < longest; run *= GROWTH) {
            all.add(List.of(pose.ahead(run)));
        }
        for (int corners = 1; corners * SWERVE <= Math.PI; corners++) {
            for (double run : new double[] {stop / 2, stop}) {
                all.add(swerve(pose, radius, SWERVE, corners, run));
                all.add(swerve(pose, radius, -SWERVE, corners, run));
            }
        }
        return all;
    }

    private static List<Coordinate> swerve(Pose pose, double radius, double turn, int corners, double run) {
        double tangent = radius * StrictMath.tan(SWERVE / 2);
        List<Coordinate> swerve = new ArrayList<>(List.of(pose.ahead(tangent)));
        for (int k = 1; k <= corners; k++) {
            Pose along = new Pose(swerve.get(k - 1), pose.angle() + k * turn, 0);
            swerve.add(along.ahead(2 * tangent + (k == corners ? run : 0)));
        }
        return swerve;
    }
}
