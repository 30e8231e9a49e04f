package io.meander.curve;

/**
 * The Euclidean projection on {@link Bounds}, by the alternating direction method of multipliers (Algorithm 3 of the
 * paper). There are three constraints, on the points and on their first and second differences. Each sweep projects
 * on each of them alone, then reconciles the three with the target in one banded solve. The result converges to the
 * projection, but breaks the bounds slightly after any finite number of sweeps: {@link Follower} mends that.
 */
public final class Admm {
    /** Multipliers per point: an (x, y) pair for the domain, one for the step and one for the acceleration. */
    public static final int MULTIPLIERS = 6;

    /** The penalties β. Lower ones leave the bounds broken for longer; higher ones approach the target more slowly. */
    static final double DOMAIN_PENALTY = 0.25;

    static final double STEP_PENALTY = 5;
    static final double ACCEL_PENALTY = 1.5;

    private final int count;
    private final Pentadiagonal matrix;
    private final double[] rightX;
    private final double[] rightY;

    /** A projector for curves of {@code count} points. */
    public Admm(int count) {
        this.count = count;
        matrix = new Pentadiagonal(count, 1 + DOMAIN_PENALTY, STEP_PENALTY, ACCEL_PENALTY);
        rightX = new double[count];
        rightY = new double[count];
    }

    public int count() {
        return count;
    }

    /**
     * Moves the curve (x, y) towards the admissible curve nearest to the target. The multipliers, {@link #MULTIPLIERS}
     * per point, are zero for a first call; those that a call leaves make the next one, on a like target, converge fast.
     */
    public void project(
            double[] targetX,
            double[] targetY,
            Bounds bounds,
            double[] x,
            double[] y,
            double[] multipliers,
            int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            pullInside(targetX, bounds.width(), x, multipliers, 0, rightX);
            pullInside(targetY, bounds.height(), y, multipliers, count, rightY);
            pullSteps(bounds.maxStep(), x, y, multipliers);
            pullAccelerations(bounds.maxAccel(), x, y, multipliers);
            matrix.solve(rightX, rightY);
            System.arraycopy(rightX, 0, x, 0, count);
            System.arraycopy(rightY, 0, y, 0, count);
        }
    }

    private void pullInside(double[] target, double most, double[] x, double[] multipliers, int at, double[] right) {
        for (int i = 0; i < count; i++) {
            double wanted = x[i] + multipliers[at + i];
            double excess = wanted < 0 ? wanted : wanted > most ? wanted - most : 0;
            multipliers[at + i] = excess;
            right[i] = target[i] + DOMAIN_PENALTY * (wanted - 2 * excess);
        }
    }

    private void pullSteps(double most, double[] x, double[] y, double[] multipliers) {
        for (int i = 0, at = 2 * count; i + 1 < count; i++, at += 2) {
            double dx = x[i + 1] - x[i] + multipliers[at];
            double dy = y[i + 1] - y[i] + multipliers[at + 1];
            double excess = excess(dx, dy, most);
            multipliers[at] = excess * dx;
            multipliers[at + 1] = excess * dy;
            double pull = STEP_PENALTY * (1 - 2 * excess);
            rightX[i] -= pull * dx;
            rightY[i] -= pull * dy;
            rightX[i + 1] += pull * dx;
            rightY[i + 1] += pull * dy;
        }
    }

    private void pullAccelerations(double most, double[] x, double[] y, double[] multipliers) {
        for (int i = 0, at = 4 * count; i + 2 < count; i++, at += 2) {
            double dx = x[i + 2] - 2 * x[i + 1] + x[i] + multipliers[at];
            double dy = y[i + 2] - 2 * y[i + 1] + y[i] + multipliers[at + 1];
            double excess = excess(dx, dy, most);
            multipliers[at] = excess * dx;
            multipliers[at + 1] = excess * dy;
            double pull = ACCEL_PENALTY * (1 - 2 * excess);
            rightX[i] += pull * dx;
            rightY[i] += pull * dy;
            rightX[i + 1] -= 2 * pull * dx;
            rightY[i + 1] -= 2 * pull * dy;
            rightX[i + 2] += pull * dx;
            rightY[i + 2] += pull * dy;
        }
    }

    /** The share of the vector (dx, dy) that lies outside the disc of radius {@code most}. */
    private static double excess(double dx, double dy, double most) {
        return Math.max(0, 1 - most / Math.sqrt(dx * dx + dy * dy));
    }
}
