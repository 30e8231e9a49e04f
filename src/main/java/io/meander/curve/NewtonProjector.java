package io.meander.curve;

import java.util.SplittableRandom;

/**
 * The projection on any {@link CurveConstraints}, by the method of multipliers with Newton steps. A step costs many sweeps of
 * {@link AdmmProjector}, but feels the whole curve at once, so it can close a seam or meet a pin exactly. On a geometric set the
 * result is the nearest curve among those around the one that it starts from.
 */
public final class NewtonProjector {
    public static final int MULTIPLIERS = AugmentedLagrangian.MULTIPLIERS;

    /** The springs against the pull of the target. Softer ones make multipliers swing; stiffer ones shorten the steps. */
    static final double STIFFNESS = 5;

    /** Springs aim this far inside the bounds, which a finite number of steps then keeps. */
    private static final double MARGIN = 0.999;

    /** Newton steps between two updates of the multipliers. With fewer the curve lags behind them, and buckles. */
    private static final int STEPS_PER_ROUND = 3;

    /** While tightening, each round has springs this many times stiffer. More stalls the steps; less takes more rounds. */
    private static final double STIFFENING = 3;

    private static final int TIGHTENING_STEPS = 5;

    /** The rounds after which tightening gives up. By then the springs are as stiff as doubles allow. */
    private static final int MAX_ROUNDS = 24;

    /** A step must gain this share of the energy for another to follow. */
    private static final double MIN_RELATIVE_GAIN = 1e-6;

    private static final double MIN_STEP = 1e-4;

    /** As a share of the tighter bound. More has to be mended; less takes many steps to grow. */
    private static final double PERTURBATION = 1e-3;

    /** Caution starts here, halves after a full step, and quadruples after one that was cut short. */
    private static final double INITIAL_DAMPING = 0.3;

    private static final double MIN_DAMPING = 1e-4;

    private final CurveConstraints constraints;
    private final NewtonSystem system;
    private final Polyline gradient;
    private final Polyline move;
    private final Polyline trial;
    private double damping = INITIAL_DAMPING;

    public NewtonProjector(CurveConstraints constraints) {
        this.constraints = constraints;
        system = new NewtonSystem(constraints);
        gradient = new Polyline(constraints.count());
        move = new Polyline(constraints.count());
        trial = new Polyline(constraints.count());
    }

    /** Moves {@code curve} towards the admissible curve nearest to {@code target}. Multipliers are as in {@link AdmmProjector}. */
    public void approach(Polyline target, Polyline curve, double[] multipliers, int rounds) {
        AugmentedLagrangian lagrangian =
                new AugmentedLagrangian(constraints.scaled(MARGIN), target, multipliers, system, gradient);
        for (int round = 0; round < rounds; round++) {
            minimise(lagrangian, curve, STEPS_PER_ROUND);
        }
    }

    /** Moves {@code curve} to an admissible one nearby, and tells whether it found one. */
    boolean makeAdmissible(Polyline curve) {
        double[] multipliers = new double[MULTIPLIERS * constraints.count()];
        AugmentedLagrangian lagrangian =
                new AugmentedLagrangian(constraints.scaled(MARGIN), curve.copy(), multipliers, system, gradient);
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

    /** A straight run of equal steps that is too long has no reason to buckle to one side or the other. This gives it one. */
    void perturb(Polyline curve) {
        double amplitude = constraints.hasEqualSteps()
                ? PERTURBATION
                        * Math.min(
                                constraints.bounds().maxStep(),
                                constraints.bounds().maxAccel())
                : 0;
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < constraints.count(); i++) {
            curve.add(i, amplitude * random.nextDouble(-1, 1), amplitude * random.nextDouble(-1, 1));
        }
    }

    /** Puts the points inside the domain, if that makes the curve admissible. */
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

    /** Tells whether another step is worth taking. */
    private boolean step(AugmentedLagrangian lagrangian, Polyline curve) {
        double before = lagrangian.differentiate(curve, damping);
        system.solveStep(gradient, move);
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
