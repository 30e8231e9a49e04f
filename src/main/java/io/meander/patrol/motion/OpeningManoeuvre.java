package io.meander.patrol.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** How a path begins: any hard braking, then corners. The first is straight ahead, as no turn is instant. */
record OpeningManoeuvre(BrakingPhase braking, List<Coordinate> leadIn) {
    private static final double RUN_GROWTH_FACTOR = 1.4;

    /** A swerve is a polygon around its circle, with this turn at each corner, and up to half a turn in all. */
    private static final double SWERVE_ANGLE = Math.PI / 12;

    /** A swerve's circle is this much wider than needed, since the next corner's arc takes some of the last edge. */
    private static final double RADIUS_FACTOR = 1.05;

    /** In metres. A shorter run ends in a turn that is too fine for degrees to express. */
    private static final double MIN_RUN = 0.02;

    Coordinate end() {
        return leadIn.get(leadIn.size() - 1);
    }

    /** The gentlest come first: ever longer straight runs, until one is enough to stop on, and then swerves. */
    static Stream<OpeningManoeuvre> candidates(BrakingPhase braking, Coordinate goal, MotionLimits limits) {
        Pose pose = braking.after();
        List<List<Coordinate>> all = new ArrayList<>();
        double radius = RADIUS_FACTOR * limits.minRadiusAt(pose.speed());
        double stop = limits.brakingDistance(pose.speed());
        double turn = Math.min(Math.abs(pose.turnTo(goal)), Math.PI / 2);
        double shortest = Math.max(0.01 * Math.min(stop, radius), RADIUS_FACTOR * radius * StrictMath.tan(turn / 2));
        double longest = 8 * Math.max(MIN_RUN, stop + radius);
        for (double run = Math.max(MIN_RUN, Math.min(shortest, stop)); run < longest; run *= RUN_GROWTH_FACTOR) {
            all.add(List.of(pose.ahead(run)));
        }
        for (int corners = 1; corners * SWERVE_ANGLE <= Math.PI; corners++) {
            for (double run : new double[] {stop / 2, stop}) {
                all.add(swerve(pose, radius, SWERVE_ANGLE, corners, run));
                all.add(swerve(pose, radius, -SWERVE_ANGLE, corners, run));
            }
        }
        return all.stream().map(leadIn -> new OpeningManoeuvre(braking, leadIn));
    }

    private static List<Coordinate> swerve(Pose pose, double radius, double turn, int corners, double run) {
        double tangent = radius * StrictMath.tan(SWERVE_ANGLE / 2);
        List<Coordinate> swerve = new ArrayList<>(List.of(pose.ahead(tangent)));
        for (int k = 1; k <= corners; k++) {
            Pose along = new Pose(swerve.get(k - 1), pose.angle() + k * turn, 0);
            swerve.add(along.ahead(2 * tangent + (k == corners ? run : 0)));
        }
        return swerve;
    }
}
