package io.meander.fit;

import io.meander.transport.Sites;

/** What an iteration changes: the points with their potentials, and the multipliers of the figure's constraints. */
final class Layout {
    final Sites points;
    final double[] multipliers;

    Layout(Sites points, int multiplierCount) {
        this.points = points;
        this.multipliers = new double[multiplierCount];
    }
}
