package io.meander.fit.sampling;

import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Pairs two point sets of equal size so that partners are close. Both sets are split at their medians, along x and y in
 * turn, and corresponding halves are paired. The result is near the optimal assignment, in O(n log² n).
 */
public final class MedianSplitMatching {
    private MedianSplitMatching() {}

    /** For each of {@code points}, the index of its partner in {@code old}. */
    public static int[] match(Sites points, Sites old) {
        int[] from = leafOrder(points);
        int[] to = leafOrder(old);
        int[] partners = new int[from.length];
        for (int leaf = 0; leaf < from.length; leaf++) {
            partners[from[leaf]] = to[leaf];
        }
        return partners;
    }

    private static int[] leafOrder(Sites points) {
        long[] keyed = LongStream.range(0, points.count()).toArray();
        splitAtMedian(keyed, 0, keyed.length, points.x, points.y);
        return Arrays.stream(keyed).mapToInt(key -> (int) key).toArray();
    }

    private static void splitAtMedian(long[] keyed, int from, int to, double[] along, double[] across) {
        if (to - from > 1) {
            sortByCoordinate(keyed, from, to, along);
            int middle = (from + to) >>> 1;
            splitAtMedian(keyed, from, middle, across, along);
            splitAtMedian(keyed, middle, to, across, along);
        }
    }

    /** Sorts a range of keys. Each holds a point's index in its low 32 bits, and gets its coordinate in the high 32. */
    static void sortByCoordinate(long[] keyed, int from, int to, double[] along) {
        for (int k = from; k < to; k++) {
            int point = (int) keyed[k];
            keyed[k] = (long) Float.floatToIntBits((float) along[point]) << 32 | point;
        }
        Arrays.sort(keyed, from, to);
    }
}
