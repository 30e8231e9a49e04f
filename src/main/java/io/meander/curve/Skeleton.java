package io.meander.curve;

import io.meander.curve.CurveSet.Mean;
import io.meander.curve.CurveSet.Pin;
import java.util.List;
import java.util.Optional;

/**
 * Looks for any curve of a set at all, from the plainest guesses. To find one proves that the constraints can be met. To
 * find none proves the opposite only of a kinematic set, which is convex.
 */
public final class Skeleton {
    /** The shares of the sharpest turn with which geometric guesses are made. Each gives another number of loops. */
    private static final double[] AGILITIES = {0.99, 0.7, 0.45};

    private Skeleton() {}

    public static Optional<Polyline> of(CurveSet set) {
        Polyline direct = throughPins(set);
        if (!set.relaxed().contains(direct)
                && !Barrier.enter(
                        direct, set, set.bounds().width() + set.bounds().height())) {
            return Optional.empty();
        }
        if (!set.hasEqualSteps()) {
            return Optional.of(direct);
        }
        Projector projector = new Projector(set);
        for (double agility : AGILITIES) {
            Polyline guess = set.pins().size() < 2 ? coil(set, direct, agility) : Pursuer.chase(direct, set, agility);
            if (projector.tighten(guess)) {
                return Optional.of(guess);
            }
        }
        Polyline guess = set.pins().size() < 2 ? diagonal(set) : direct;
        return Optional.of(guess).filter(projector::tighten);
    }

    /** Straight from pin to pin, and at rest before and after. Without pins, at rest on the mean or in the middle. */
    private static Polyline throughPins(CurveSet set) {
        Mean mean = set.mean();
        Pin rest = mean == null
                ? new Pin(0, set.bounds().width() / 2, set.bounds().height() / 2)
                : new Pin(0, mean.x(), mean.y());
        List<Pin> pins = set.pins().isEmpty() ? List.of(rest) : set.pins();
        Polyline curve = new Polyline(set.count());
        for (int k = 0; k < pins.size(); k++) {
            Pin from = pins.get(k);
            Pin to = pins.get((k + 1) % pins.size());
            int steps = pins.size() == 1 ? set.count() : set.legSteps(k);
            for (int step = 0; step < steps; step++) {
                int i = (from.index() + step) % set.count();
                double share = set.isClosed() || k + 1 < pins.size() ? (double) step / steps : i < from.index() ? 1 : 0;
                curve.x[i] = from.x() + share * (to.x() - from.x());
                curve.y[i] = from.y() + share * (to.y() - from.y());
            }
        }
        return curve;
    }

    /** Round and round one circle, near the place where {@code rest} rests. A closed coil makes whole turns. */
    private static Polyline coil(CurveSet set, Polyline rest, double agility) {
        Bounds bounds = set.bounds();
        double whole = 2 * Math.PI / set.count();
        double turn = agility * set.maxTurn();
        turn = set.isClosed() ? whole * Math.max(1, Math.floor(turn / whole)) : turn;
        double radius = 0.5 * bounds.maxStep() / StrictMath.sin(turn / 2);
        double centreX = Math.max(radius, Math.min(bounds.width() - radius, rest.x[0]));
        double centreY = Math.max(radius, Math.min(bounds.height() - radius, rest.y[0]));
        int anchor = set.pins().isEmpty() ? set.count() / 2 : set.pins().get(0).index();
        double phase = StrictMath.atan2(rest.y[0] - centreY, rest.x[0] - centreX);
        Polyline coil = new Polyline(set.count());
        for (int i = 0; i < set.count(); i++) {
            coil.x[i] = centreX + radius * StrictMath.cos(phase + (i - anchor) * turn);
            coil.y[i] = centreY + radius * StrictMath.sin(phase + (i - anchor) * turn);
        }
        return coil;
    }

    /** A straight line along the domain's diagonal, for curves that have no room to turn. */
    private static Polyline diagonal(CurveSet set) {
        Bounds bounds = set.bounds();
        Polyline line = new Polyline(set.count());
        double share = bounds.maxStep() / Polyline.norm(bounds.width(), bounds.height());
        for (int i = 0; i < set.count(); i++) {
            double along = 0.5 + share * (i - 0.5 * (set.count() - 1));
            line.x[i] = along * bounds.width();
            line.y[i] = along * bounds.height();
        }
        return line;
    }
}
