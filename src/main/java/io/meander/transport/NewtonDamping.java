package io.meander.transport;

/**
 * Raises the conductances in Newton's system, as Levenberg and Marquardt's method raises the diagonal. A border in a void
 * has next to none, and would be sent across the whole domain. The floor under them falls as steps succeed, so the last
 * steps are Newton's own.
 *
 * <p>At first the floor is under each border's conductance, which takes the fewest diagrams near balance. But it overrates
 * the short borders of a small cell, which then does not move with its neighbours and loses mass at any length of step.
 * So once a step has been cut short, the floor is under the density instead. The system is then the true one of a fuller
 * picture, in which cells of any size move as one.
 */
final class NewtonDamping {
    /**
     * The first floor, where a regular cell's borders have about 0.3 (both in units of due / ‖xᵢ − xⱼ‖²). Lower needs more
     * halved steps; at 0.4 all steps fall short.
     */
    private static final double MIN_CONDUCTANCE = 0.25;

    /** A step below this share of the full one was cut short. Higher gives up the first floor after one unlucky step. */
    private static final double SHORT_STEP = 0.5;

    /**
     * A full step scales the floor by this, and a halved one undoes it. At 1, mass crosses pale areas so slowly that Newton
     * takes three times the diagrams; lower throws the next step too far.
     */
    private static final double FLOOR_DECAY = 0.25;

    private double[] conductance = {};

    /** The share of the floor that applies. All of the second floor is the mean density, which is 1. */
    private double floorShare = 1;

    private boolean wasCutShort;

    /** Goes back to the first floor, in full. */
    void reset() {
        floorShare = 1;
        wasCutShort = false;
    }

    /** Learns from a step that could go the share {@code length} of its way. */
    void adaptTo(double length) {
        floorShare = length < 1 ? Math.min(1, floorShare / FLOOR_DECAY) : floorShare * FLOOR_DECAY;
        wasCutShort |= length < SHORT_STEP;
    }

    /** The raised conductance of each border, in an array that the next call reuses. */
    double[] conductances(LaguerreCells cells, double targetMass) {
        if (conductance.length < cells.conductance.length) {
            conductance = new double[cells.conductance.length];
        }
        for (int k = 0; k < cells.borders.count; k++) {
            double floor = wasCutShort
                    ? cells.conductance[k] / cells.density[k]
                    : MIN_CONDUCTANCE * targetMass / cells.squaredSiteDistance[k];
            conductance[k] = cells.conductance[k] > 0 ? Math.max(cells.conductance[k], floorShare * floor) : 0;
        }
        return conductance;
    }
}
