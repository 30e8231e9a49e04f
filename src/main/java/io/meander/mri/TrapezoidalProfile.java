package io.meander.mri;

/** The quickest shot from rest to rest, which is straight: it speeds up, cruises and brakes, each at the limit. */
final class TrapezoidalProfile {
    private TrapezoidalProfile() {}

    /** How far it has got at each of its samples. */
    static double[] distances(int length, double maxStep, double maxAccel) {
        double[] distance = new double[length];
        for (int i = 1; i < length; i++) {
            distance[i] = distance[i - 1] + Math.min(maxStep, maxAccel * Math.min(i, length - i));
        }
        return distance;
    }

    /** The fewest samples with which it gets from the centre of k-space to the edge, or {@code maxLength} if that is fewer. */
    static int lengthToEdge(double maxStep, double maxAccel, int maxLength) {
        int length = 1;
        for (double distance = 0; distance < KSpaceTrajectory.EDGE && length < maxLength; length++) {
            distance +=
                    Math.min(maxStep, maxAccel * Math.ceil(length / 2.0)); // one more sample adds a step in the middle
        }
        return length;
    }
}
