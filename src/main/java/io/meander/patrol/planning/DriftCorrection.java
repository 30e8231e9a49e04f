package io.meander.patrol.planning;

import io.meander.patrol.motion.Pose;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * Leads a vehicle that has drifted smoothly back to its route. Its offsets e₁, e₂… from the next waypoints minimise
 * Σ ‖eₖ₋₁ − 2eₖ + eₖ₊₁‖² + (OFFSET_WEIGHT ‖eₖ‖)². e₀ is its present offset, and e₋₁ follows from its velocity.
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
        Vector2D offset = new Vector2D(planned.place(), actual.place());
        Vector2D drift = new Vector2D(planned.velocity(), actual.velocity());
        for (int axis = 0; axis < 2; axis++) {
            known.set(0, axis, offset.getComponent(axis) + drift.getComponent(axis) * interval);
            known.set(1, axis, -offset.getComponent(axis));
        }
        DMatrixRMaj solution = new DMatrixRMaj(unknowns, 2);
        CommonOps_DDRM.solve(terms, known, solution);
        for (int k = 0; k < unknowns; k++) {
            Coordinate place = waypoints.get(k);
            waypoints.set(k, new Coordinate(place.x + solution.get(k, 0), place.y + solution.get(k, 1)));
        }
    }
}
