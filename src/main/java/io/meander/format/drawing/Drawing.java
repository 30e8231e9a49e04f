package io.meander.format.drawing;

import java.util.List;
import java.util.Optional;

/**
 * A drawn curve as a list of points: at least one, and all finite. They may lie outside the page. y points down.
 *
 * @param x not a copy, and nor is {@code y}
 * @param starts the index of each outline's first point, rising from 0. The pen is lifted between outlines
 * @param isClosed whether the last point joins the first, which is not repeated: a closed trajectory, or an SVG loop
 * @param isSampled whether the file lists the points, so that they are not the vertices of flattened SVG curves
 * @param subpaths the number of an SVG's subpaths, and otherwise 1. Subpaths that meet end to start form one outline
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record Drawing(
        double[] x,
        double[] y,
        List<Integer> starts,
        boolean isClosed,
        Optional<PageSize> size,
        boolean isSampled,
        int subpaths) {
    /** A page from (0, 0) to (width, height), in the units of the points. Both sides are above zero. */
    public record PageSize(double width, double height) {}

    public Drawing {
        starts = List.copyOf(starts);
    }
}
