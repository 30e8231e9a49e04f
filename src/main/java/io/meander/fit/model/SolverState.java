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
}
