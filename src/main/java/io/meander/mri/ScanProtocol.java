package io.meander.mri;

import io.meander.SpecChecks;
import io.meander.fit.model.CurvePartition;
import java.util.OptionalInt;

/** The sampling budget of a scan: {@code shots} readouts of {@code length} samples each. */
public record ScanProtocol(MriScanner scanner, int shots, int length) {
    /** In samples: 10 ms at the default raster time. Longer shots blur; shorter ones are mostly ramps. */
    private static final int DEFAULT_SHOT_LENGTH = 1024;

    /** A default shot is at least this many times the fastest one to the edge. Less leaves no time to spiral. */
    private static final int MIN_DEFAULT_LENGTH_RATIO = 3;

    /** With fewer samples there is nothing between the ramps. */
    private static final int MIN_SHOT_LENGTH = 8;

    /** In radii of the tightest turn at one cell a step. Smaller leaves gaps; larger wastes samples. */
    private static final double BOOST_RADIUS = 1.5;

    /**
     * As many samples as fit into {@code fraction} of the matrix's pixels.
     *
     * @throws io.meander.InputException if a shot would be too short to get to the edge of k-space
     */
    public static ScanProtocol of(MriScanner scanner, double fraction, OptionalInt shots) {
        SpecChecks.checkRange("fraction", fraction, 0.001, 1, ", such as 0.25 for a quarter of the samples");
        int samples = (int) (fraction * scanner.matrix() * scanner.matrix());
        int toEdge = TrapezoidalProfile.lengthToEdge(scanner.maxStep(), scanner.maxAccel(), samples + 1);
        int minLength = Math.max(MIN_SHOT_LENGTH, toEdge);
        SpecChecks.require(
                samples >= minLength,
                "a fraction of " + SpecChecks.formatNumber(fraction) + " leaves " + samples
                        + " samples, too few for even one shot to reach the edge of k-space and stop;"
                        + " raise fraction, max-gradient, max-slew, raster or fov");
        int defaultLength = Math.max(DEFAULT_SHOT_LENGTH, MIN_DEFAULT_LENGTH_RATIO * minLength);
        int count = shots.orElse(oddUpTo(samples / defaultLength));
        SpecChecks.checkRange("shots", count, 1, CurvePartition.MAX_CURVES, "");
        SpecChecks.require(
                samples / count >= minLength,
                count + " shots have " + samples / count + " samples each, and need " + minLength
                        + " to reach the edge of k-space and stop; lower shots to " + samples / minLength
                        + ", or raise fraction");
        return new ScanProtocol(scanner, count, samples / count);
    }

    /**
     * The largest odd number up to {@code max}, and at least 1. Of an odd number of shots at equal angles, none mirrors
     * another through the centre, where it would repeat much of the spectrum of an image with little phase.
     */
    static int oddUpTo(int max) {
        return Math.max(0, max - 1) | 1;
    }

    int samples() {
        return shots * length;
    }

    /**
     * The factor that raises a sampling density near the centre of k-space, at a radius in cells. Shots must spend
     * extra samples there, or leave gaps where the signal is strongest: a shot that turns on a radius r makes steps of
     * at most √(r × maxAccel), and every shot crosses every ring, even one with fewer cells than there are shots.
     */
    double centreBoost(double cells) {
        double radius = Math.max(0.5, cells); // for the middle cell of an odd matrix
        double tightestTurn = 1 / (scanner.maxAccel() * scanner.matrix());
        double slowness = Math.max(1, Math.sqrt(BOOST_RADIUS * tightestTurn / radius));
        return slowness * Math.max(1, shots / (2 * Math.PI * radius));
    }
}
