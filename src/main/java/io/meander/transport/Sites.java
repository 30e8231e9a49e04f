package io.meander.transport;

import java.util.Arrays;

/**
 * The sites of a power diagram: points with a potential (weight) each. Site i's Laguerre cell holds the points p at
 * which ‖p − xᵢ‖² − potentialᵢ is smallest. The arrays only grow, so they may be longer than {@link #count()}.
 */
public final class Sites {
    public double[] x;
    public double[] y;
    public double[] potential;

    private int count;

    /** Sites at the origin, with zero potentials. */
    public Sites(int count) {
        this(new double[count], new double[count], new double[count]);
    }

    /** Sites on the given arrays of equal length, which are not copied. */
    public Sites(double[] x, double[] y, double[] potential) {
        this.x = x;
        this.y = y;
        this.potential = potential;
        count = x.length;
    }

    public int count() {
        return count;
    }

    public Sites copy() {
        return new Sites(Arrays.copyOf(x, count), Arrays.copyOf(y, count), Arrays.copyOf(potential, count));
    }

    /** A copy with the same cells, on a domain that is larger by {@code factor}. */
    public Sites scaled(double factor) {
        Sites copy = copy();
        for (int i = 0; i < count; i++) {
            copy.x[i] *= factor;
            copy.y[i] *= factor;
            copy.potential[i] *= factor * factor;
        }
        return copy;
    }

    /** Changes the count. Sites that remain keep their values; those of new ones are arbitrary. */
    public void resize(int newCount) {
        if (x.length < newCount) {
            x = Arrays.copyOf(x, newCount);
            y = Arrays.copyOf(y, newCount);
            potential = Arrays.copyOf(potential, newCount);
        }
        count = newCount;
    }

    /** Makes site {@code to} a copy of site {@code from} of {@code source}. */
    public void set(int to, Sites source, int from) {
        x[to] = source.x[from];
        y[to] = source.y[from];
        potential[to] = source.potential[from];
    }

    public double squaredDistance(int i, int j) {
        return squaredDistance(i, x[j], y[j]);
    }

    public double squaredDistance(int i, double toX, double toY) {
        double dx = x[i] - toX;
        double dy = y[i] - toY;
        return dx * dx + dy * dy;
    }
}
