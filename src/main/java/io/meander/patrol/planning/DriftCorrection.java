package io.meander.patrol.planning;

import io.meander.patrol.motion.Pose;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.locationtech.jts.geom.Coordinate;

/**
 * Leads a vehicle that has drifted smoothly back to its route. Its offsets e₁, e₂… from the next waypoints are those
 * that minimise Σ ‖eₖ₋₁ − 2eₖ + eₖ₊₁‖² + (OFFSET_WEIGHT ‖eₖ‖)². e₀ is its present offset, and e₋₁ follows from its
 * velocity.
 */
final class DriftCorrection {
    /** Higher swerves back at once; lower flies beside the route for long. */
    private static final double OFFSET_WEIGHT = 0.8;

    /** The number of waypoints after which the offset is zero. */
    private static final int HORIZON = 8;

    private DriftCorrection() {}

    /** Moves the first of the {@code waypoints}, which are {@code interval} seconds apart, by their offsets. */
    static void apply(List<Coordinate> waypoints, Pose actual, Pose planned, double interval) {
        int unknowns = Math.min(HORIZON, waypoints.size());
        if (unknowns == 0) {
            return;
        }
        DMatrixRMaj terms = new DMatrixRMaj(2 * unknowns + 1, unknowns);
        DMatrixRMaj known = new DMatrixRMaj(terms.numRows, 2);
        for (int k = 0; k < unknowns; k++) { // row k is the second difference at eₖ, and column k is eₖ₊₁
            terms.set(k, k, 1);
            terms.set(k + 1, k, -2);
            if (k + 2 <= unknowns) {
                terms.set(k + 2, k, 1);
            }
            terms.set(unknowns + 1 + k, k, OFFSET_WEIGHT);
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
        for (int k = 0; k < unknowns; k++) {
            Coordinate place = waypoints.get(k);
            waypoints.set(k, new Coordinate(place.x + solution.get(k, 0), place.y + solution.get(k, 1)));
        }
    }
}
