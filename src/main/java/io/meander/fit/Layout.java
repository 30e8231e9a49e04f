package io.meander.fit;

import io.meander.transport.Sites;
import java.util.BitSet;

/** What an iteration changes: the points with their potentials, and the multipliers of the figure's constraints. */
final class Layout {
    final Sites points;
    final double[] multipliers;

    /** The samples of a curve that crossed a void in the last iteration. */
    final BitSet inTransit = new BitSet();

    Layout(Sites points, int multiplierCount) {
        this.points = points;
        this.multipliers = new double[multiplierCount];
    }
}
