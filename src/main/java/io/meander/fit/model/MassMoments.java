package io.meander.fit.model;

/** Accumulates the total mass, centroid and variance of weighted points. The last two need a positive mass. */
public final class MassMoments {
    private double mass;
    private double sumX;
    private double sumY;
    private double squares;

    public void add(double x, double y, double weight) {
        mass += weight;
        sumX += weight * x;
        sumY += weight * y;
        squares += weight * (x * x + y * y);
    }

    public double mass() {
        return mass;
    }

    public double x() {
        return sumX / mass;
    }

    public double y() {
        return sumY / mass;
    }

    /** The mean squared distance from the centroid. */
    public double variance() {
        return Math.max(0, squares / mass - x() * x() - y() * y());
    }
}
