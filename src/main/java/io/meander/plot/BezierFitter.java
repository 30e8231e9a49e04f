package io.meander.plot;

import java.util.function.BiConsumer;

/**
 * Smooths a stroke into cubic Béziers between some of its points, with one tangent at each joint. No point of either
 * is farther from the other than the tolerance.
 *
 * <p>Proof: let the Bézier's parameter run along the stroke in proportion to length. Over one segment the difference of
 * the two is itself a cubic, which lies in the hull of its four control points, and those are checked. A single segment
 * that fails gets handles no longer than the tolerance: the hull is then near the segment, and the curve runs past all
 * of it. Control points are rounded before they are checked.
 */
public final class BezierFitter {
    /** Under this, rounding to thousandths would use up the tolerance. */
    public static final double MIN_TOLERANCE = 0.005;

    /** Subtracted from the tolerance, for the rounding of the stroke's points and of unchecked handles. */
    private static final double ROUNDING_MARGIN = 0.002;

    /** The most segments in one Bézier. The work grows with it, and longer ones seldom fit. */
    private static final int MAX_SPAN = 24;

    private final PenStroke stroke;
    private final PageLayout page;
    private final double tolerance;
    private final double[] along;
    private final double[] x = new double[4];
    private final double[] y = new double[4];

    private BezierFitter(PenStroke stroke, PageLayout page, double tolerance) {
        this.stroke = stroke;
        this.page = page;
        this.tolerance = tolerance - ROUNDING_MARGIN;
        along = new double[stroke.size()];
        for (int k = 1; k < along.length; k++) {
            along[k] = along[k - 1] + stroke.length(k - 1);
        }
    }

    /** Passes on each Bézier's four control points, as x and y in reused arrays. They stay within the picture. */
    public static void fit(PenStroke stroke, PageLayout page, double tolerance, BiConsumer<double[], double[]> out) {
        BezierFitter fitter = new BezierFitter(stroke, page, tolerance);
        for (int from = 0; from < stroke.size() - 1; ) {
            from = fitter.advance(from);
            out.accept(fitter.x, fitter.y);
        }
    }

    /** Sets x and y to the longest Bézier that fits from point {@code from}, and returns the point where it ends. */
    private int advance(int from) {
        int last = Math.min(stroke.size() - 1, from + MAX_SPAN);
        int to = from;
        while (to < last && fits(from, to + 1)) {
            to++;
        }
        if (to > from) {
            place(from, to, (along[to] - along[from]) / 3);
            return to;
        }
        place(from, from + 1, Math.min(tolerance, stroke.length(from) / 3));
        return from + 1;
    }

    private boolean fits(int from, int to) {
        double length = along[to] - along[from];
        place(from, to, length / 3);
        for (int k = from; k < to && length > 0; k++) {
            double start = (along[k] - along[from]) / length;
            double end = (along[k + 1] - along[from]) / length;
            for (int control = 0; control < 4; control++) {
                double u = control > 0 ? end : start;
                double v = control > 1 ? end : start;
                double w = control > 2 ? end : start;
                double dx = blossom(x, u, v, w) - interpolate(stroke.x[k], stroke.x[k + 1], control / 3.0);
                double dy = blossom(y, u, v, w) - interpolate(stroke.y[k], stroke.y[k + 1], control / 3.0);
                if (dx * dx + dy * dy > tolerance * tolerance) {
                    return false;
                }
            }
        }
        return true;
    }

    private void place(int from, int to, double handle) {
        placeEnd(from, 0, 1, handle);
        placeEnd(to, 3, 2, -handle);
    }

    /** Puts control point {@code end} on the stroke, and {@code inner} up to {@code handle} along its tangent there. */
    private void placeEnd(int point, int end, int inner, double handle) {
        int last = stroke.size() - 1;
        int before = point > 0 ? point - 1 : stroke.isClosed() ? last - 1 : 0;
        int after = point < last ? point + 1 : stroke.isClosed() ? 1 : last;
        double chord = stroke.distance(before, after);
        double dx = chord > 0 ? handle * (stroke.x[after] - stroke.x[before]) / chord : 0;
        double dy = chord > 0 ? handle * (stroke.y[after] - stroke.y[before]) / chord : 0;
        x[end] = stroke.x[point];
        y[end] = stroke.y[point];
        double share = Math.min(
                shareInside(x[end], dx, page.left(), page.width() - page.left()),
                shareInside(y[end], dy, page.top(), page.height() - page.top()));
        x[inner] = PageLayout.round(x[end] + share * dx);
        y[inner] = PageLayout.round(y[end] + share * dy);
    }

    /** The share of a step that stays between two limits. */
    private static double shareInside(double from, double step, double min, double max) {
        return step == 0 ? 1 : Math.max(0, Math.min(1, ((step > 0 ? max : min) - from) / step));
    }

    /** De Casteljau with a parameter for each level, which gives the control points of a part of the curve. */
    private static double blossom(double[] control, double u, double v, double w) {
        double middle = interpolate(control[1], control[2], u);
        double first = interpolate(interpolate(control[0], control[1], u), middle, v);
        double second = interpolate(middle, interpolate(control[2], control[3], u), v);
        return interpolate(first, second, w);
    }

    private static double interpolate(double from, double to, double share) {
        return from + share * (to - from);
    }
}
