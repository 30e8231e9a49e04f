package io.meander.mri;

import java.util.Arrays;

/**
 * A k-space trajectory: shots (readouts) of equally many samples, one raster interval apart. The gradient is zero
 * before and after each shot, so its first and last steps count towards the slew rate too. Immutable.
 */
public final class KSpaceTrajectory {
    /** Where k-space ends along each axis, in cycles per pixel. */
    public static final double EDGE = 0.5;

    private final int shotCount;
    private final double[] x;
    private final double[] y;

    /** Takes ownership of the arrays, which hold one shot after the other. */
    KSpaceTrajectory(int count, double[] x, double[] y) {
        this.shotCount = count;
        this.x = x;
        this.y = y;
    }

    static KSpaceTrajectory of(int count, int length, SampleFunction x, SampleFunction y) {
        double[] allX = new double[count * length];
        double[] allY = new double[allX.length];
        Arrays.setAll(allX, k -> x.at(k / length, k % length));
        Arrays.setAll(allY, k -> y.at(k / length, k % length));
        return new KSpaceTrajectory(count, allX, allY);
    }

    public int shotCount() {
        return shotCount;
    }

    public int samplesPerShot() {
        return x.length / shotCount;
    }

    /** The number of samples in all shots. */
    public int size() {
        return x.length;
    }

    public double x(int shot, int sample) {
        return x[shot * samplesPerShot() + sample];
    }

    /** By a sample's index among those of all shots. */
    public double x(int number) {
        return x[number];
    }

    public double y(int shot, int sample) {
        return y[shot * samplesPerShot() + sample];
    }

    public double y(int number) {
        return y[number];
    }

    /** The step from {@code sample} to the next. It is zero before the first sample and from the last. */
    public double stepX(int shot, int sample) {
        return hasStep(sample) ? x(shot, sample + 1) - x(shot, sample) : 0;
    }

    public double stepY(int shot, int sample) {
        return hasStep(sample) ? y(shot, sample + 1) - y(shot, sample) : 0;
    }

    private boolean hasStep(int sample) {
        return sample >= 0 && sample + 1 < samplesPerShot();
    }

    double maxStep() {
        return maxOf((shot, i) -> Math.hypot(stepX(shot, i), stepY(shot, i)));
    }

    double maxAccel() {
        return maxOf((shot, i) -> Math.hypot(stepX(shot, i) - stepX(shot, i - 1), stepY(shot, i) - stepY(shot, i - 1)));
    }

    double maxCoordinate() {
        return maxOf((shot, i) -> Math.max(Math.abs(x(shot, i)), Math.abs(y(shot, i))));
    }

    double maxRadius() {
        return maxOf((shot, i) -> Math.hypot(x(shot, i), y(shot, i)));
    }

    private double maxOf(SampleFunction function) {
        double max = 0;
        for (int k = 0; k < size(); k++) {
            max = Math.max(max, function.at(k / samplesPerShot(), k % samplesPerShot()));
        }
        return max;
    }

    /** A copy with each shot shifted to begin at the centre, and then multiplied by {@code scale}. */
    KSpaceTrajectory centred(double scale) {
        SampleFunction newX = (shot, i) -> scale * (x(shot, i) - x(shot, 0));
        SampleFunction newY = (shot, i) -> scale * (y(shot, i) - y(shot, 0));
        return of(shotCount, samplesPerShot(), newX, newY);
    }

    /** The same motion in {@code newLength} samples a shot. Gradients are interpolated linearly, so no peak grows. */
    KSpaceTrajectory resampled(int newLength) {
        return newLength == samplesPerShot()
                ? this
                : of(shotCount, newLength, spline(this::x, newLength), spline(this::y, newLength));
    }

    /** The quadratic B-spline that the samples control. */
    private SampleFunction spline(SampleFunction coordinate, int newLength) {
        return (shot, i) -> {
            double time = (i + 0.5) * samplesPerShot() / newLength;
            int nearest = (int) time;
            double share = time - nearest;
            double here = coordinate.at(shot, nearest);
            double behind = coordinate.at(shot, Math.max(0, nearest - 1)) - here;
            double ahead = coordinate.at(shot, Math.min(samplesPerShot() - 1, nearest + 1)) - here;
            return here + ((1 - share) * (1 - share) * behind + share * share * ahead) / 2;
        };
    }

    /** That many copies of the first shot, times {@code scale}, turned about the centre by equal angles. */
    KSpaceTrajectory rotatedCopies(int copies, double scale) {
        double[] cos = new double[copies];
        double[] sin = new double[copies];
        Arrays.setAll(cos, copy -> scale * StrictMath.cos(2 * Math.PI * copy / copies));
        Arrays.setAll(sin, copy -> scale * StrictMath.sin(2 * Math.PI * copy / copies));
        SampleFunction newX = (copy, i) -> cos[copy] * x[i] - sin[copy] * y[i];
        SampleFunction newY = (copy, i) -> sin[copy] * x[i] + cos[copy] * y[i];
        return of(copies, samplesPerShot(), newX, newY);
    }

    @FunctionalInterface
    interface SampleFunction {
        double at(int shot, int sample);
    }
}
