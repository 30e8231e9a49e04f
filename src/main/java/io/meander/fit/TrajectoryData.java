package io.meander.fit;

import io.meander.fit.model.Domain;
import io.meander.fit.model.PointAttributes;
import io.meander.transport.Sites;
import java.util.Map;

/**
 * The fields of a trajectory as a message holds them: enough to draw it, but without its power diagram. This is how
 * other packages make a {@link Trajectory}, which has no public constructor. Internal.
 *
 * @param weights empty if they are equal
 * @param colors empty if the spec asks for none
 * @param tone see {@link Trajectory#meanTone}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record TrajectoryData(
        Spec spec, int width, int height, double[] x, double[] y, double[] weights, int[] colors, double tone) {

    /** Builds the trajectory. The weights are rounded to floats, as they were in the solver. */
    public Trajectory toTrajectory(Map<String, Double> bounds, double w2, boolean isWarm, double solveMillis) {
        float[] masses = new float[weights.length];
        for (int i = 0; i < masses.length; i++) {
            masses[i] = (float) weights[i];
        }
        Sites points = new Sites(x, y, new double[x.length]);
        var attributes = new PointAttributes(x.length, masses, colors);
        var summary = new Trajectory.SolveSummary(new Sites(0), bounds, tone, w2, isWarm, solveMillis);
        return new Trajectory(spec, new Domain(width, height, spec.points()), points, attributes, summary);
    }
}
