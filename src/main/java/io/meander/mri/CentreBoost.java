package io.meander.mri;

/**
 * What every density is multiplied by near the centre of k-space, where shots need more samples than it asks for. Denied
 * those, they leave gaps where the signal is strongest. A shot that turns on a radius r makes steps of at most
 * √(r × maxAccel). And every shot crosses every ring, also one of fewer cells than there are shots.
 */
final class CentreBoost {
    /** Its radius, in those of the tightest turn at one cell a step. Narrower leaves gaps; wider wastes samples. */
    private static final double RADIUS_IN_TURNS = 1.5;

    /** In cells. The middle cell of an odd matrix counts as this far out. */
    private static final double MIN_RADIUS = 0.5;

    private CentreBoost() {}

    /** At a radius in cells. */
    static double at(ScanProtocol protocol, double cells) {
        double radius = Math.max(MIN_RADIUS, cells);
        double tightestTurn =
                1 / (protocol.scanner().maxAccel() * protocol.scanner().matrix());
        double slowness = Math.max(1, Math.sqrt(RADIUS_IN_TURNS * tightestTurn / radius));
        return slowness * Math.max(1, protocol.shots() / (2 * Math.PI * radius));
    }
}
