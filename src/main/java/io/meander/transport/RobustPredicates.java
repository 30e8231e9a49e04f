package io.meander.transport;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The orientation and power (weighted in-circle) tests, on sites packed as (x, y, potential). Each determinant is
 * computed in doubles, relative to one of its sites so that the terms stay small, and again in exact arithmetic if the
 * result is within its error bound. So signs are always right, for collinear, cocircular and repeated sites too.
 *
 * <p>Ties in power distance are broken as if each potential were raised by infinitely more than that of the next site
 * (Edelsbrunner and Mücke's simulation of simplicity). Any set of sites then has exactly one regular triangulation.
 */
final class RobustPredicates {
    /** Doubles per site. */
    static final int STRIDE = 3;

    /** Forward error bounds, relative to the sum of the terms' sizes: 3 and 12 roundings, and one to spare. */
    private static final double ORIENTATION_ERROR = 4 * 0x1p-53;

    private static final double POWER_ERROR = 13 * 0x1p-53;

    /** An area this small relative to its two terms has lost half its digits, so the vertex is computed exactly. */
    private static final double SLIVER_AREA = 1e-8;

    private RobustPredicates() {}

    /** Whether c is strictly on the positive side of the line from a to b: the side of +y, if b - a is along +x. */
    static boolean isPositive(double[] sites, int a, int b, int c) {
        return orientation(sites, a, b, c) > 0;
    }

    /** A number with the sign of the triangle's area. */
    private static double orientation(double[] sites, int a, int b, int c) {
        double cx = sites[STRIDE * c];
        double cy = sites[STRIDE * c + 1];
        double left = (sites[STRIDE * a] - cx) * (sites[STRIDE * b + 1] - cy);
        double right = (sites[STRIDE * a + 1] - cy) * (sites[STRIDE * b] - cx);
        if (Math.abs(left - right) >= ORIENTATION_ERROR * (Math.abs(left) + Math.abs(right))) {
            return left - right;
        }
        return exactOrientation(sites, a, b, c);
    }

    private static int exactOrientation(double[] sites, int a, int b, int c) {
        return LiftedSite.of(sites, a, c).cross(LiftedSite.of(sites, b, c)).signum();
    }

    /** Whether site d is nearer, in power distance, to the vertex of the positive triangle abc than they are. */
    static boolean conflicts(double[] sites, int a, int b, int c, int d) {
        double dx = sites[STRIDE * d];
        double dy = sites[STRIDE * d + 1];
        double potential = sites[STRIDE * d + 2];
        double ax = sites[STRIDE * a] - dx;
        double ay = sites[STRIDE * a + 1] - dy;
        double aw = sites[STRIDE * a + 2] - potential;
        double bx = sites[STRIDE * b] - dx;
        double by = sites[STRIDE * b + 1] - dy;
        double bw = sites[STRIDE * b + 2] - potential;
        double cx = sites[STRIDE * c] - dx;
        double cy = sites[STRIDE * c + 1] - dy;
        double cw = sites[STRIDE * c + 2] - potential;
        double aa = ax * ax + ay * ay;
        double bb = bx * bx + by * by;
        double cc = cx * cx + cy * cy;
        double determinant =
                (aa - aw) * (bx * cy - by * cx) + (bb - bw) * (cx * ay - cy * ax) + (cc - cw) * (ax * by - ay * bx);
        double squares = aa + bb + cc; // no product of coordinates is larger, so this quick bound is the looser one
        if (Math.abs(determinant) > POWER_ERROR * squares * (squares + Math.abs(aw) + Math.abs(bw) + Math.abs(cw))) {
            return determinant > 0;
        }
        return conflictsNearTie(sites, a, b, c, d, determinant);
    }

    private static boolean conflictsNearTie(double[] sites, int a, int b, int c, int d, double determinant) {
        double size = termSize(sites, a, b, c, d) + termSize(sites, b, c, a, d) + termSize(sites, c, a, b, d);
        double sign = size == 0 || Math.abs(determinant) >= POWER_ERROR * size
                ? determinant
                : exactPower(LiftedSite.of(sites, a, d), LiftedSite.of(sites, b, d), LiftedSite.of(sites, c, d));
        return sign == 0 ? winsTie(sites, a, b, c, d) : sign > 0;
    }

    /** The size of the determinant's term for a, before anything in it cancels. */
    private static double termSize(double[] sites, int a, int b, int c, int d) {
        double ax = offset(sites, a, d, 0);
        double ay = offset(sites, a, d, 1);
        return (ax * ax + ay * ay + Math.abs(offset(sites, a, d, 2)))
                * (Math.abs(offset(sites, b, d, 0) * offset(sites, c, d, 1))
                        + Math.abs(offset(sites, b, d, 1) * offset(sites, c, d, 0)));
    }

    private static double offset(double[] sites, int site, int origin, int field) {
        return sites[STRIDE * site + field] - sites[STRIDE * origin + field];
    }

    private static int exactPower(LiftedSite a, LiftedSite b, LiftedSite c) {
        BigDecimal firstTwo = a.height.multiply(b.cross(c)).add(b.height.multiply(c.cross(a)));
        return firstTwo.add(c.height.multiply(a.cross(b))).signum();
    }

    /** Breaks a tie by raising the potential of the lowest site that affects the determinant. If that is d, d wins. */
    private static boolean winsTie(double[] sites, int a, int b, int c, int d) {
        int[] corners = {a, b, c, a, b};
        int decider = d;
        boolean wins = true;
        for (int k = 0; k < 3; k++) {
            double area = corners[k] < decider ? orientation(sites, corners[k + 1], corners[k + 2], d) : 0;
            if (area != 0) {
                decider = corners[k];
                wins = area < 0;
            }
        }
        return wins;
    }

    /** Writes the point at equal power distance from the non-collinear a, b and c to {@code out[at, at + 1]}. */
    static void computePowerVertex(double[] sites, int a, int b, int c, double[] out, int at) {
        double cx = sites[STRIDE * c];
        double cy = sites[STRIDE * c + 1];
        double ax = sites[STRIDE * a] - cx;
        double ay = sites[STRIDE * a + 1] - cy;
        double bx = sites[STRIDE * b] - cx;
        double by = sites[STRIDE * b + 1] - cy;
        double area = ax * by - ay * bx;
        if (Math.abs(area) > SLIVER_AREA * (Math.abs(ax * by) + Math.abs(ay * bx))) {
            double aHeight = ax * ax + ay * ay - (sites[STRIDE * a + 2] - sites[STRIDE * c + 2]);
            double bHeight = bx * bx + by * by - (sites[STRIDE * b + 2] - sites[STRIDE * c + 2]);
            double scale = 0.5 / area;
            out[at] = cx + (aHeight * by - bHeight * ay) * scale;
            out[at + 1] = cy + (bHeight * ax - aHeight * bx) * scale;
        } else {
            sliverVertex(LiftedSite.of(sites, a, c), LiftedSite.of(sites, b, c), out, at);
            out[at] += cx;
            out[at + 1] += cy;
        }
    }

    private static void sliverVertex(LiftedSite a, LiftedSite b, double[] out, int at) {
        BigDecimal area = a.cross(b);
        BigDecimal x = a.height().multiply(b.y()).subtract(b.height().multiply(a.y()));
        BigDecimal y = b.height().multiply(a.x()).subtract(a.height().multiply(b.x()));
        out[at] = 0.5 * x.divide(area, MathContext.DECIMAL128).doubleValue();
        out[at + 1] = 0.5 * y.divide(area, MathContext.DECIMAL128).doubleValue();
    }

    /** A site relative to an origin site, lifted to the paraboloid less its potential, without rounding. */
    private record LiftedSite(BigDecimal x, BigDecimal y, BigDecimal height) {
        static LiftedSite of(double[] sites, int site, int origin) {
            BigDecimal x = difference(sites, site, origin, 0);
            BigDecimal y = difference(sites, site, origin, 1);
            return new LiftedSite(x, y, x.multiply(x).add(y.multiply(y)).subtract(difference(sites, site, origin, 2)));
        }

        private static BigDecimal difference(double[] sites, int site, int origin, int field) {
            return new BigDecimal(sites[STRIDE * site + field])
                    .subtract(new BigDecimal(sites[STRIDE * origin + field]));
        }

        BigDecimal cross(LiftedSite other) {
            return x.multiply(other.y).subtract(y.multiply(other.x));
        }
    }
}
