package io.meander.mri;

/**
 * The factor that raises a sampling density near the centre of k-space. Shots must spend extra samples there, or they
 * leave gaps where the signal is strongest: a shot that turns on a radius r makes steps of at most √(r × maxAccel), and
 * every shot crosses every ring, even one with fewer cells than there are shots.
 */
final class CentreBoost {
    /** In radii of the tightest turn at one cell a step. Smaller leaves gaps; larger wastes samples. */
    private static final double RADIUS_IN_TURNS = 1.5;

    /** In cells. The middle cell of an odd matrix counts as this far out. */
    private static final double MIN_RADIUS = 0.5;

    private CentreBoost() {}

    /** The factor at a radius in cells. */
    static double at(ScanProtocol protocol, double cells) {
        double radius = Math.max(MIN_RADIUS, cells);
        double tightestTurn =
                1 / (protocol.scanner().maxAccel() * protocol.scanner().matrix());
        double slowness = Math.max(1, Math.sqrt(RADIUS_IN_TURNS * tightestTurn / radius));
        return slowness * Math.max(1, protocol.shots() / (2 * Math.PI * radius));
    }
}
