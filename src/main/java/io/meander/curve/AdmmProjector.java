package io.meander.curve;

import io.meander.concurrent.CancellableThread;

/**
 * Projects a curve on {@link KinematicBounds}, by the alternating direction method of multipliers (Algorithm 3 of the
 * paper). There are three constraints: on the points, and on their first and second differences. Each sweep projects on
 * each of them alone, then reconciles the three with the target in one banded solve. After any finite number of sweeps
 * the result still breaks the bounds slightly, which {@link BoundedFollower} corrects.
 */
public final class AdmmProjector {
    /** Multipliers per point: an (x, y) pair for the domain, one for the step and one for the acceleration. */
    public static final int MULTIPLIERS = 6;

    /** The penalties β. Lower ones leave the bounds broken for longer; higher ones approach the target more slowly. */
    static final double DOMAIN_PENALTY = 0.25;

    static final double STEP_PENALTY = 5;
    static final double ACCEL_PENALTY = 1.5;

    private final int count;
    private final PentadiagonalSolver matrix;
    private final double[] rightX;
    private final double[] rightY;

    AdmmProjector(int count) {
        this.count = count;
        matrix = new PentadiagonalSolver(count, 1 + DOMAIN_PENALTY, STEP_PENALTY, ACCEL_PENALTY);
        rightX = new double[count];
        rightY = new double[count];
    }

    /**
     * Moves {@code curve} towards the admissible curve nearest to the target. The multipliers, {@link #MULTIPLIERS}
     * per point, are zero for a first call. Those that a call leaves make the next converge fast if its target is
     * similar.
     */
    void project(Polyline target, KinematicBounds bounds, Polyline curve, double[] multipliers, int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            CancellableThread.checkCancelled();
            projectOnDomain(target.x, bounds.width(), curve.x, multipliers, 0, rightX);
            projectOnDomain(target.y, bounds.height(), curve.y, multipliers, count, rightY);
            projectDifferences(bounds, curve.x, curve.y, multipliers);
            matrix.solve(rightX, rightY, curve.x, curve.y);
        }
    }

    private void projectOnDomain(
            double[] target, double limit, double[] x, double[] multipliers, int at, double[] right) {
        for (int i = 0; i < count; i++) {
            double wanted = x[i] + multipliers[at + i];
            double excess = wanted < 0 ? wanted : wanted > limit ? wanted - limit : 0;
            multipliers[at + i] = excess;
            right[i] = target[i] + DOMAIN_PENALTY * (wanted - 2 * excess);
        }
    }

    /** Adds D₁ᵀ (step terms) + D₂ᵀ (acceleration terms) to the right-hand side. As D₂ = D₁D₁, one pass does both. */
    private void projectDifferences(KinematicBounds bounds, double[] x, double[] y, double[] multipliers) {
        double tensionX = 0; // the total term of the step before point i
        double tensionY = 0;
        double bendX = 0; // the term of the second difference before it
        double bendY = 0;
        for (int i = 0; i + 1 < count; i++) {
            int at = 2 * (count + i);
            double dx = x[i + 1] - x[i] + multipliers[at];
            double dy = y[i + 1] - y[i] + multipliers[at + 1];
            double pull = STEP_PENALTY * updateMultiplier(dx, dy, bounds.maxStep(), multipliers, at);
            double nextX = pull * dx + bendX;
            double nextY = pull * dy + bendY;
            if (i + 2 < count) {
                at += 2 * count;
                dx = x[i + 2] - 2 * x[i + 1] + x[i] + multipliers[at];
                dy = y[i + 2] - 2 * y[i + 1] + y[i] + multipliers[at + 1];
                pull = ACCEL_PENALTY * updateMultiplier(dx, dy, bounds.maxAccel(), multipliers, at);
                bendX = pull * dx;
                bendY = pull * dy;
                nextX -= bendX;
                nextY -= bendY;
            }
            rightX[i] += tensionX - nextX;
            rightY[i] += tensionY - nextY;
            tensionX = nextX;
            tensionY = nextY;
        }
        rightX[count - 1] += tensionX;
        rightY[count - 1] += tensionY;
    }

    /**
     * Makes the part of (dx, dy) outside the disc of radius {@code limit} the new multiplier. Returns the vector's
     * projection on the disc less that multiplier, as a multiple of the vector.
     */
    private static double updateMultiplier(double dx, double dy, double limit, double[] multipliers, int at) {
        double squared = dx * dx + dy * dy;
        double excess = squared > limit * limit ? 1 - limit / Math.sqrt(squared) : 0;
        multipliers[at] = excess * dx;
        multipliers[at + 1] = excess * dy;
        return 1 - 2 * excess;
    }
}
