package io.meander.curve;

import io.meander.curve.CurveSet.Mean;
import io.meander.curve.CurveSet.Pin;

/**
 * The sure way into a kinematic set, by an interior-point method. The bounds are loosened by a factor until they hold.
 * That factor then gets a rising price, and logarithmic barriers keep the curve within the loosened bounds while it falls
 * to 1. This takes some dozens of Newton steps however taut the curve is, and if the factor stays above 1 the set is empty.
 */
final class Barrier {
    /** The price rises by this once the curve is centred. More takes more steps to centre; less, more rises. */
    private static final double INFLATION = 6;

    /** The curve counts as centred when Newton's step promises less than this. */
    private static final double CENTRED = 1;

    /** Only a set with next to no room, or rounding errors, use this many steps up. */
    private static final int MOST_STEPS = 400;

    /** Of the barriers at one point: 2 for each of two cones, and 1 for each of four walls. */
    private static final int DEGREE = 8;

    private static final double SHORTEST = 1e-9;

    private final CurveSet set;
    private final Bounds bounds;
    private final Polyline anchor;
    private final double stiffness;
    private final boolean[] isPinned;
    private final NewtonSystem system;

    /** The energy's derivatives by the points, and theirs by the factor. */
    private final Polyline gradient;

    private final Polyline coupling;

    /** The barriers' first and second derivatives by the factor. */
    private double slope;

    private double curvature;
    private double factor;
    private double price;

    private Barrier(CurveSet set, Polyline anchor, double reach) {
        this.set = set;
        this.anchor = anchor;
        bounds = set.bounds();
        stiffness = 1 / (reach * reach);
        isPinned = new boolean[set.count()];
        set.pins().forEach(pin -> isPinned[pin.index()] = true);
        system = new NewtonSystem(set);
        gradient = new Polyline(set.count());
        coupling = new Polyline(set.count());
    }

    /**
     * Moves {@code curve} into the set, and tells whether that was possible. Equal steps are taken for upper bounds.
     *
     * @param reach how far points may drift for no better reason than to have room
     */
    static boolean enter(Polyline curve, CurveSet set, double reach) {
        CurveSet convex = set.relaxed();
        Barrier barrier = new Barrier(convex, curve.copy(), reach);
        return barrier.place(curve, reach) && barrier.descend(curve);
    }

    /** Meets the pins and the mean, strictly inside the domain. */
    private boolean place(Polyline curve, double reach) {
        for (Pin pin : set.pins()) {
            curve.x[pin.index()] = pin.x();
            curve.y[pin.index()] = pin.y();
        }
        Mean mean = set.mean();
        place(curve.x, bounds.width(), mean == null ? Double.NaN : mean.x(), reach);
        place(curve.y, bounds.height(), mean == null ? Double.NaN : mean.y(), reach);
        return set.isInPlace(curve);
    }

    /** The free points are drawn towards one wall until the mean is right, if there is one and they can do that. */
    private void place(double[] values, double most, double mean, double reach) {
        double gap = Math.min(reach, 0.25 * most);
        double free = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = isPinned[i] ? values[i] : Math.max(gap, Math.min(most - gap, values[i]));
            free += isPinned[i] ? 0 : values[i];
        }
        double lack = (mean - CurveSet.average(values)) * values.length;
        double wall = lack > 0 ? most : 0;
        double share = lack / (wall * (values.length - set.pins().size()) - free);
        for (int i = 0; i < values.length && share < 1; i++) {
            values[i] += isPinned[i] ? 0 : share * (wall - values[i]);
        }
    }

    private boolean descend(Polyline curve) {
        factor = 1.01 * Math.max(1, set.strain(curve));
        double squaredDiagonal = bounds.width() * bounds.width() + bounds.height() * bounds.height();
        Polyline move = new Polyline(set.count());
        Polyline trial = new Polyline(set.count());
        for (int step = 0; step < MOST_STEPS && !set.contains(curve); step++) {
            differentiate(curve);
            price = step == 0 ? -slope : price;
            system.descend(gradient, move);
            system.descend(coupling, trial);
            double change = -(price + slope + coupling.dot(move)) / (curvature + coupling.dot(trial));
            move.setSum(move, change, trial);
            double promise = -gradient.dot(move) - (price + slope) * change;
            if (promise > CENTRED && advance(curve, move, change, promise, trial)) {
                continue;
            }
            double gap =
                    set.count() * (DEGREE + 0.5 * stiffness * squaredDiagonal) / price; // no factor is lower by more
            if (!(factor - gap < 1) || gap < SHORTEST) {
                return false;
            }
            price *= INFLATION;
        }
        return set.contains(curve);
    }

    /** Armijo's search along Newton's step. */
    private boolean advance(Polyline curve, Polyline move, double change, double promise, Polyline trial) {
        double before = energy(curve, factor);
        for (double share = 1; share > SHORTEST; share /= 2) {
            trial.setSum(curve, share, move);
            if (energy(trial, factor + share * change) + price * share * change < before - 0.1 * share * promise) {
                curve.copyFrom(trial);
                factor += share * change;
                return true;
            }
        }
        return false;
    }

    /** All but the price. Infinite outside the loosened bounds. */
    private double energy(Polyline curve, double loosening) {
        double sum = 0;
        for (int i = 0; i < set.count(); i++) {
            int j = set.next(i);
            double step = room(loosening, i < set.steps() ? curve.distance(i, j) / bounds.maxStep() : 0);
            double bend = room(loosening, i < set.bends() ? curve.bend(i, j, set.next(j)) / bounds.maxAccel() : 0);
            double across = isPinned[i] ? 1 : curve.x[i] * (bounds.width() - curve.x[i]);
            double down = isPinned[i] ? 1 : curve.y[i] * (bounds.height() - curve.y[i]);
            if (!(step > 0 && bend > 0 && across > 0 && down > 0 && loosening > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            double away = Polyline.norm(curve.x[i] - anchor.x[i], curve.y[i] - anchor.y[i]);
            double product = (i < set.steps() ? step : 1) * (i < set.bends() ? bend : 1) * across * down;
            sum += 0.5 * stiffness * away * away - StrictMath.log(product);
        }
        return sum;
    }

    private static double room(double loosening, double strain) {
        return (loosening - strain) * (loosening + strain);
    }

    private void differentiate(Polyline curve) {
        system.clear();
        gradient.clear();
        coupling.clear();
        slope = 0;
        curvature = 0;
        for (int i = 0; i < set.count(); i++) {
            int j = set.next(i);
            if (!isPinned[i]) {
                addWalls(curve, i);
            }
            if (i < set.steps()) {
                addCone(i, j, -1, curve.x[j] - curve.x[i], curve.y[j] - curve.y[i], bounds.maxStep());
            }
            if (i < set.bends()) {
                int k = set.next(j);
                double dx = curve.x[i] - 2 * curve.x[j] + curve.x[k];
                addCone(i, j, k, dx, curve.y[i] - 2 * curve.y[j] + curve.y[k], bounds.maxAccel());
            }
        }
        system.factor();
    }

    private void addWalls(Polyline curve, int i) {
        double left = 1 / curve.x[i];
        double right = 1 / (bounds.width() - curve.x[i]);
        double top = 1 / curve.y[i];
        double bottom = 1 / (bounds.height() - curve.y[i]);
        gradient.add(
                i,
                stiffness * (curve.x[i] - anchor.x[i]) + right - left,
                stiffness * (curve.y[i] - anchor.y[i]) + bottom - top);
        system.addPoint(i, stiffness + left * left + right * right, 0, stiffness + top * top + bottom * bottom);
    }

    /** The barrier −log(factor² − ‖d‖² / most²) on a step, where k is negative, or on a second difference. */
    private void addCone(int i, int j, int k, double dx, double dy, double most) {
        double inverse = 2 / room(factor, Polyline.norm(dx, dy) / most);
        double even = inverse / (most * most);
        double x = even * dx;
        double y = even * dy;
        double byFactor = -inverse * factor;
        slope += byFactor;
        curvature += byFactor * byFactor - inverse;
        if (k < 0) {
            gradient.addStep(i, j, x, y);
            coupling.addStep(i, j, byFactor * x, byFactor * y);
            system.addStep(i, j, even + x * x, x * y, even + y * y);
        } else {
            gradient.addBend(i, j, k, x, y);
            coupling.addBend(i, j, k, byFactor * x, byFactor * y);
            system.addBend(i, j, k, even + x * x, x * y, even + y * y);
        }
    }
}
