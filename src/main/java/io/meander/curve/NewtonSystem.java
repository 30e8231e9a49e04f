package io.meander.curve;

import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import java.util.Arrays;

/**
 * The linear system of a Newton step on a curve, with the pins and the mean as equality constraints. Terms couple at
 * most three consecutive points, so the Hessian is banded. A closed curve is numbered from both ends in turn (0, n − 1,
 * 1, n − 2…), which doubles the bandwidth and needs no other treatment.
 *
 * <p>Call {@link #clear}, add the terms, call {@link #factor}, and then solve any number of times.
 */
final class NewtonSystem {
    /** Added to a pinned point's diagonal: so large that nothing else in its row counts. */
    private static final double PIN_STIFFNESS = 1e60;

    /** The right-hand side of the step, to which the terms add too. */
    final Polyline gradient;

    private final CurveConstraints constraints;
    private final BandMatrix hessian;
    private final double[] rows;

    /** The solutions for a uniform force along x and along y. Empty without a mean, or if all points are pinned. */
    private final double[] alongX;

    private final double[] alongY;

    NewtonSystem(CurveConstraints constraints) {
        this.constraints = constraints;
        gradient = new Polyline(constraints.count());
        hessian = new BandMatrix(2 * constraints.count(), constraints.isClosed() ? 9 : 5);
        rows = new double[2 * constraints.count()];
        boolean holdsMean = constraints.mean() != null && constraints.pins().size() < constraints.count();
        alongX = new double[holdsMean ? rows.length : 0];
        alongY = new double[alongX.length];
    }

    void clear() {
        gradient.clear();
        hessian.clear();
    }

    /** Adds a term whose second derivatives by point i are xx, xy and yy. */
    void addPoint(int i, double xx, double xy, double yy) {
        int row = row(i);
        hessian.add(row, row, xx);
        hessian.add(row + 1, row, xy);
        hessian.add(row + 1, row + 1, yy);
    }

    /** Adds a term with these second derivatives by a {@link Polyline#difference}. */
    void addDifference(int i, int j, int k, double xx, double xy, double yy) {
        addPoint(i, xx, xy, yy);
        if (k == Polyline.NONE) {
            addPoint(j, xx, xy, yy);
            addPair(i, j, -xx, -xy, -xy, -yy);
        } else {
            addPoint(j, 4 * xx, 4 * xy, 4 * yy);
            addPoint(k, xx, xy, yy);
            addPair(i, j, -2 * xx, -2 * xy, -2 * xy, -2 * yy);
            addPair(j, k, -2 * xx, -2 * xy, -2 * xy, -2 * yy);
            addPair(i, k, xx, xy, xy, yy);
        }
    }

    /** Adds to the second derivatives by two points: {@code xy} is that by the x of i and the y of j. */
    void addPair(int i, int j, double xx, double xy, double yx, double yy) {
        int row = row(i);
        int column = row(j);
        hessian.add(row, column, xx);
        hessian.add(row, column + 1, xy);
        hessian.add(row + 1, column, yx);
        hessian.add(row + 1, column + 1, yy);
    }

    void factor() {
        for (PinnedPoint pin : constraints.pins()) {
            addPoint(pin.index(), PIN_STIFFNESS, 0, PIN_STIFFNESS);
        }
        hessian.factor();
        if (alongX.length > 0) {
            Arrays.setAll(alongX, row -> 1 - row % 2);
            Arrays.setAll(alongY, row -> row % 2);
            hessian.solve(alongX);
            hessian.solve(alongY);
        }
    }

    /** Sets {@code move} to the Newton step for a gradient, which leaves the pins and the mean where they are. */
    void solveStep(Polyline slope, Polyline move) {
        for (int i = 0; i < constraints.count(); i++) {
            rows[row(i)] = -slope.x[i];
            rows[row(i) + 1] = -slope.y[i];
        }
        solve(0, 0, move);
        for (PinnedPoint pin : constraints.pins()) { // even 1e-60 would take a pin on the left border out of the domain
            move.x[pin.index()] = 0;
            move.y[pin.index()] = 0;
        }
    }

    /** Sets {@code move} to the displacement of least energy that takes {@code curve} to its pins and its mean. */
    void solveRestoringMove(Polyline curve, Polyline move) {
        Arrays.fill(rows, 0);
        for (PinnedPoint pin : constraints.pins()) {
            rows[row(pin.index())] = PIN_STIFFNESS * (pin.x() - curve.x[pin.index()]);
            rows[row(pin.index()) + 1] = PIN_STIFFNESS * (pin.y() - curve.y[pin.index()]);
        }
        MeanPosition mean = constraints.mean();
        double shiftX = mean == null ? 0 : mean.x() - CurveConstraints.average(curve.x);
        double shiftY = mean == null ? 0 : mean.y() - CurveConstraints.average(curve.y);
        solve(shiftX, shiftY, move);
    }

    private void solve(double meanShiftX, double meanShiftY, Polyline move) {
        hessian.solve(rows);
        if (alongX.length > 0) {
            correctMean(meanShiftX - average(rows, 0), meanShiftY - average(rows, 1));
        }
        for (int i = 0; i < constraints.count(); i++) {
            move.x[i] = rows[row(i)];
            move.y[i] = rows[row(i) + 1];
        }
    }

    /** Adds the uniform force that shifts the mean by a further (dx, dy), from a 2 × 2 Schur complement. */
    private void correctMean(double dx, double dy) {
        double xx = average(alongX, 0);
        double xy = average(alongX, 1);
        double yy = average(alongY, 1);
        double pullX = (yy * dx - xy * dy) / (xx * yy - xy * xy);
        double pullY = (xx * dy - xy * dx) / (xx * yy - xy * xy);
        for (int row = 0; row < rows.length; row++) {
            rows[row] += pullX * alongX[row] + pullY * alongY[row];
        }
    }

    private double average(double[] values, int axis) {
        double sum = 0;
        for (int row = axis; row < values.length; row += 2) {
            sum += values[row];
        }
        return sum / constraints.count();
    }

    /** The row of a point's x. That of its y is the next. */
    private int row(int point) {
        return 2 * (constraints.isClosed() ? Math.min(2 * point, 2 * (constraints.count() - point) - 1) : point);
    }
}
