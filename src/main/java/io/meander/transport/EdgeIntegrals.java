package io.meander.transport;

/**
 * Exact integrals of a density along one edge of a diagram (section 3.3 of the paper). By Green's formula a cell's
 * mass is ∮ P dy, and its moments are ∮ Q dy and ∮ yP dy, with P and Q as in {@link RowSums}. One walk over the pixels
 * under an edge thus serves both of its cells. The density is zero outside the domain, so cells need no clipping.
 */
final class EdgeIntegrals {
    /** What the edge adds to the cell on its positive side, and takes from the other. */
    double mass;

    double momentX;
    double momentY;

    /** ∫ ρ ds along the edge. */
    double lineMass;

    /** The mean of ρ along the part of the edge in the domain. Meaningless if {@link #lineMass} is zero. */
    double density;

    /** The edge's centre of mass. Likewise. */
    double centreX;

    double centreY;

    private final RowSums sums;

    EdgeIntegrals(RowSums sums) {
        this.sums = sums;
    }

    /** Fills the fields for the edge from (x0, y0) to (x1, y1), which may lie anywhere. */
    void along(double x0, double y0, double x1, double y1) {
        mass = 0;
        momentX = 0;
        momentY = 0;
        lineMass = 0;
        if (isInside(x0, y0) && isInside(x1, y1)) {
            walk(x0, y0, x1, y1);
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
        clipToColumns(
                from == y0 ? x0 : interpolate(y0, x0, y1, x1, from),
                from,
                to == y1 ? x1 : interpolate(y0, x0, y1, x1, to),
                to);
    }

    /** Left of the domain P is zero. Right of it P is the row's total, just as on the right border itself. */
    private void clipToColumns(double x0, double y0, double x1, double y1) {
        double width = sums.width;
        if (Math.min(x0, x1) >= width) {
            walk(width, y0, width, y1);
        } else if (Math.max(x0, x1) > 0) {
            double fromX = clamp(x0, width);
            double toX = clamp(x1, width);
            double fromY = fromX == x0 ? y0 : clamp(interpolate(x0, y0, x1, y1, fromX), sums.height);
            double toY = toX == x1 ? y1 : clamp(interpolate(x0, y0, x1, y1, toX), sums.height);
            if (x0 > width) {
                walk(width, y0, width, fromY);
            }
            if (x1 > width) {
                walk(width, toY, width, y1);
            }
            walk(fromX, fromY, toX, toY);
        }
    }

    private static double clamp(double value, double most) {
        return Math.max(0, Math.min(most, value));
    }

    /** The value at u of the line through (u0, v0) and (u1, v1). */
    private static double interpolate(double u0, double v0, double u1, double v1, double u) {
        return v0 + (v1 - v0) * ((u - u0) / (u1 - u0));
    }

    /** Adds the integrals along a segment of the domain, pixel by pixel as its parameter t runs from 0 to 1. */
    private void walk(double x0, double y0, double x1, double y1) {
        double[] table = sums.table;
        double dx = x1 - x0;
        double dy = y1 - y0;
        int at = sums.index((int) x0, (int) y0);
        double left = (int) x0;
        double top = (int) y0;
        int columnStep = dx < 0 ? -1 : 1;
        int rowStep = dy < 0 ? -sums.stride : sums.stride;
        double perColumn = 1 / Math.abs(dx);
        double perRow = 1 / Math.abs(dy);
        double nextColumn = perColumn > Double.MAX_VALUE ? 1 : (dx < 0 ? x0 - left : left + 1 - x0) * perColumn;
        double nextRow = perRow > Double.MAX_VALUE ? 1 : (dy < 0 ? y0 - top : top + 1 - y0) * perRow;

        double rho = 0; // each of these five is an integral over t
        double rhoT = 0;
        double p = 0;
        double pT = 0;
        double q = 0;
        double spread = 0; // Σ ρ dt³, by which the midpoint rule misses the quadratic terms
        for (double t = 0; t < 1; ) {
            boolean crossesColumn = nextColumn < nextRow;
            double crossing = crossesColumn ? nextColumn : nextRow;
            double end = crossing < 1 ? crossing : 1;
            double dt = end - t;
            double middle = 0.5 * (t + end);
            double x = x0 + dx * middle;
            double pieceMass = (table[at + 2] - table[at]) * dt;
            double partial = pieceMass * (x - left);
            double pieceP = table[at] * dt + partial;
            rho += pieceMass;
            rhoT += pieceMass * middle;
            p += pieceP;
            pT += pieceP * middle;
            q += table[at + 1] * dt + partial * 0.5 * (x + left);
            spread += pieceMass * dt * dt;
            t = end;
            if (crossesColumn) {
                at += 2 * columnStep;
                left += columnStep;
                nextColumn += perColumn;
            } else {
                at += rowStep;
                nextRow += perRow;
            }
        }
        mass += dy * p;
        momentX += dy * (q + spread * dx * dx / 24);
        momentY += dy * (y0 * p + dy * (pT + spread * dx / 12));
        if (rho > 0) {
            lineMass = rho * Math.sqrt(dx * dx + dy * dy);
            density = rho;
            centreX = x0 + dx * (rhoT / rho);
            centreY = y0 + dy * (rhoT / rho);
        }
    }
}
