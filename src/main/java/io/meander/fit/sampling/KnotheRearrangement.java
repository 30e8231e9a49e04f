package io.meander.fit.sampling;

import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.stream.LongStream;

/**
 * An approximate transport of given points onto a density, after Knothe and Rosenblatt. A line splits the points, the
 * mass is split in the same proportion, and so on recursively until each point has a box of its own. It replaces a
 * first exact transport, for which Newton's method would need thousands of diagrams if points must cross a void.
 */
public final class KnotheRearrangement {
    private KnotheRearrangement() {}

    /** Moves {@code points}, which lie in the domain, onto {@code density}. */
    public static void apply(Sites points, Density density) {
        subdivide(points, LongStream.range(0, points.count()).toArray(), 0, points.count(), MassBox.of(density));
    }

    private static void subdivide(Sites points, long[] keyed, int from, int to, MassBox box) {
        int count = to - from;
        if (count == 1) {
            box.place(0.5, 0.5, points, (int) keyed[from]);
            return;
        }
        boolean alongX = box.isWide();
        double[] along = alongX ? points.x : points.y;
        MedianSplitMatching.sortByCoordinate(keyed, from, to, along);
        int margin = (int) Math.max(1, count * (0.5 - StratifiedSampler.CUT_SPREAD));
        int widest = from + margin; // split at the widest gap near the middle, so that no lattice forms
        for (int k = widest; k <= to - margin; k++) {
            widest = gapBefore(k, keyed, along) > gapBefore(widest, keyed, along) ? k : widest;
        }
        double cut = box.cut(alongX, (double) (widest - from) / count);
        subdivide(points, keyed, from, widest, box.before(alongX, cut));
        subdivide(points, keyed, widest, to, box.after(alongX, cut));
    }

    private static double gapBefore(int k, long[] keyed, double[] along) {
        return along[(int) keyed[k]] - along[(int) keyed[k - 1]];
    }
}
