package io.meander.fit.support;

import io.meander.density.Density;
import io.meander.fit.model.Domain;
import io.meander.transport.Sites;
import io.meander.transport.TransportSolver;

/** Tests whether a position lies in a void of the loaded density, and keeps dots out of voids. */
public record VoidDetector(TransportSolver transport, Density density, Domain domain) {
    /**
     * A void has less than this share of the mean density, and a starving cell less than this share of its due. Higher
     * leaves the mass of off-white paper to nobody, which drags the curve out; lower takes JPEG noise for mass.
     */
    public static final double VOID = 0.005;

    /** How far around a point to look for mass, in h. Farther misses thin voids; nearer sees the gaps in a halftone. */
    private static final double VOID_RADIUS = 0.5;

    /** A dot in a void looks for mass in this many directions, and this many radii far. */
    private static final int DIRECTIONS = 12;

    private static final int FARTHEST = 64;

    public boolean isVoid(double x, double y) {
        double radius = VOID_RADIUS * domain.spacing();
        double side = 2 * radius + 2;
        double here = density.at(clamp(x, domain.width() - 1), clamp(y, domain.height() - 1));
        boolean isPlainlyLand = here * domain.width() * domain.height() >= VOID * side * side * density.total();
        return !isPlainlyLand && isVoid(x, y, radius);
    }

    /** Looks at the pixels that a disc touches. A square would see half as far again towards its corners. */
    private boolean isVoid(double x, double y, double radius) {
        double mass = 0;
        int pixels = 0;
        for (int row = clamp(y - radius, domain.height()); row < Math.min(y + radius, domain.height()); row++) {
            double rise = Math.max(0, Math.abs(row + 0.5 - y) - 0.5);
            double run = Math.sqrt(Math.max(0, radius * radius - rise * rise));
            int left = clamp(x - run, domain.width());
            int right = clamp(Math.ceil(x + run), domain.width());
            mass += transport.massIn(left, row, right, row + 1);
            pixels += right - left;
        }
        return mass * domain.width() * domain.height() < VOID * pixels;
    }

    private static int clamp(double place, int most) {
        return Math.max(0, Math.min(most, (int) place));
    }

    /** A cell that straddles a void has its barycentre there. Its dot would be a stray, and so stays, or goes ashore. */
    public void keepOutOfVoids(Sites points, Sites targets) {
        for (int i = 0; i < points.count(); i++) {
            if (isVoid(targets.x[i], targets.y[i])) {
                if (isVoid(points.x[i], points.y[i])) {
                    moveToNearestMass(targets, i);
                } else {
                    targets.set(i, points, i);
                }
            }
        }
    }

    private void moveToNearestMass(Sites targets, int i) {
        double radius = VOID_RADIUS * domain.spacing();
        for (int ring = 1; ring <= FARTHEST; ring++) {
            for (int k = 0; k < DIRECTIONS; k++) {
                double angle = 2 * Math.PI * (k + 0.5 * ring) / DIRECTIONS;
                double x = targets.x[i] + ring * radius * StrictMath.cos(angle);
                double y = targets.y[i] + ring * radius * StrictMath.sin(angle);
                if (x == domain.clampX(x) && y == domain.clampY(y) && !isVoid(x, y, radius / FARTHEST)) {
                    targets.x[i] = x;
                    targets.y[i] = y;
                    return;
                }
            }
        }
    }
}
