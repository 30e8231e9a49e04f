package io.meander.mri;

import io.meander.SpecChecks;

/**
 * What a scanner images, and what its gradient coils can do. Both limits are on Euclidean norms.
 *
 * @param fov the side of the square field of view, in m
 * @param matrix the pixels along that side
 * @param maxGradient in T/m
 * @param maxSlew in T/m/s
 * @param raster the time for which a gradient is held, and from one sample to the next, in s
 */
public record MriScanner(double fov, int matrix, double maxGradient, double maxSlew, double raster) {
    /** The proton's gyromagnetic ratio over 2π, in Hz/T. */
    public static final double GAMMA = 42.576e6;

    /** A smaller image has too few samples for a shot to accelerate, and too few pixels to measure quality. */
    public static final int MIN_MATRIX = 16;

    /** Simulating a larger one takes gigabytes, and many minutes. */
    public static final int MAX_MATRIX = 1024;

    /** The share of each limit that shots use. With more, rounding to floats exceeds common limits; less is waste. */
    static final double MARGIN = 0.999;

    /** The ranges are far wider than any scanner's, but catch most numbers that are in another unit. */
    public MriScanner {
        SpecChecks.checkRange("fov", fov, 0.001, 2, " m");
        SpecChecks.checkRange("matrix", matrix, MIN_MATRIX, MAX_MATRIX, " pixels");
        SpecChecks.checkRange("max-gradient", maxGradient, 1e-4, 5, " T/m, such as 0.04 for 40 mT/m");
        SpecChecks.checkRange("max-slew", maxSlew, 1, 100_000, " T/m/s");
        SpecChecks.checkRange("raster", raster, 1e-7, 1e-3, " s, such as 0.00001 for 10 microseconds");
    }

    /** The gradient, in T/m, that makes a {@code step} through k-space in one raster interval. */
    public double gradient(double step) {
        return step * matrix / (fov * GAMMA * raster);
    }

    /** The largest gradient, in T/m. */
    public double peakGradient(KSpaceTrajectory shots) {
        return gradient(shots.maxStep());
    }

    /** The largest slew rate, in T/m/s, including the ramps from and to zero. */
    public double peakSlew(KSpaceTrajectory shots) {
        return gradient(shots.maxAccel()) / raster;
    }

    double maxStep() {
        return maxGradient / gradient(1);
    }

    double maxAccel() {
        return maxSlew * raster / gradient(1);
    }

    /** Shifts shots to start exactly at the centre, and scales them into the limits. Every trajectory passes here. */
    KSpaceTrajectory enforceLimits(KSpaceTrajectory given) {
        KSpaceTrajectory shots = given.centred(1);
        double load = Math.max(peakGradient(shots) / maxGradient, peakSlew(shots) / maxSlew);
        return shots.centred(Math.min(1, MARGIN / Math.max(load, shots.maxCoordinate() / KSpaceTrajectory.EDGE)));
    }

    /** The distance from the centre of k-space to a cell, in cells. There is one cell for each pixel of the matrix. */
    double radius(int column, int row) {
        return Math.hypot(2 * row + 1 - matrix, 2 * column + 1 - matrix) / 2;
    }
}
