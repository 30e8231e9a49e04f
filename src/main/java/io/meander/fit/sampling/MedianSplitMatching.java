package io.meander.fit.sampling;

import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Pairs two sets of as many points so that partners are close. Both sets are halved at their medians, along x and y in
 * turn, and halves are paired with halves. That is not the optimal assignment, but near it and O(n log² n).
 */
public final class MedianSplitMatching {
    private MedianSplitMatching() {}

    /** For each of {@code points}, the number of its partner in {@code old}. */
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
        long[] keyed = IntStream.range(0, points.count()).asLongStream().toArray();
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

    /** Each key holds a point's index in its low half, and is sorted by a coordinate put in its high half. */
    static void sortByCoordinate(long[] keyed, int from, int to, double[] along) {
        for (int k = from; k < to; k++) {
            int point = (int) keyed[k];
            keyed[k] = (long) Float.floatToIntBits((float) along[point]) << 32 | point;
        }
        Arrays.sort(keyed, from, to);
    }
}
