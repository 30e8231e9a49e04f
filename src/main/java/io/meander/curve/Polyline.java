package io.meander.curve;

import java.util.Arrays;

/** The points of a curve in order, or a vector at each of them, as two mutable arrays of equal length. */
public final class Polyline {
    /** As the third point of a {@link #difference}, this makes it a step between the other two. */
    static final int NONE = -1;

    public final double[] x;
    public final double[] y;

    public Polyline(int count) {
        this(new double[count], new double[count]);
    }

    /** On the given arrays, which are not copied. */
    public Polyline(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    public int count() {
        return x.length;
    }

    public Polyline copy() {
        return new Polyline(x.clone(), y.clone());
    }

    /** The points with these numbers, in that order. */
    public Polyline select(int[] points) {
        return new Polyline(
                Arrays.stream(points).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(points).mapToDouble(i -> y[i]).toArray());
    }

    public void copyFrom(Polyline source) {
        System.arraycopy(source.x, 0, x, 0, x.length);
        System.arraycopy(source.y, 0, y, 0, y.length);
    }

    void clear() {
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
    }

    /** Makes this {@code base} plus {@code share} times {@code move}. Either may be this. */
    void setSum(Polyline base, double share, Polyline move) {
        for (int i = 0; i < x.length; i++) {
            x[i] = base.x[i] + share * move.x[i];
            y[i] = base.y[i] + share * move.y[i];
        }
    }

    double dot(Polyline other) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * other.x[i] + y[i] * other.y[i];
        }
        return sum;
    }

    /** As a gradient: adds a term whose derivative by point i is (dx, dy). */
    void add(int i, double dx, double dy) {
        x[i] += dx;
        y[i] += dy;
    }

    /** As a gradient: adds a term whose derivative by a {@link #difference} is (dx, dy). */
    void addDifference(int i, int j, int k, double dx, double dy) {
        if (k == NONE) {
            add(i, -dx, -dy);
            add(j, dx, dy);
        } else {
            add(i, dx, dy);
            add(j, -2 * dx, -2 * dy);
            add(k, dx, dy);
        }
    }

    /** One coordinate's second difference at three points or, if k is {@link #NONE}, its step from i to j. */
    static double difference(double[] values, int i, int j, int k) {
        return k == NONE ? values[j] - values[i] : values[i] - 2 * values[j] + values[k];
    }

    public double distance(int i, int j) {
        return norm(x[j] - x[i], y[j] - y[i]);
    }

    /** The length of the second difference of three points. */
    double bend(int i, int j, int k) {
        return norm(x[i] - 2 * x[j] + x[k], y[i] - 2 * y[j] + y[k]);
    }

    public double length(boolean isClosed) {
        double length = isClosed ? distance(count() - 1, 0) : 0;
        for (int i = 1; i < count(); i++) {
            length += distance(i - 1, i);
        }
        return length;
    }

    /** Several times faster than {@link Math#hypot}, which guards against overflows that pixels never reach. */
    static double norm(double dx, double dy) {
        return Math.sqrt(dx * dx + dy * dy);
    }
}
