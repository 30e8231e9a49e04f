package io.meander.curve;

import java.util.SplittableRandom;

/**
 * Projects a curve on any {@link CurveConstraints}, by Newton steps on an {@link AugmentedLagrangian}. A step costs
 * many sweeps of {@link AdmmProjector}, but couples the whole curve, so it can close it or meet a pin exactly. With
 * equal steps the problem is not convex, and the result is a local minimum near the starting curve.
 */
public final class NewtonProjector {
    public static final int MULTIPLIERS = AugmentedLagrangian.MULTIPLIERS;

    /** Penalties relative to the distance term. Lower makes the multipliers oscillate; higher shortens the steps. */
    static final double STIFFNESS = 5;

    /** The penalties use this share of the bounds, so that the true bounds hold after finitely many steps. */
    private static final double MARGIN = 0.999;

    /** Newton steps between two updates of the multipliers. With fewer the curve lags behind them, and buckles. */
    private static final int STEPS_PER_ROUND = 3;

    /** The growth of the penalties per round of {@link #makeAdmissible}. More stalls; less takes more rounds. */
    private static final double STIFFENING = 3;

    /** Newton steps in each of those rounds. */
    private static final int TIGHTENING_STEPS = 5;

    /** {@link #makeAdmissible} gives up after this many. By then the penalties are as large as doubles allow. */
    private static final int MAX_ROUNDS = 24;

    /** A step must gain this share of the energy for another to follow. */
    private static final double MIN_RELATIVE_GAIN = 1e-6;

    private static final double MIN_STEP = 1e-4;

    /** As a share of the tighter bound. More must be corrected afterwards; less takes many steps to grow. */
    private static final double PERTURBATION = 1e-3;

    /** The damping halves after a full step, and quadruples after a shortened one. */
    private static final double INITIAL_DAMPING = 0.3;

    private static final double MIN_DAMPING = 1e-4;

    private final CurveConstraints constraints;
    private final NewtonSystem system;

    private final Polyline move;
    private final Polyline trial;
    private double damping = INITIAL_DAMPING;

    public NewtonProjector(CurveConstraints constraints) {
        this.constraints = constraints;
        system = new NewtonSystem(constraints);

        move = new Polyline(constraints.count());
        trial = new Polyline(constraints.count());
    }

    /**
     * Moves {@code curve} towards the admissible curve nearest to {@code target}. The multipliers are zero for a first
     * call, and speed up the next one if they are kept.
     */
    public void approach(Polyline target, Polyline curve, double[] multipliers, int rounds) {
        var lagrangian = new AugmentedLagrangian(constraints.scaled(MARGIN), target, multipliers, system);
        for (int round = 0; round < rounds; round++) {
            minimise(lagrangian, curve, STEPS_PER_ROUND);
        }
    }

    /** Moves {@code curve} to an admissible one nearby, and tells whether it found one. */
    boolean makeAdmissible(Polyline curve) {
        double[] multipliers = new double[MULTIPLIERS * constraints.count()];
        var lagrangian = new AugmentedLagrangian(constraints.scaled(MARGIN), curve.copy(), multipliers, system);
        for (int round = 0; !clampIfAdmissible(curve); round++) {
            if (round == MAX_ROUNDS) {
                return false;
            }
            if (round == 1) {
                perturb(curve);
            }
            lagrangian.stiffen(STIFFENING);
            minimise(lagrangian, curve, TIGHTENING_STEPS);
        }
        return true;
    }

    /** Adds seeded noise. Without it, symmetry keeps a straight run of equal steps that is too long from buckling. */
    void perturb(Polyline curve) {
        double scale = constraints.hasEqualSteps() ? constraints.bounds().tighter() : 0;
        double amplitude = PERTURBATION * scale;
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < constraints.count(); i++) {
            curve.add(i, amplitude * random.nextDouble(-1, 1), amplitude * random.nextDouble(-1, 1));
        }
    }

    /** Clamps the points to the domain if the curve is then admissible, and returns whether it is. */
    private boolean clampIfAdmissible(Polyline curve) {
        for (int i = 0; i < constraints.count(); i++) {
            trial.x[i] = Math.max(0, Math.min(constraints.bounds().width(), curve.x[i]));
            trial.y[i] = Math.max(0, Math.min(constraints.bounds().height(), curve.y[i]));
        }
        boolean isAdmissible = constraints.contains(trial);
        if (isAdmissible) {
            curve.copyFrom(trial);
        }
        return isAdmissible;
    }

    /** One round: Newton steps, and then new multipliers. */
    private void minimise(AugmentedLagrangian lagrangian, Polyline curve, int steps) {
        if (!constraints.meetsPinsAndMean(curve)) {
            lagrangian.differentiate(curve, 1);
            system.solveRestoringMove(curve, move);
            trial.setSum(curve, 1, move);
            curve.copyFrom(Double.isFinite(lagrangian.value(trial)) ? trial : curve);
        }
        boolean isGaining = true;
        for (int step = 0; step < steps && isGaining; step++) {
            isGaining = step(lagrangian, curve);
        }
        lagrangian.updateMultipliers(curve);
    }

    /** Takes one Newton step with backtracking, and returns whether another is worth taking. */
    private boolean step(AugmentedLagrangian lagrangian, Polyline curve) {
        double before = lagrangian.differentiate(curve, damping);
        system.solveStep(system.gradient, move);
        for (double share = 1; share > MIN_STEP; share /= 2) {
            trial.setSum(curve, share, move);
            double after = lagrangian.value(trial);
            if (after < before) {
                curve.copyFrom(trial);
                damping = share < 1 ? Math.min(1, 4 * damping) : Math.max(MIN_DAMPING, damping / 2);
                return after < (1 - MIN_RELATIVE_GAIN) * before;
            }
        }
        damping = 1;
        return false;
    }
}
