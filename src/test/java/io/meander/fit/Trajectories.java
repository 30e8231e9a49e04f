package io.meander.fit;

import io.meander.fit.model.Domain;
import io.meander.fit.model.PointAttributes;
import io.meander.transport.Sites;
import java.util.Map;

/** Trajectories with given points, for tests of what reads them. */
public final class Trajectories {
    private Trajectories() {}

    /** {@code xy} alternates x and y. */
    public static Trajectory of(Spec spec, int width, int height, double... xy) {
        return of(spec, width, height, 0.25, new float[0], new int[0], xy);
    }

    /** {@code masses} are in any unit. Both they and {@code colors} may be empty. */
    public static Trajectory of(
            Spec spec, int width, int height, double meanTone, float[] masses, int[] colors, double... xy) {
        Sites points = new Sites(xy.length / 2);
        for (int i = 0; i < points.count(); i++) {
            points.x[i] = xy[2 * i];
            points.y[i] = xy[2 * i + 1];
        }
        return new Trajectory(
                spec,
                new Domain(width, height, points.count()),
                points,
                new PointAttributes(points.count(), masses, colors),
                new Trajectory.SolveSummary(points, Map.of(), meanTone, 0, false, 0));
    }
}
