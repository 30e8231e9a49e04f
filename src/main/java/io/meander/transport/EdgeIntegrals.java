package io.meander.transport;

/**
 * Exact integrals of a density ρ along one edge of a power diagram (section 3.3 of the paper). By Green's formula a
 * cell's mass is ∮ P dy, and its moments are ∮ Q dy and ∮ yP dy, with P and Q as in {@link RowPrefixSums}. One walk
 * over the pixels under an edge thus serves both of its cells. The density is zero outside the domain, so cells need no
 * clipping.
 */
final class EdgeIntegrals {
    /** The range of a segment's parameter in fixed point: see {@link #integrateSegment}. */
    private static final long TICKS = 1L << 52;

    /** What the edge adds to the cell on its positive side, and takes from the other. */
    double mass;

    double momentX;
    double momentY;

    /** The squared length of the part of the edge that is in the domain. */
    double squaredLength;

    /** The mean of ρ along that part. Meaningless if there is none. */
    double density;

    /** The centre of mass of that part. Meaningless if there is none. */
    double centreX;

    double centreY;

    private final RowPrefixSums sums;

    EdgeIntegrals(RowPrefixSums sums) {
        this.sums = sums;
    }

    /** Fills the fields for the edge from (x0, y0) to (x1, y1), which may lie anywhere. */
    void integrate(double x0, double y0, double x1, double y1) {
        mass = 0;
        momentX = 0;
        momentY = 0;
        squaredLength = 0;
        if (isInside(x0, y0) && isInside(x1, y1)) {
            integrateSegment(x0, y0, x1, y1);
        } else {
            clipToRows(x0, y0, x1, y1);
        }
    }

    private boolean isInside(double x, double y) {
        return x >= 0 && y >= 0 && x <= sums.width && y <= sums.height;
    }

    private void clipToRows(double x0, double y0, double x1, double y1) {
        if (Math.max(y0, y1) <= 0 || Math.min(y0, y1) >= sums.height) {
            return;
        }
        double from = clamp(y0, sums.height);
        double to = clamp(y1, sums.height);
        double fromX = from == y0 ? x0 : interpolate(y0, x0, y1, x1, from);
        double toX = to == y1 ? x1 : interpolate(y0, x0, y1, x1, to);
        clipToColumns(fromX, from, toX, to);
    }

    /** Left of the domain P is zero. Right of it P is the row's total, just as on the right border itself. */
    private void clipToColumns(double x0, double y0, double x1, double y1) {
        double width = sums.width;
        if (Math.min(x0, x1) >= width) {
            integrateSegment(width, y0, width, y1);
        } else if (Math.max(x0, x1) > 0) {
            double fromX = clamp(x0, width);
            double toX = clamp(x1, width);
            double fromY = fromX == x0 ? y0 : clamp(interpolate(x0, y0, x1, y1, fromX), sums.height);
            double toY = toX == x1 ? y1 : clamp(interpolate(x0, y0, x1, y1, toX), sums.height);
            if (x0 > width) {
                integrateSegment(width, y0, width, fromY);
            }
            if (x1 > width) {
                integrateSegment(width, toY, width, y1);
            }
            integrateSegment(fromX, fromY, toX, toY);
        }
    }

    private static double clamp(double value, double max) {
        return Math.max(0, Math.min(max, value));
    }

    /** The value at u of the line through (u0, v0) and (u1, v1). */
    private static double interpolate(double u0, double v0, double u1, double v1, double u) {
        return v0 + (v1 - v0) * ((u - u0) / (u1 - u0));
    }

    /**
     * Adds the integrals along a segment of the domain, pixel by pixel as its parameter t runs from 0 to 1. The
     * processor cannot predict whether a column or a row ends next, so t is kept in fixed point and a bit mask replaces
     * the branch.
     */
    private void integrateSegment(double x0, double y0, double x1, double y1) {
        double[] table = sums.table;
        double dx = x1 - x0;
        double dy = y1 - y0;
        int column = (int) x0;
        int row = (int) y0;
        int at = sums.index(column, row);
        int leftwards = signMask(dx);
        int upwards = signMask(dy);
        int columnStep = leftwards | 1;
        int rowStep = (upwards | 1) * sums.stride;
        double ticksPerColumn = TICKS / Math.abs(dx);
        double ticksPerRow = TICKS / Math.abs(dy);
        long perColumn = ticks(ticksPerColumn);
        long perRow = ticks(ticksPerRow);
        long nextColumn = ticks(Math.abs(column + 1 + leftwards - x0) * ticksPerColumn) - TICKS; // counted from t = 1
        long nextRow = ticks(Math.abs(row + 1 + upwards - y0) * ticksPerRow) - TICKS;

        double rho = 0; // each of these five is an integral over t
        double rhoT = 0;
        double p = 0;
        double pT = 0;
        double q = 0;
        double spread = 0; // Σ ρ dt³, by which the midpoint rule misses the quadratic terms
        double t = 0;
        long crossing;
        do {
            long crossesColumn = (nextColumn - nextRow) >> 63;
            crossing = nextRow + ((nextColumn - nextRow) & crossesColumn);
            double end = parameterAt(crossing & (crossing >> 63));
            double dt = end - t;
            double middle = 0.5 * (t + end);
            double x = x0 + dx * middle;
            double pieceMass = (table[at + 2] - table[at]) * dt;
            double partial = pieceMass * (x - column);
            double pieceP = table[at] * dt + partial;
            rho += pieceMass;
            rhoT += pieceMass * middle;
            p += pieceP;
            pT += pieceP * middle;
            q += table[at + 1] * dt + partial * 0.5 * (x + column);
            spread += pieceMass * dt * dt;
            t = end;
            column += columnStep & (int) crossesColumn;
            at += rowStep + ((2 * columnStep - rowStep) & (int) crossesColumn);
            nextColumn += perColumn & crossesColumn;
            nextRow += perRow & ~crossesColumn;
        } while (crossing < 0);
        double miss = spread * dx * (1.0 / 12);
        mass += dy * p;
        momentX += dy * (q + 0.5 * miss * dx);
        momentY += dy * (y0 * p + dy * (pT + miss));
        if (rho > 0) {
            squaredLength = dx * dx + dy * dy;
            density = rho;
            centreX = x0 + dx * (rhoT / rho);
            centreY = y0 + dy * (rhoT / rho);
        }
    }

    /** All bits set for a negative value, and otherwise none. */
    private static int signMask(double value) {
        return (int) (Double.doubleToRawLongBits(value + 0.0) >> 63); // the sum is never −0
    }

    /** Caps a tick count at the whole segment. NaN, from a start on a pixel's border (0 × ∞), gives zero. */
    private static long ticks(double count) {
        return Math.min(TICKS, (long) count);
    }

    /** Converts ticks, counted from t = 1, to t. Doubles from 1 to 2 are one tick apart, with consecutive bits. */
    private static double parameterAt(long ticks) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(2) + ticks) - 1;
    }
}
