package io.meander.mri;

import io.meander.fit.Split;
import java.util.OptionalInt;

/** How many samples a scanner takes: {@code shots} of {@code length} each. */
public record Protocol(Scanner scanner, int shots, int length) {
    /** A shot's samples unless told otherwise: 10 ms at the usual raster. Longer shots blur; shorter ones mostly ramp. */
    private static final int USUAL_LENGTH = 1024;

    /** Under weak gradients a shot takes this many times the straight way to the edge. Fewer leave no time to wind. */
    private static final int USUAL_DETOUR = 3;

    /** With fewer samples there is nothing between the ramps. */
    private static final int SHORTEST = 8;

    /**
     * As many samples as fit into {@code fraction} of the matrix's pixels.
     *
     * @throws io.meander.InputException if a shot would be too short to get to the edge of k-space
     */
    public static Protocol of(Scanner scanner, double fraction, OptionalInt shots) {
        Rules.checkRange("fraction", fraction, 0.001, 1, ", such as 0.25 for a quarter of the samples");
        int samples = (int) (fraction * scanner.matrix() * scanner.matrix());
        int least = Math.max(SHORTEST, Dash.lengthToEdge(scanner.maxStep(), scanner.maxAccel(), samples + 1));
        Rules.require(
                samples >= least,
                "a fraction of " + Rules.plain(fraction) + " leaves " + samples
                        + " samples, too few for even one shot to"
                        + " reach the edge of k-space and stop; raise fraction, max-gradient, max-slew, raster or fov");
        int count = shots.orElse(oddUpTo(samples / Math.max(USUAL_LENGTH, USUAL_DETOUR * least)));
        Rules.checkRange("shots", count, 1, Split.MOST_CURVES, "");
        Rules.require(
                samples / count >= least,
                count + " shots have " + samples / count + " samples each, and need " + least
                        + " to reach the edge of k-space and stop; lower shots to " + samples / least
                        + ", or raise fraction");
        return new Protocol(scanner, count, samples / count);
    }

    /**
     * At least 1. Of an odd number of shots at equal angles, none is another's mirror image through the centre, where the
     * spectrum of an image with little phase is much the same.
     */
    static int oddUpTo(int most) {
        return Math.max(0, most - 1) | 1;
    }

    public int samples() {
        return shots * length;
    }
}
