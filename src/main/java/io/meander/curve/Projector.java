package io.meander.curve;

import java.util.SplittableRandom;

/**
 * The projection on any {@link CurveSet}, by the method of multipliers with Newton steps. A step costs many sweeps of
 * {@link Admm}, but feels the whole curve at once, so it can close a seam or meet a pin exactly. On a geometric set the
 * result is the nearest curve among those around the one that it starts from.
 */
public final class Projector {
    public static final int MULTIPLIERS = Lagrangian.MULTIPLIERS;

    /** The springs against the pull of the target. Softer ones make multipliers swing; stiffer ones shorten the steps. */
    static final double STIFFNESS = 5;

    /** Springs aim this far inside the bounds, which a finite number of steps then keeps. */
    private static final double MARGIN = 0.999;

    /** Newton steps between two updates of the multipliers. With fewer the curve lags behind them, and buckles. */
    private static final int STEPS = 3;

    /** While tightening, each round has springs this many times stiffer. More stalls the steps; less takes more rounds. */
    private static final double STIFFENING = 3;

    private static final int TIGHTENING_STEPS = 5;

    /** The rounds after which tightening gives up. By then the springs are as stiff as doubles allow. */
    private static final int ROUNDS = 24;

    /** A step must gain this share of the energy for another to follow. */
    private static final double SETTLED = 1e-6;

    private static final double SHORTEST = 1e-4;

    /** As a share of the tighter bound. More has to be mended; less takes many steps to grow. */
    private static final double SHAKE = 1e-3;

    /** Caution starts here, halves after a full step, and quadruples after one that was cut short. */
    private static final double FIRST_CAUTION = 0.3;

    private static final double LEAST_CAUTION = 1e-4;

    private final CurveSet set;
    private final NewtonSystem system;
    private final Polyline gradient;
    private final Polyline move;
    private final Polyline trial;
    private double caution = FIRST_CAUTION;

    public Projector(CurveSet set) {
        this.set = set;
        system = new NewtonSystem(set);
        gradient = new Polyline(set.count());
        move = new Polyline(set.count());
        trial = new Polyline(set.count());
    }

    /** Moves {@code curve} towards the admissible curve nearest to {@code target}. Multipliers are as in {@link Admm}. */
    public void approach(Polyline target, Polyline curve, double[] multipliers, int rounds) {
        Lagrangian lagrangian = new Lagrangian(set.scaled(MARGIN), target, multipliers, system, gradient);
        for (int round = 0; round < rounds; round++) {
            minimise(lagrangian, curve, STEPS);
        }
    }

    /** Moves {@code curve} to an admissible one nearby, and tells whether it found one. */
    boolean tighten(Polyline curve) {
        double[] multipliers = new double[MULTIPLIERS * set.count()];
        Lagrangian lagrangian = new Lagrangian(set.scaled(MARGIN), curve.copy(), multipliers, system, gradient);
        for (int round = 0; !settle(curve); round++) {
            if (round == ROUNDS) {
                return false;
            }
            if (round == 1) {
                shake(curve);
            }
            lagrangian.stiffen(STIFFENING);
            minimise(lagrangian, curve, TIGHTENING_STEPS);
        }
        return true;
    }

    /** A straight run of equal steps that is too long has no reason to buckle to one side or the other. This gives it one. */
    void shake(Polyline curve) {
        double most = set.hasEqualSteps()
                ? SHAKE * Math.min(set.bounds().maxStep(), set.bounds().maxAccel())
                : 0;
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < set.count(); i++) {
            curve.add(i, most * random.nextDouble(-1, 1), most * random.nextDouble(-1, 1));
        }
    }

    /** Puts the points inside the domain, if that makes the curve admissible. */
    private boolean settle(Polyline curve) {
        for (int i = 0; i < set.count(); i++) {
            trial.x[i] = Math.max(0, Math.min(set.bounds().width(), curve.x[i]));
            trial.y[i] = Math.max(0, Math.min(set.bounds().height(), curve.y[i]));
        }
        boolean isAdmissible = set.contains(trial);
        if (isAdmissible) {
            curve.copyFrom(trial);
        }
        return isAdmissible;
    }

    /** One round: Newton steps, and then new multipliers. */
    private void minimise(Lagrangian lagrangian, Polyline curve, int steps) {
        if (!set.isInPlace(curve)) {
            lagrangian.differentiate(curve, 1);
            system.restore(curve, move);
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
    private boolean step(Lagrangian lagrangian, Polyline curve) {
        double before = lagrangian.differentiate(curve, caution);
        system.descend(gradient, move);
        for (double share = 1; share > SHORTEST; share /= 2) {
            trial.setSum(curve, share, move);
            double after = lagrangian.value(trial);
            if (after < before) {
                curve.copyFrom(trial);
                caution = share < 1 ? Math.min(1, 4 * caution) : Math.max(LEAST_CAUTION, caution / 2);
                return after < (1 - SETTLED) * before;
            }
        }
        caution = 1;
        return false;
    }
}
