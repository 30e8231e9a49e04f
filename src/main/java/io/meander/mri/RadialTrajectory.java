package io.meander.mri;

/**
 * The radial baseline: straight spokes from the centre to the edge, at equal angles. Steps are at most one cell of
 * k-space if the samples allow it, since gaps along every spoke cost more than further spokes gain. Spokes are short,
 * so there are more of them than the protocol's shots.
 */
final class RadialTrajectory {
    private RadialTrajectory() {}

    /** Spokes with the protocol's samples, and as many more as it takes to make them equally long. */
    static KSpaceTrajectory of(ScanProtocol protocol) {
        MriScanner scanner = protocol.scanner();
        int samples = protocol.samples();
        double cell = Math.min(scanner.maxStep(), 1.0 / scanner.matrix());
        int spokes = ScanProtocol.oddUpTo(samples / TrapezoidalProfile.lengthToEdge(cell, scanner.maxAccel(), samples));
        double[] distances = TrapezoidalProfile.distances(
                (samples + spokes - 1) / spokes, spokes > 1 ? cell : scanner.maxStep(), scanner.maxAccel());
        double scale = MriScanner.MARGIN * KSpaceTrajectory.EDGE / distances[distances.length - 1];
        return scanner.enforceLimits(
                new KSpaceTrajectory(1, distances, new double[distances.length]).rotatedCopies(spokes, scale));
    }
}
