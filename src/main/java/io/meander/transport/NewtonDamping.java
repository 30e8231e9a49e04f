package io.meander.transport;

/**
 * Damps Newton steps by a floor under the border conductances, much as Levenberg-Marquardt raises the diagonal. A
 * border in a void has almost no conductance, so an undamped step would move it across the whole domain. The floor
 * falls as steps succeed, and the last steps are undamped.
 *
 * <p>At first the floor applies to each conductance, which needs the fewest diagrams near balance. But that overrates
 * the short borders of a small cell, which then lags behind its neighbours and loses mass at any step length. So once a
 * step has been cut short, the floor applies to the density instead. The system is then the exact one for a density
 * without voids, in which cells of any size move together.
 */
final class NewtonDamping {
    /**
     * The floor on conductances, in units of target mass / ‖xᵢ − xⱼ‖². A regular cell's borders have about 0.3. With
     * less, more steps are halved; at 0.4 all steps are too short.
     */
    private static final double MIN_CONDUCTANCE = 0.25;

    /** A step under this share of its full length switches to the density floor. Higher switches after one bad step. */
    private static final double SHORT_STEP = 0.5;

    /**
     * A full step multiplies the floor by this, and a halved one divides it. At 1, mass crosses pale areas so slowly
     * that Newton takes three times the diagrams; lower makes the next step overshoot.
     */
    private static final double FLOOR_DECAY = 0.25;

    private double[] conductance = {};

    /** The share of the floor that applies. The full density floor is the mean density, which is 1. */
    private double floorShare = 1;

    private boolean wasCutShort;

    /** Returns to the full floor on conductances. */
    void reset() {
        floorShare = 1;
        wasCutShort = false;
    }

    /** Adjusts the floor after a step of which the share {@code length} was taken. */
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
