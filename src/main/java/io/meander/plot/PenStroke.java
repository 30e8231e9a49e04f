package io.meander.plot;

import io.meander.fit.Trajectory;

/** A polyline of one or more points on a page, in mutable arrays. Segment k goes from point k to the next. */
public final class PenStroke {
    public final double[] x;
    public final double[] y;

    PenStroke(int size) {
        x = new double[size];
        y = new double[size];
    }

    /** A run of a trajectory's points, on a page. */
    public static PenStroke of(Trajectory trajectory, int[] run, PageLayout page) {
        PenStroke stroke = new PenStroke(run.length);
        for (int k = 0; k < run.length; k++) {
            stroke.x[k] = page.x(trajectory.x(run[k]));
            stroke.y[k] = page.y(trajectory.y(run[k]));
        }
        return stroke;
    }

    public int size() {
        return x.length;
    }

    /** Whether it comes back to its start. */
    public boolean isClosed() {
        return size() > 3 && distance(0, size() - 1) == 0;
    }

    double distance(int i, int j) {
        double dx = x[i] - x[j];
        double dy = y[i] - y[j];
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** A segment's length, or 0 beyond the ends. */
    double length(int segment) {
        return segment >= 0 && segment < size() - 1 ? distance(segment, segment + 1) : 0;
    }

    /** The heading from each point to the next. At a repeated or last point, it is the one before. */
    double[] headings() {
        double[] headings = new double[size()];
        double heading = 0;
        for (int k = 0; k < size(); k++) {
            heading = length(k) > 0 ? StrictMath.atan2(y[k + 1] - y[k], x[k + 1] - x[k]) : heading;
            headings[k] = heading;
        }
        return headings;
    }

    /** The change of heading at a point, from −π to π. */
    static double turn(double[] headings, int point) {
        double turn = point > 0 ? headings[point] - headings[point - 1] : 0;
        return turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI));
    }
}
