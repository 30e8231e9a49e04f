package io.meander.fit.model;

import java.util.List;
import java.util.stream.IntStream;

/** Divides a sequence of samples into consecutive curves, whose sizes differ by at most one. */
public record CurvePartition(int points, int curves) {
    /** Each curve has a workspace, which a fit's memory estimate leaves out. This many take a few megabytes. */
    public static final int MAX_CURVES = 4096;

    /** The index of a curve's first point. For one past the last curve, it is the number of points. */
    public int start(int curve) {
        return (int) ((long) curve * points / curves);
    }

    /** The index of each curve's first point. */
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
