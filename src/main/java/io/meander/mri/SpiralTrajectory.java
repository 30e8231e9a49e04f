package io.meander.mri;

import io.meander.density.Density;

/**
 * Interleaved spirals of variable density. An arm's radial speed gives each ring its share of the samples, and the rest
 * of its speed is tangential.
 */
final class SpiralTrajectory {
    /** The share of the acceleration that goes into turning. With more an arm cannot speed up; with less it is slow. */
    private static final double TURNING_SHARE = 0.9;

    /** The share that goes into braking at the end. With more the end cannot turn; with less it wastes samples. */
    private static final double BRAKING_SHARE = 0.7;

    /** The share of its farthest reach at which an arm may end. Nearer to 1, the solver's own margins forbid it. */
    private static final double REACH_SHARE = 0.98;

    /** How far apart the samples of an arm lie, if the scanner's limits allow it. */
    enum SampleSpacing {
        /** One cell of k-space, as is usual: an arm has no gaps, and all that is left out lies between the arms. */
        NYQUIST,
        /** As far as the arms lie from each other, so that the samples are spread evenly. */
        EVEN
    }

    private final ScanProtocol protocol;
    private final PolarDensity polar;
    private final double farthest;

    /** The polar coordinates of the first arm's samples, with radii in cells. */
    private final double[] radius;

    private final double[] angle;

    private SpiralTrajectory(ScanProtocol protocol, PolarDensity polar, SampleSpacing spacing) {
        this.protocol = protocol;
        this.polar = polar;
        MriScanner scanner = protocol.scanner();
        int length = protocol.length();
        double maxStep = scanner.maxStep() * scanner.matrix();
        double maxAccel = scanner.maxAccel() * scanner.matrix();
        farthest = REACH_SHARE * TrapezoidalProfile.distances(length, maxStep, maxAccel)[length - 1];
        radius = new double[length];
        angle = new double[length];
        for (int i = 1; i < length; i++) {
            double targetRadius = Math.min(farthest, polar.radius((double) i / length));
            double outwards = Math.min(targetRadius - radius[i - 1], Math.min(maxStep, maxAccel * i));
            radius[i] = radius[i - 1] + outwards;
            double evenStep = 1 / Math.sqrt(polar.cellShare(radius[i]) * protocol.samples());
            double wanted = spacing == SampleSpacing.NYQUIST ? 1 : evenStep;
            double turningStep = Math.sqrt(TURNING_SHARE * maxAccel * radius[i]);
            double brakingStep = BRAKING_SHARE * maxAccel * (length - i);
            double step = Math.min(Math.min(wanted, maxStep), Math.min(turningStep, brakingStep));
            angle[i] = angle[i - 1] + Math.sqrt(Math.max(0, step * step - outwards * outwards)) / radius[i];
        }
    }

    /** Round spirals within the scanner's limits, for the part of {@code density} that they can cover. */
    static KSpaceTrajectory of(ScanProtocol protocol, Density density, SampleSpacing spacing) {
        MriScanner scanner = protocol.scanner();
        var spiral = new SpiralTrajectory(protocol, new PolarDensity(density, scanner.matrix() / 2.0), spacing);
        KSpaceTrajectory arm = new ShotCurveMapping(protocol).project(spiral.inCycles(1, spiral.radius, spiral.angle));
        double scale = Math.min(1, MriScanner.MARGIN * KSpaceTrajectory.EDGE / arm.maxRadius());
        return scanner.enforceLimits(arm.rotatedCopies(protocol.shots(), scale));
    }

    /**
     * Even spirals, warped so that each direction and each radius along it gets its share of the samples. They may
     * exceed the scanner's limits, but their ends are reachable.
     */
    static KSpaceTrajectory warpedTo(ScanProtocol protocol, Density density) {
        PolarDensity polar = new PolarDensity(density, protocol.scanner().matrix() / Math.sqrt(2));
        return new SpiralTrajectory(protocol, polar, SampleSpacing.EVEN).warp();
    }

    private KSpaceTrajectory warp() {
        int length = protocol.length();
        double[] radii = new double[protocol.samples()];
        double[] angles = new double[radii.length];
        for (int shot = 0; shot < protocol.shots(); shot++) {
            for (int i = 1, k = shot * length + 1; i < length; i++, k++) {
                double share = (double) i / length;
                angles[k] = polar.angle((angle[i] / (2 * Math.PI) + (double) shot / protocol.shots()) % 1);
                radii[k] = Math.min(farthest, polar.radius(share, angles[k]) * radius[i] / polar.radius(share));
            }
        }
        return inCycles(protocol.shots(), radii, angles);
    }

    private KSpaceTrajectory inCycles(int count, double[] radii, double[] angles) {
        double[] x = new double[radii.length];
        double[] y = new double[radii.length];
        for (int k = 0; k < x.length; k++) {
            double cos = StrictMath.cos(angles[k]);
            double sin = StrictMath.sin(angles[k]);
            double toEdge = MriScanner.MARGIN * KSpaceTrajectory.EDGE / Math.max(Math.abs(cos), Math.abs(sin));
            double length = Math.min(toEdge, radii[k] / protocol.scanner().matrix());
            x[k] = length * cos;
            y[k] = length * sin;
        }
        return new KSpaceTrajectory(count, x, y);
    }
}
