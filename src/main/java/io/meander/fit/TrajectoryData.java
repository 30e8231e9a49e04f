package io.meander.fit;

import io.meander.fit.model.Domain;
import io.meander.fit.model.DrawnPoints;
import io.meander.transport.Sites;
import java.util.Map;

/**
 * What a message tells of a trajectory: all that it takes to draw it, but not the diagram behind it. Internal.
 *
 * @param weights empty if they are equal
 * @param colors empty if the spec asks for none
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record TrajectoryData(
        Spec spec, int width, int height, double[] x, double[] y, double[] weights, int[] colors, double tone) {

    /** The weights become floats, as they were in the solver. */
    public Trajectory toTrajectory(Map<String, Double> bounds, double w2, boolean isWarm, double solveMillis) {
        float[] masses = new float[weights.length];
        for (int i = 0; i < masses.length; i++) {
            masses[i] = (float) weights[i];
        }
        return new Trajectory(
                spec,
                new Domain(width, height, spec.points()),
                bounds,
                new DrawnPoints(new Sites(x, y, new double[x.length]), masses, colors, tone),
                new Trajectory.SolveSummary(new Sites(0), w2, isWarm, solveMillis));
    }
}
