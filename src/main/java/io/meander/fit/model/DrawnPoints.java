package io.meander.fit.model;

import io.meander.transport.Sites;

/** The points of a trajectory, with their masses and colours. Either array is empty if the spec asks for none. */
public final class DrawnPoints {
    private final Sites points;
    private final float[] masses;
    private final int[] colors;
    private final double meanTone;
    private final double total;

    public DrawnPoints(Sites points, float[] masses, int[] colors, double meanTone) {
        this.points = points;
        this.masses = masses;
        this.colors = colors;
        this.meanTone = meanTone;
        double sum = 0;
        for (float mass : masses) {
            sum += mass;
        }
        total = sum;
    }

    public Sites points() {
        return points;
    }

    public double weight(int point) {
        return total > 0 ? masses[point] / total : 1.0 / points.count();
    }

    public int[] colors() {
        return colors;
    }

    public double meanTone() {
        return meanTone;
    }
}
