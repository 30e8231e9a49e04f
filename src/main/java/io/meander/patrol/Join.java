package io.meander.patrol;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.locationtech.jts.geom.Coordinate;

/**
 * How a vehicle that has drifted gets back to its route. Its offsets e₁, e₂… from the next waypoints minimise
 * Σ ‖eₖ₋₁ − 2eₖ + eₖ₊₁‖² + (URGENCY ‖eₖ‖)² by least squares. e₀ is its offset now, and e₋₁ follows from its velocity.
 */
final class Join {
    /** Higher swerves back at once; lower flies beside the route for long. */
    private static final double URGENCY = 0.8;

    /** The waypoints after which nothing is left of an offset. */
    private static final int HORIZON = 8;

    private Join() {}

    /** Offsets for up to {@code count} waypoints, {@code interval} seconds apart. Later ones have none. */
    static Coordinate[] offsets(Pose actual, Pose planned, double interval, int count) {
        int unknowns = Math.min(HORIZON, count);
        if (unknowns == 0) {
            return new Coordinate[0];
        }
        DMatrixRMaj terms = new DMatrixRMaj(2 * unknowns + 1, unknowns);
        DMatrixRMaj known = new DMatrixRMaj(terms.numRows, 2);
        for (int k = 0; k < unknowns; k++) { // row k is the bend at offset k, and column k is offset k + 1
            terms.set(k, k, 1);
            terms.set(k + 1, k, -2);
            if (k + 2 <= unknowns) {
                terms.set(k + 2, k, 1);
            }
            terms.set(unknowns + 1 + k, k, URGENCY);
        }
        for (int axis = 0; axis < 2; axis++) {
            double offset = actual.place().getOrdinate(axis) - planned.place().getOrdinate(axis);
            double gain =
                    actual.velocity().getOrdinate(axis) - planned.velocity().getOrdinate(axis);
            known.set(0, axis, offset + gain * interval);
            known.set(1, axis, -offset);
        }
        DMatrixRMaj solution = new DMatrixRMaj(unknowns, 2);
        CommonOps_DDRM.solve(terms, known, solution);
        Coordinate[] offsets = new Coordinate[unknowns];
        for (int k = 0; k < unknowns; k++) {
            offsets[k] = new Coordinate(solution.get(k, 0), solution.get(k, 1));
        }
        return offsets;
    }
}
