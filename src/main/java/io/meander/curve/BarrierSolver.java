package io.meander.curve;

import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;

/**
 * Makes a curve meet kinematic constraints, or shows that none can, by an interior-point method. The bounds are
 * multiplied by a relaxation factor with which they hold. A growing penalty drives that factor down to 1, while
 * logarithmic barriers keep the curve within the relaxed bounds. This takes some dozens of Newton steps however tight
 * the constraints are. If the factor stays above 1, they are infeasible.
 */
final class BarrierSolver {
    /** The penalty grows by this once the curve is centred. More takes more steps to centre; less, more rounds. */
    private static final double PENALTY_GROWTH = 6;

    /** The curve counts as centred (on the central path) when the Newton decrement is below this. */
    private static final double CENTRED_DECREMENT = 1;

    /** Only barely feasible constraints, or rounding errors, take this many steps. */
    private static final int MAX_STEPS = 400;

    /** The barrier parameter per point: 2 for each of two cones, and 1 for each of the domain's four sides. */
    private static final int BARRIER_DEGREE = 8;

    private static final double MIN_STEP = 1e-9;

    private final CurveConstraints constraints;
    private final KinematicBounds bounds;
    private final Polyline anchor;
    private final double stiffness;
    private final boolean[] isPinned;
    private final NewtonSystem system;

    /** The derivative, by the relaxation factor, of the energy's gradient. */
    private final Polyline coupling;

    /** The barriers' first and second derivatives by the relaxation factor. */
    private double slope;

    private double curvature;
    private double relaxation;
    private double penalty;

    private BarrierSolver(CurveConstraints constraints, Polyline anchor, double reach) {
        this.constraints = constraints;
        this.anchor = anchor;
        bounds = constraints.bounds();
        stiffness = 1 / (reach * reach);
        isPinned = new boolean[constraints.count()];
        constraints.pins().forEach(pin -> isPinned[pin.index()] = true);
        system = new NewtonSystem(constraints);

        coupling = new Polyline(constraints.count());
    }

    /**
     * Makes {@code curve} feasible, and returns whether that was possible. Equal steps count as upper bounds.
     *
     * @param reach how far the barriers may push points away from the bounds, in pixels
     */
    static boolean makeFeasible(Polyline curve, CurveConstraints constraints, double reach) {

        BarrierSolver barrier = new BarrierSolver(constraints.relaxed(), curve.copy(), reach);
        return barrier.initialize(curve, reach) && barrier.minimise(curve);
    }

    /** Makes the curve meet the pins and the mean, strictly inside the domain. Returns whether it does. */
    private boolean initialize(Polyline curve, double reach) {
        for (PinnedPoint pin : constraints.pins()) {
            curve.x[pin.index()] = pin.x();
            curve.y[pin.index()] = pin.y();
        }
        MeanPosition mean = constraints.mean();
        initialize(curve.x, bounds.width(), mean == null ? Double.NaN : mean.x(), reach);
        initialize(curve.y, bounds.height(), mean == null ? Double.NaN : mean.y(), reach);
        return constraints.meetsPinsAndMean(curve);
    }

    /** Clamps one coordinate of the unpinned points, and shrinks it towards one side to meet the mean, if any. */
    private void initialize(double[] values, double limit, double mean, double reach) {
        double gap = Math.min(reach, 0.25 * limit);
        double free = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = isPinned[i] ? values[i] : Math.max(gap, Math.min(limit - gap, values[i]));
            free += isPinned[i] ? 0 : values[i];
        }
        double lack = (mean - CurveConstraints.average(values)) * values.length;
        double side = lack > 0 ? limit : 0;
        double share = lack / (side * (values.length - constraints.pins().size()) - free);
        for (int i = 0; i < values.length && share < 1; i++) {
            values[i] += isPinned[i] ? 0 : share * (side - values[i]);
        }
    }

    private boolean minimise(Polyline curve) {
        relaxation = 1.01 * Math.max(1, constraints.maxBoundRatio(curve));
        double squaredDiagonal = bounds.width() * bounds.width() + bounds.height() * bounds.height();
        Polyline move = new Polyline(constraints.count());
        Polyline trial = new Polyline(constraints.count());
        for (int step = 0; step < MAX_STEPS && !constraints.contains(curve); step++) {
            differentiate(curve);
            penalty = step == 0 ? -slope : penalty;
            system.solveStep(system.gradient, move);
            system.solveStep(coupling, trial);
            double change = -(penalty + slope + coupling.dot(move)) / (curvature + coupling.dot(trial));
            move.setSum(move, change, trial);
            double decrement = -system.gradient.dot(move) - (penalty + slope) * change;
            if (decrement > CENTRED_DECREMENT && lineSearch(curve, move, change, decrement, trial)) {
                continue;
            }
            double dualityGap = constraints.count() * (BARRIER_DEGREE + 0.5 * stiffness * squaredDiagonal) / penalty;
            if (!(relaxation - dualityGap < 1) || dualityGap < MIN_STEP) {
                return false;
            }
            penalty *= PENALTY_GROWTH;
        }
        return constraints.contains(curve);
    }

    /** A backtracking (Armijo) line search along the Newton step. Returns whether it found a lower energy. */
    private boolean lineSearch(Polyline curve, Polyline move, double change, double decrement, Polyline trial) {
        double before = energy(curve, relaxation);
        for (double share = 1; share > MIN_STEP; share /= 2) {
            trial.setSum(curve, share, move);
            if (energy(trial, relaxation + share * change) + penalty * share * change
                    < before - 0.1 * share * decrement) {
                curve.copyFrom(trial);
                relaxation += share * change;
                return true;
            }
        }
        return false;
    }

    /** The energy without the penalty term. Infinite outside the relaxed bounds. */
    private double energy(Polyline curve, double boundScale) {
        double sum = 0;
        for (int i = 0; i < constraints.count(); i++) {
            int j = constraints.next(i);
            boolean hasStep = i < constraints.steps();
            boolean hasBend = i < constraints.bends();
            double step = slack(boundScale, hasStep ? curve.distance(i, j) / bounds.maxStep() : 0);
            double bend = slack(boundScale, hasBend ? curve.bend(i, j, constraints.next(j)) / bounds.maxAccel() : 0);
            double across = isPinned[i] ? 1 : curve.x[i] * (bounds.width() - curve.x[i]);
            double down = isPinned[i] ? 1 : curve.y[i] * (bounds.height() - curve.y[i]);
            if (!(step > 0 && bend > 0 && across > 0 && down > 0 && boundScale > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            double away = Polyline.norm(curve.x[i] - anchor.x[i], curve.y[i] - anchor.y[i]);
            double product = (hasStep ? step : 1) * (hasBend ? bend : 1) * across * down;
            sum += 0.5 * stiffness * away * away - StrictMath.log(product);
        }
        return sum;
    }

    private static double slack(double boundScale, double ratio) {
        return (boundScale - ratio) * (boundScale + ratio);
    }

    private void differentiate(Polyline curve) {
        system.clear();

        coupling.clear();
        slope = 0;
        curvature = 0;
        for (int i = 0; i < constraints.count(); i++) {
            int j = constraints.next(i);
            if (!isPinned[i]) {
                addDomainBarriers(curve, i);
            }
            if (i < constraints.steps()) {
                addCone(curve, i, j, Polyline.NONE, bounds.maxStep());
            }
            if (i < constraints.bends()) {
                addCone(curve, i, j, constraints.next(j), bounds.maxAccel());
            }
        }
        system.factor();
    }

    private void addDomainBarriers(Polyline curve, int i) {
        double left = 1 / curve.x[i];
        double right = 1 / (bounds.width() - curve.x[i]);
        double top = 1 / curve.y[i];
        double bottom = 1 / (bounds.height() - curve.y[i]);
        double pullX = stiffness * (curve.x[i] - anchor.x[i]);
        double pullY = stiffness * (curve.y[i] - anchor.y[i]);
        system.gradient.add(i, pullX + right - left, pullY + bottom - top);
        system.addPoint(i, stiffness + left * left + right * right, 0, stiffness + top * top + bottom * bottom);
    }

    /** Adds the barrier −log(relaxation² − ‖d‖² / limit²) for a {@link Polyline#difference} d. */
    private void addCone(Polyline curve, int i, int j, int k, double limit) {
        double dx = Polyline.difference(curve.x, i, j, k);
        double dy = Polyline.difference(curve.y, i, j, k);
        double inverse = 2 / slack(relaxation, Polyline.norm(dx, dy) / limit);
        double isotropic = inverse / (limit * limit);
        double x = isotropic * dx;
        double y = isotropic * dy;
        double byFactor = -inverse * relaxation;
        slope += byFactor;
        curvature += byFactor * byFactor - inverse;
        system.gradient.addDifference(i, j, k, x, y);
        coupling.addDifference(i, j, k, byFactor * x, byFactor * y);
        system.addDifference(i, j, k, isotropic + x * x, x * y, isotropic + y * y);
    }
}
