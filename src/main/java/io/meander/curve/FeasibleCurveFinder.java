package io.meander.curve;

import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import java.util.List;
import java.util.Optional;

/**
 * Looks for any admissible curve, starting from simple guesses and ignoring the target. Success proves that the
 * constraints are feasible. Failure proves the opposite only for kinematic constraints, which are convex.
 */
public final class FeasibleCurveFinder {
    /** The shares of the sharpest turn that guesses with equal steps use. Each gives another number of loops. */
    private static final double[] TURN_SHARES = {0.99, 0.7, 0.45};

    private FeasibleCurveFinder() {}

    public static Optional<Polyline> find(CurveConstraints constraints) {
        Polyline direct = throughPins(constraints);
        double reach = constraints.bounds().width() + constraints.bounds().height();
        if (!constraints.relaxed().contains(direct) && !BarrierSolver.makeFeasible(direct, constraints, reach)) {
            return Optional.empty();
        }
        if (!constraints.hasEqualSteps()) {
            return Optional.of(direct);
        }
        NewtonProjector projector = new NewtonProjector(constraints);
        for (double turnShare : TURN_SHARES) {
            Polyline guess = constraints.pins().size() < 2
                    ? coil(constraints, direct, turnShare)
                    : PursuitCurve.chase(direct, constraints, turnShare);
            if (projector.makeAdmissible(guess)) {
                return Optional.of(guess);
            }
        }
        Polyline guess = constraints.pins().size() < 2 ? diagonal(constraints) : direct;
        return Optional.of(guess).filter(projector::makeAdmissible);
    }

    /** Straight from pin to pin, and at rest before and after. Without pins, at rest on the mean or in the middle. */
    private static Polyline throughPins(CurveConstraints constraints) {
        MeanPosition mean = constraints.mean();
        KinematicBounds bounds = constraints.bounds();
        MeanPosition centre = mean == null ? new MeanPosition(bounds.width() / 2, bounds.height() / 2) : mean;
        PinnedPoint rest = new PinnedPoint(0, centre.x(), centre.y());
        List<PinnedPoint> pins = constraints.pins().isEmpty() ? List.of(rest) : constraints.pins();
        Polyline curve = new Polyline(constraints.count());
        for (int k = 0; k < pins.size(); k++) {
            PinnedPoint from = pins.get(k);
            PinnedPoint to = pins.get((k + 1) % pins.size());
            int steps = pins.size() == 1 ? constraints.count() : constraints.legSteps(k);
            boolean isLeg = constraints.isClosed() || k + 1 < pins.size();
            for (int step = 0; step < steps; step++) {
                int i = (from.index() + step) % constraints.count();
                double share = isLeg ? (double) step / steps : i < from.index() ? 1 : 0;
                curve.x[i] = from.x() + share * (to.x() - from.x());
                curve.y[i] = from.y() + share * (to.y() - from.y());
            }
        }
        return curve;
    }

    /** A guess that repeats one circle near the first point of {@code rest}. If closed, it makes whole turns. */
    private static Polyline coil(CurveConstraints constraints, Polyline rest, double turnShare) {
        KinematicBounds bounds = constraints.bounds();
        double whole = 2 * Math.PI / constraints.count();
        double turn = turnShare * constraints.maxTurn();
        turn = constraints.isClosed() ? whole * Math.max(1, Math.floor(turn / whole)) : turn;
        double radius = 0.5 * bounds.maxStep() / StrictMath.sin(turn / 2);
        double centreX = Math.max(radius, Math.min(bounds.width() - radius, rest.x[0]));
        double centreY = Math.max(radius, Math.min(bounds.height() - radius, rest.y[0]));
        List<PinnedPoint> pins = constraints.pins();
        int anchor = pins.isEmpty() ? constraints.count() / 2 : pins.get(0).index();
        double phase = StrictMath.atan2(rest.y[0] - centreY, rest.x[0] - centreX);
        Polyline coil = new Polyline(constraints.count());
        for (int i = 0; i < constraints.count(); i++) {
            coil.x[i] = centreX + radius * StrictMath.cos(phase + (i - anchor) * turn);
            coil.y[i] = centreY + radius * StrictMath.sin(phase + (i - anchor) * turn);
        }
        return coil;
    }

    /** A straight line along the domain's diagonal, for curves that have no room to turn. */
    private static Polyline diagonal(CurveConstraints constraints) {
        KinematicBounds bounds = constraints.bounds();
        Polyline line = new Polyline(constraints.count());
        double share = bounds.maxStep() / Polyline.norm(bounds.width(), bounds.height());
        for (int i = 0; i < constraints.count(); i++) {
            double along = 0.5 + share * (i - 0.5 * (constraints.count() - 1));
            line.x[i] = along * bounds.width();
            line.y[i] = along * bounds.height();
        }
        return line;
    }
}
