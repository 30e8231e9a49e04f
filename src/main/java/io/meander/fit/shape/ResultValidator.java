package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.fit.model.Domain;
import io.meander.transport.Sites;
import java.util.Arrays;

/**
 * Checks the rounded coordinates of every trajectory before it is published. Upper bounds have no tolerance. A failure
 * is a bug in the solver, not bad input.
 */
final class ResultValidator {
    /** The relative error allowed in an equal step or the length of a dash. */
    private static final double LENGTH_TOLERANCE = 1e-3;

    /** The error allowed in a pin or the mean, in pixels. */
    private static final double POSITION_TOLERANCE = 0.01;

    private ResultValidator() {}

    static void checkInside(Sites points, Domain domain) {
        for (int i = 0; i < points.count(); i++) {
            double x = points.x[i];
            double y = points.y[i];
            check(x >= 0 && x <= domain.width() && y >= 0 && y <= domain.height(), "the domain", i);
        }
    }

    static void checkCurve(Sites points, ResolvedCurveSpec resolved) {
        CurveConstraints constraints = resolved.admissible();

        checkInside(points, resolved.domain());
        double maxStep = resolved.boundsByName().getOrDefault("maxStep", Double.POSITIVE_INFINITY);
        checkDifferences(
                points, constraints.isClosed(), maxStep, constraints.bounds().maxAccel());
        if (constraints.hasEqualSteps()) {
            checkLengths(points, 1, constraints.steps(), constraints.bounds().maxStep());
        }
        for (PinnedPoint pin : constraints.pins()) {
            int i = pin.index();
            check(isWithin(points.x[i] - pin.x(), points.y[i] - pin.y(), POSITION_TOLERANCE), "its pin", i);
        }
        MeanPosition mean = constraints.mean();
        if (mean != null) {
            double dx = Arrays.stream(points.x).average().orElseThrow() - mean.x();
            double dy = Arrays.stream(points.y).average().orElseThrow() - mean.y();
            check(isWithin(dx, dy, POSITION_TOLERANCE), "the mean", 0);
        }
    }

    /** Checks the lengths of {@code count} segments, each from a {@code stride}-th point to the point after it. */
    static void checkLengths(Sites points, int stride, int count, double length) {
        for (int i = 0; i < stride * count; i += stride) {
            double found = Math.sqrt(points.squaredDistance(i, (i + 1) % points.count()));
            check(Math.abs(found - length) <= LENGTH_TOLERANCE * length, "a fixed length", i);
        }
    }

    private static void checkDifferences(Sites points, boolean isClosed, double maxStep, double maxAccel) {
        int count = points.count();
        double lastDx = 0;
        double lastDy = 0;
        for (int k = 1, before = 0; k < (isClosed ? count + 2 : count); k++) {
            int i = k < count ? k : k - count;
            double dx = points.x[i] - points.x[before];
            double dy = points.y[i] - points.y[before];
            check(isWithin(dx, dy, maxStep), "maxStep", i);
            check(k == 1 || isWithin(dx - lastDx, dy - lastDy, maxAccel), "maxAccel", i);
            lastDx = dx;
            lastDy = dy;
            before = i;
        }
    }

    private static boolean isWithin(double dx, double dy, double limit) {
        return Math.sqrt(dx * dx + dy * dy) <= limit;
    }

    private static void check(boolean holds, String bound, int point) {
        if (!holds) {
            throw new IllegalStateException("the solver's result breaks " + bound + " at point " + point);
        }
    }
}
