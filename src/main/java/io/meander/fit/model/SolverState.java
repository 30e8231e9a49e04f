package io.meander.fit.model;

import io.meander.transport.Sites;
import java.util.BitSet;

/** What an iteration changes: the points with their potentials, and the Lagrange multipliers of the constraints. */
public final class SolverState {
    public final Sites points;
    public final double[] multipliers;

    /** The samples of a curve that carried no mass in the last iteration, as they were crossing a void. */
    public final BitSet inTransit = new BitSet();

    /** The transport distance in the last iteration's diagram. */
    public double distance = Double.NaN;

    public SolverState(Sites points, int multiplierCount) {
        this.points = points;
        this.multipliers = new double[multiplierCount];
    }

    /** A copy of the points in [from, to), and of their multipliers, which begin at index {@code multiplier}. */
    public SolverState slice(int from, int to, int multiplier, int multiplierCount) {
        SolverState part = new SolverState(SiteArrays.slice(points, from, to), multiplierCount);
        System.arraycopy(multipliers, multiplier, part.multipliers, 0, multiplierCount);
        part.inTransit.or(inTransit.get(from, to));
        return part;
    }

    /** Copies a slice into this state, at point index {@code from} and multiplier index {@code multiplier}. */
    public void put(SolverState part, int from, int multiplier) {
        SiteArrays.put(part.points, points, from);
        System.arraycopy(part.multipliers, 0, multipliers, multiplier, part.multipliers.length);
        inTransit.clear(from, from + part.points.count());
        part.inTransit.stream().forEach(i -> inTransit.set(from + i));
    }
}
