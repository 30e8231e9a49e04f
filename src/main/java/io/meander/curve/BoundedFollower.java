package io.meander.curve;

/**
 * Makes a projected curve meet its kinematic bounds exactly. It simulates a vehicle of bounded speed and acceleration
 * that follows the curve, and replaces the curve by that track. The track is admissible by construction, and equal to
 * the curve where that was admissible already.
 */
final class BoundedFollower {
    /** The share of its acceleration that the vehicle counts on for braking. With more it overshoots and swings. */
    private static final double BRAKING_SHARE = 0.25;

    private BoundedFollower() {}

    /** Makes the curve (x, y) admissible, in place, to within the rounding of doubles. */
    static void follow(double[] x, double[] y, KinematicBounds bounds) {
        double lagX = 0; // the curve's point less the vehicle's
        double lagY = 0;
        double velocityX = 0;
        double velocityY = 0;
        for (int i = 1; i < x.length; i++) {
            double catchUpSpeed = Math.sqrt(BRAKING_SHARE * bounds.maxAccel() * Polyline.norm(lagX, lagY));
            double catchUp = limitFactor(lagX, lagY, catchUpSpeed);
            double changeX = x[i] - x[i - 1] - (1 - catchUp) * lagX - velocityX;
            double changeY = y[i] - y[i - 1] - (1 - catchUp) * lagY - velocityY;
            double thrust = i == 1 ? 1 : limitFactor(changeX, changeY, bounds.maxAccel());
            velocityX += thrust * changeX;
            velocityY += thrust * changeY;
            // The last velocity is within the speed limit, so cutting back to the limit only shortens the change.
            double throttle = limitFactor(velocityX, velocityY, bounds.maxStep());
            velocityX *= throttle;
            velocityY *= throttle;
            lagX = x[i] - (x[i - 1] + velocityX);
            lagY = y[i] - (y[i - 1] + velocityY);
            x[i] = x[i - 1] + velocityX;
            y[i] = y[i - 1] + velocityY;
        }
        shrinkToFit(x, bounds.width());
        shrinkToFit(y, bounds.height());
    }

    /** The factor, at most 1, that brings a vector's length down to {@code limit}. */
    private static double limitFactor(double dx, double dy, double limit) {
        return dx * dx + dy * dy <= limit * limit ? 1 : limit / Polyline.norm(dx, dy);
    }

    /** Shrinks one coordinate just enough to fit [0, limit]. Clamping instead could enlarge a second difference. */
    private static void shrinkToFit(double[] values, double limit) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        if (low < 0 || high > limit) {
            double newLow = Math.min(limit, Math.max(0, low));
            double newHigh = Math.max(0, Math.min(limit, high));
            double scale = high > low ? (newHigh - newLow) / (high - low) : 0;
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.min(limit, newLow + (values[i] - low) * scale);
            }
        }
    }
}
