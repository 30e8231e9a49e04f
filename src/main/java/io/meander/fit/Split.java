package io.meander.fit;

/** How {@code points} samples in a row are dealt out to {@code curves} curves, whose sizes differ by one at most. */
record Split(int points, int curves) {
    /** The number of a curve's first point. One past the last curve, it is the number of all points. */
    int start(int curve) {
        return (int) ((long) curve * points / curves);
    }

    int size(int curve) {
        return start(curve + 1) - start(curve);
    }

    int curveOf(int point) {
        return (int) (((point + 1L) * curves - 1) / points);
    }
}
