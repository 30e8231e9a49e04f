package io.meander.mri;

/** The quickest shot from rest to rest, which is straight: it speeds up, cruises and brakes, each at the limit. */
final class Dash {
    private Dash() {}

    /** How far it has got at each of its samples. */
    static double[] way(int length, double maxStep, double maxAccel) {
        double[] way = new double[length];
        for (int i = 1; i < length; i++) {
            way[i] = way[i - 1] + Math.min(maxStep, maxAccel * Math.min(i, length - i));
        }
        return way;
    }

    /** The fewest samples with which it gets from the centre of k-space to the edge, or {@code most} if that is fewer. */
    static int lengthToEdge(double maxStep, double maxAccel, int most) {
        int length = 1;
        for (double way = 0; way < Shots.EDGE && length < most; length++) {
            way += Math.min(maxStep, maxAccel * Math.ceil(length / 2.0)); // one more sample adds a step in the middle
        }
        return length;
    }
}
