package io.meander.transport;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The determinants of a regular triangulation, over sites packed as (x, y, potential). Each is computed in doubles,
 * relative to one of its sites so that the terms stay small, and again without any rounding when the result is within
 * its own error bound. Signs are therefore always right, for collinear, cocircular and repeated sites too.
 */
final class Predicates {
    /** Doubles per site. */
    static final int STRIDE = 3;

    /** Forward error bounds, relative to the sum of the terms' sizes: 3 and 12 roundings, and one to spare. */
    private static final double ORIENTATION_ERROR = 4 * 0x1p-53;

    private static final double POWER_ERROR = 13 * 0x1p-53;

    /** An area this small beside its two terms has lost half its digits, and so has a vertex divided by it. */
    private static final double SLIVER = 1e-8;

    private Predicates() {}

    /** Whether c is strictly on the positive side of the line from a to b: the side of +y, if b - a is along +x. */
    static boolean isPositive(double[] sites, int a, int b, int c) {
        double cx = sites[STRIDE * c];
        double cy = sites[STRIDE * c + 1];
        double left = (sites[STRIDE * a] - cx) * (sites[STRIDE * b + 1] - cy);
        double right = (sites[STRIDE * a + 1] - cy) * (sites[STRIDE * b] - cx);
        if (Math.abs(left - right) >= ORIENTATION_ERROR * (Math.abs(left) + Math.abs(right))) {
            return left > right;
        }
        return Lifted.of(sites, a, c).cross(Lifted.of(sites, b, c)).signum() > 0;
    }

    /** Whether site d is strictly nearer, in power distance, to the vertex of the positive triangle abc than they are. */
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
        double size = (aa + Math.abs(aw)) * (Math.abs(bx * cy) + Math.abs(by * cx))
                + (bb + Math.abs(bw)) * (Math.abs(cx * ay) + Math.abs(cy * ax))
                + (cc + Math.abs(cw)) * (Math.abs(ax * by) + Math.abs(ay * bx));
        if (Math.abs(determinant) >= POWER_ERROR * size) {
            return determinant > 0;
        }
        return conflictsExactly(Lifted.of(sites, a, d), Lifted.of(sites, b, d), Lifted.of(sites, c, d));
    }

    private static boolean conflictsExactly(Lifted a, Lifted b, Lifted c) {
        BigDecimal determinant = a.height()
                .multiply(b.cross(c))
                .add(b.height().multiply(c.cross(a)))
                .add(c.height().multiply(a.cross(b)));
        return determinant.signum() > 0;
    }

    /** Writes the point at equal power distance from a, b and c, which are not collinear, to {@code out[at, at + 1]}. */
    static void vertex(double[] sites, int a, int b, int c, double[] out, int at) {
        double cx = sites[STRIDE * c];
        double cy = sites[STRIDE * c + 1];
        double ax = sites[STRIDE * a] - cx;
        double ay = sites[STRIDE * a + 1] - cy;
        double bx = sites[STRIDE * b] - cx;
        double by = sites[STRIDE * b + 1] - cy;
        double area = ax * by - ay * bx;
        if (Math.abs(area) > SLIVER * (Math.abs(ax * by) + Math.abs(ay * bx))) {
            double aHeight = ax * ax + ay * ay - (sites[STRIDE * a + 2] - sites[STRIDE * c + 2]);
            double bHeight = bx * bx + by * by - (sites[STRIDE * b + 2] - sites[STRIDE * c + 2]);
            double scale = 0.5 / area;
            out[at] = cx + (aHeight * by - bHeight * ay) * scale;
            out[at + 1] = cy + (bHeight * ax - aHeight * bx) * scale;
        } else {
            sliverVertex(Lifted.of(sites, a, c), Lifted.of(sites, b, c), out, at);
            out[at] += cx;
            out[at + 1] += cy;
        }
    }

    private static void sliverVertex(Lifted a, Lifted b, double[] out, int at) {
        BigDecimal area = a.cross(b);
        BigDecimal x = a.height().multiply(b.y()).subtract(b.height().multiply(a.y()));
        BigDecimal y = b.height().multiply(a.x()).subtract(a.height().multiply(b.x()));
        out[at] = 0.5 * x.divide(area, MathContext.DECIMAL128).doubleValue();
        out[at + 1] = 0.5 * y.divide(area, MathContext.DECIMAL128).doubleValue();
    }

    /** A site relative to an origin site, lifted to the paraboloid less its potential, without rounding. */
    private record Lifted(BigDecimal x, BigDecimal y, BigDecimal height) {
        static Lifted of(double[] sites, int site, int origin) {
            BigDecimal x = difference(sites, site, origin, 0);
            BigDecimal y = difference(sites, site, origin, 1);
            return new Lifted(x, y, x.multiply(x).add(y.multiply(y)).subtract(difference(sites, site, origin, 2)));
        }

        private static BigDecimal difference(double[] sites, int site, int origin, int field) {
            return new BigDecimal(sites[STRIDE * site + field])
                    .subtract(new BigDecimal(sites[STRIDE * origin + field]));
        }

        BigDecimal cross(Lifted other) {
            return x.multiply(other.y).subtract(y.multiply(other.x));
        }
    }
}
