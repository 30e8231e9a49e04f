package io.meander.fit.model;

import io.meander.fit.FitMemoryEstimate;
import java.util.List;
import java.util.stream.IntStream;

/** How {@code points} samples in a row are dealt out to {@code curves} curves, whose sizes differ by one at most. Internal. */
public record CurvePartition(int points, int curves) {
    /** Each curve has a workspace of its own, which {@link FitMemoryEstimate} does not count. So many take a few megabytes. */
    public static final int MAX_CURVES = 4096;

    /** The number of a curve's first point. One past the last curve, it is the number of all points. */
    public int start(int curve) {
        return (int) ((long) curve * points / curves);
    }

    /** The number of each curve's first point. */
    public List<Integer> starts() {
        return IntStream.range(0, curves).mapToObj(this::start).toList();
    }

    public int size(int curve) {
        return start(curve + 1) - start(curve);
    }

    public int curveOf(int point) {
        return (int) (((point + 1L) * curves - 1) / points);
    }
}
