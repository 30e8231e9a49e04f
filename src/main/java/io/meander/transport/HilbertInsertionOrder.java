package io.meander.transport;

import java.util.Arrays;

/**
 * Orders sites for fast incremental triangulation, in rounds of growing size. Each round samples the sites evenly,
 * which keeps triangles well shaped, and follows a Hilbert curve, which keeps each site close to the one before.
 */
final class HilbertInsertionOrder {
    /** Bits per coordinate. Sites that share a key keep their given order, which costs time but is still right. */
    private static final int BITS = 11;

    /** The ratio of a round's size to the one before. Lower makes point location slower; higher makes slivers. */
    private static final int ROUND_GROWTH = 4;

    private final int[] buckets = new int[1 << BITS];
    private long[] keyed = {};
    private long[] sortBuffer = {};
    private int[] order = {};

    /** The indices of {@code sites} in insertion order. The array is reused by the next call, and may be longer. */
    int[] sort(Sites sites, double extent) {
        int count = sites.count();
        if (order.length < count) {
            keyed = new long[count];
            sortBuffer = new long[count];
            order = new int[count];
        }
        double scale = ((1 << BITS) - 1) / extent;
        for (int i = 0; i < count; i++) {
            keyed[i] = (long) hilbertKey((int) (sites.x[i] * scale), (int) (sites.y[i] * scale)) << 32 | i;
        }
        sortByDigit(keyed, sortBuffer, count, 32);
        sortByDigit(sortBuffer, keyed, count, 32 + BITS);

        int coarsest = 1;
        while (coarsest * ROUND_GROWTH * ROUND_GROWTH < count) {
            coarsest *= ROUND_GROWTH;
        }
        int size = 0;
        for (int stride = coarsest; stride >= 1; stride /= ROUND_GROWTH) {
            for (int rank = 0, step = 0; rank < count; rank += stride, step++) {
                if (stride == coarsest || step % ROUND_GROWTH != 0) {
                    order[size++] = (int) keyed[rank];
                }
            }
        }
        return order;
    }

    /** The distance along the Hilbert curve. Branch-free: {@code swap} and {@code mirror} are the quadrant's frame. */
    private static int hilbertKey(int x, int y) {
        int key = 0;
        int swap = 0;
        int mirror = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            int diagonal = (x ^ y) >> bit & 1;
            int right = (x >> bit & 1) ^ (diagonal & swap) ^ mirror;
            key = key << 2 | right << 1 | diagonal;
            int lower = right ^ diagonal ^ 1;
            swap ^= lower;
            mirror ^= lower & right;
        }
        return key;
    }

    private void sortByDigit(long[] from, long[] to, int count, int shift) {
        int mask = buckets.length - 1;
        Arrays.fill(buckets, 0);
        for (int i = 0; i < count; i++) {
            buckets[(int) (from[i] >> shift) & mask]++;
        }
        for (int digit = 0, start = 0; digit <= mask; digit++) {
            int size = buckets[digit];
            buckets[digit] = start;
            start += size;
        }
        for (int i = 0; i < count; i++) {
            to[buckets[(int) (from[i] >> shift) & mask]++] = from[i];
        }
    }
}
