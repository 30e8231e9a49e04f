package io.meander.mri;

/** The fastest straight shot from rest to rest: it accelerates, cruises and brakes, each at the scanner's limit. */
final class TrapezoidalProfile {
    private TrapezoidalProfile() {}

    /** The distance covered at each of {@code length} samples. */
    static double[] distances(int length, double maxStep, double maxAccel) {
        double[] distance = new double[length];
        for (int i = 1; i < length; i++) {
            distance[i] = distance[i - 1] + Math.min(maxStep, maxAccel * Math.min(i, length - i));
        }
        return distance;
    }

    /** The fewest samples that get from the centre of k-space to the edge, capped at {@code maxLength}. */
    static int lengthToEdge(double maxStep, double maxAccel, int maxLength) {
        int length = 1;
        for (double distance = 0; distance < KSpaceTrajectory.EDGE && length < maxLength; length++) {
            // One more sample adds a step in the middle.
            distance += Math.min(maxStep, maxAccel * Math.ceil(length / 2.0));
        }
        return length;
    }
}
