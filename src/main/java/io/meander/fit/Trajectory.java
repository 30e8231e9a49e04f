package io.meander.fit;

import io.meander.transport.Sites;
import java.util.Map;

/**
 * The result of a fit: points in pixels, with the origin at the top left corner and y downwards. They lie in the domain
 * and keep the bounds exactly, as the short decimals that they are. Immutable.
 */
public final class Trajectory {
    private final Spec spec;
    private final Domain domain;
    private final Map<String, Double> bounds;
    private final Sites points;
    private final boolean isWarm;
    private final double w2;
    private final double solveMillis;

    Trajectory(Spec spec, Figure figure, Sites points, boolean isWarm, double w2, double solveMillis) {
        this.spec = spec;
        this.domain = figure.domain();
        this.bounds = figure.bounds();
        this.points = points;
        this.isWarm = isWarm;
        this.w2 = w2;
        this.solveMillis = solveMillis;
    }

    /** The spec that was fitted. */
    public Spec spec() {
        return spec;
    }

    public int width() {
        return domain.width();
    }

    public int height() {
        return domain.height();
    }

    /** The bounds in force, defaults included, by their names in a spec: {@code maxStep}, {@code maxAccel}. */
    public Map<String, Double> bounds() {
        return bounds;
    }

    /** The number of points. */
    public int size() {
        return points.count();
    }

    public double x(int point) {
        return points.x[point];
    }

    public double y(int point) {
        return points.y[point];
    }

    /** Whether each point is the point of the same number in the trajectory before, moved. */
    public boolean isWarm() {
        return isWarm;
    }

    /** The transport distance W₂ from the density to the points, in pixels, as of the last diagram. */
    public double w2() {
        return w2;
    }

    /** How long the fit took. */
    public double solveMillis() {
        return solveMillis;
    }
}
