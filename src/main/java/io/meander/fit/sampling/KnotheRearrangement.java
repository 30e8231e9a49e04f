package io.meander.fit.sampling;

import io.meander.density.Density;
import io.meander.fit.sampling.SummedAreaTable.MassBox;
import io.meander.transport.Sites;
import java.util.stream.IntStream;

/**
 * An approximate transport of given points onto a density, after Knothe and Rosenblatt. A line splits the points, the
 * mass is split in the same proportion, and so on recursively until each point has a box of its own. It replaces a
 * first exact transport, for which Newton's method would need thousands of diagrams if points must cross a void.
 */
public final class KnotheRearrangement {
    private final SummedAreaTable mass;
    private final Sites points;
    private final long[] keyed;

    private KnotheRearrangement(Density density, Sites points) {
        this.points = points;
        mass = new SummedAreaTable(density);
        keyed = IntStream.range(0, points.count()).asLongStream().toArray();
    }

    /** Moves {@code points}, which lie in the domain, onto {@code density}. */
    public static void apply(Sites points, Density density) {
        KnotheRearrangement rearrangement = new KnotheRearrangement(density, points);
        rearrangement.subdivide(0, points.count(), rearrangement.mass.whole());
    }

    private void subdivide(int from, int to, MassBox box) {
        int count = to - from;
        if (count == 1) {
            mass.place(box, 0.5, 0.5, points, (int) keyed[from]);
            return;
        }
        boolean alongX = mass.isWide(box);
        double[] along = alongX ? points.x : points.y;
        MedianSplitMatching.sortByCoordinate(keyed, from, to, along);
        int least = (int) Math.max(1, count * (0.5 - StratifiedSampler.CUT_SPREAD));
        int widest = from + least; // split at the widest gap near the middle, so that no lattice forms
        for (int k = widest; k <= to - least; k++) {
            widest = gapBefore(k, along) > gapBefore(widest, along) ? k : widest;
        }
        double cut = mass.cut(box, alongX, (double) (widest - from) / count);
        subdivide(from, widest, box.before(alongX, cut));
        subdivide(widest, to, box.after(alongX, cut));
    }

    private double gapBefore(int k, double[] along) {
        return along[(int) keyed[k]] - along[(int) keyed[k - 1]];
    }
}
