package io.meander.fit;

import io.meander.curve.Bounds;
import io.meander.transport.Sites;

/** The last check of every trajectory, on the very numbers that are published, and with no tolerance. */
final class Validator {
    private Validator() {}

    static void checkInside(Sites points, Domain domain) {
        for (int i = 0; i < points.count(); i++) {
            double x = points.x[i];
            double y = points.y[i];
            check(x >= 0 && x <= domain.width() && y >= 0 && y <= domain.height(), "the domain", i);
        }
    }

    static void checkDifferences(Sites points, Bounds bounds) {
        double lastDx = 0;
        double lastDy = 0;
        for (int i = 1; i < points.count(); i++) {
            double dx = points.x[i] - points.x[i - 1];
            double dy = points.y[i] - points.y[i - 1];
            check(isWithin(dx, dy, bounds.maxStep()), "maxStep", i);
            check(i == 1 || isWithin(dx - lastDx, dy - lastDy, bounds.maxAccel()), "maxAccel", i);
            lastDx = dx;
            lastDy = dy;
        }
    }

    private static boolean isWithin(double dx, double dy, double most) {
        return Math.sqrt(dx * dx + dy * dy) <= most;
    }

    private static void check(boolean holds, String bound, int point) {
        if (!holds) {
            throw new IllegalStateException("the solver's result breaks " + bound + " at point " + point);
        }
    }
}
