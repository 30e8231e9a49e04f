package io.meander.curve;

/**
 * The set of admissible open curves (equation 31 of the paper): points in [0, width] × [0, height] whose first
 * differences are at most {@code maxStep} long, and whose second differences at most {@code maxAccel}.
 */
public record KinematicBounds(double width, double height, double maxStep, double maxAccel) {
    public KinematicBounds {
        if (!(width > 0 && height > 0 && maxStep > 0 && maxAccel > 0)) {
            throw new IllegalArgumentException("bounds must be positive");
        }
    }

    /** The smaller of the two bounds on differences. */
    double tighter() {
        return Math.min(maxStep, maxAccel);
    }

    /** The same domain, with both differences bounded by {@code factor} times as much. */
    public KinematicBounds scaled(double factor) {
        return new KinematicBounds(width, height, factor * maxStep, factor * maxAccel);
    }
}
