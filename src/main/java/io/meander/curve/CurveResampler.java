package io.meander.curve;

/** Resamples a curve to another number of points. An open curve keeps its ends. */
public final class CurveResampler {
    private CurveResampler() {}

    /**
     * Samples the points' quadratic B-spline at equal intervals of time. Its speed and acceleration are averages of the
     * points' own, so it keeps kinematic bounds and stays in the domain.
     */
    public static Polyline alongSpline(Polyline curve, boolean isClosed, int count) {
        Polyline samples = new Polyline(count);
        double stride = isClosed ? (double) curve.count() / count : (curve.count() - 1.0) / (count - 1);
        for (int i = 0; i < count; i++) {
            samples.x[i] = spline(curve.x, isClosed, i * stride);
            samples.y[i] = spline(curve.y, isClosed, i * stride);
        }
        return samples;
    }

    private static double spline(double[] values, boolean isClosed, double time) {
        int count = values.length;
        int nearest = (int) Math.round(time);
        double offset = time - nearest;
        double here = values[nearest % count];
        double in = here - values[(nearest + count - 1) % count];
        double out = values[(nearest + 1) % count] - here;
        if (!isClosed && (nearest == 0 || nearest == count - 1)) {
            return here + offset * (nearest == 0 ? out : in);
        }
        return here + 0.5 * ((0.5 + offset) * (0.5 + offset) * out - (0.5 - offset) * (0.5 - offset) * in);
    }

    /** At equal distances along the straight lines between the points. */
    public static Polyline atEqualDistances(Polyline curve, boolean isClosed, int count) {
        double[] lengths = new double[curve.count() + (isClosed ? 1 : 0)];
        for (int k = 1; k < lengths.length; k++) {
            lengths[k] = lengths[k - 1] + curve.distance(k - 1, k % curve.count());
        }
        return atEqualTimes(curve, lengths, count);
    }

    /**
     * At equal intervals along the straight lines between points that are reached at {@code times}, the first at 0. A
     * closed curve has one time more than points, that of its return.
     */
    public static Polyline atEqualTimes(Polyline curve, double[] times, int count) {
        Polyline samples = new Polyline(count);
        int last = times.length - 1;
        int steps = times.length > curve.count() ? count : count - 1;
        for (int i = 0, k = 1; i < count; i++) {
            double time = times[last] * i / steps;
            while (k < last && times[k] < time) {
                k++;
            }
            double share = times[k] > times[k - 1] ? (time - times[k - 1]) / (times[k] - times[k - 1]) : 0;
            samples.x[i] = curve.x[k - 1] + share * (curve.x[k % curve.count()] - curve.x[k - 1]);
            samples.y[i] = curve.y[k - 1] + share * (curve.y[k % curve.count()] - curve.y[k - 1]);
        }
        return samples;
    }
}
