package io.meander.mri;

/**
 * Straight spokes from the centre to the edge, at equal angles. Steps are at most one cell of k-space if the samples allow
 * it, since gaps along every spoke cost more than further spokes gain. Spokes are short, so there are more than of other shots.
 */
final class Radial {
    private Radial() {}

    /** With the protocol's samples, and as many more as it takes to make the spokes equally long. */
    static Shots of(Protocol protocol) {
        Scanner scanner = protocol.scanner();
        int samples = protocol.samples();
        double cell = Math.min(scanner.maxStep(), 1.0 / scanner.matrix());
        int spokes = Protocol.oddUpTo(samples / Dash.lengthToEdge(cell, scanner.maxAccel(), samples));
        double[] way =
                Dash.way((samples + spokes - 1) / spokes, spokes > 1 ? cell : scanner.maxStep(), scanner.maxAccel());
        double scale = Scanner.MARGIN * Shots.EDGE / way[way.length - 1];
        return scanner.playable(new Shots(1, way, new double[way.length]).fanned(spokes, scale));
    }
}
