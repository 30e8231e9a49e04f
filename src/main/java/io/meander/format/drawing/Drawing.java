package io.meander.format.drawing;

import io.meander.fit.Spec;
import java.util.List;
import java.util.Optional;

/** The points of a drawing, in order: at least one, and all finite. They may lie outside its page. */
public final class Drawing {
    /** A page that reaches from (0, 0) to (width, height), in the units of the points. Both are above zero. */
    public record PageSize(double width, double height) {}

    private final double[] x;
    private final double[] y;
    private final List<Integer> starts;
    private final boolean isClosed;
    private final Optional<PageSize> size;
    private final Optional<Spec.Shape> shape;
    private final boolean isSampled;
    private final int subpaths;

    private Drawing(
            double[] x,
            double[] y,
            List<Integer> starts,
            boolean isClosed,
            Optional<PageSize> size,
            Optional<Spec.Shape> shape,
            boolean isSampled,
            int subpaths) {
        this.x = x;
        this.y = y;
        this.starts = List.copyOf(starts);
        this.isClosed = isClosed;
        this.size = size;
        this.shape = shape;
        this.isSampled = isSampled;
        this.subpaths = subpaths;
    }

    static Drawing sampled(
            double[] x,
            double[] y,
            List<Integer> starts,
            boolean isClosed,
            Optional<PageSize> size,
            Optional<Spec.Shape> shape) {
        return new Drawing(x, y, starts, isClosed, size, shape, true, 1);
    }

    static Drawing flattened(
            double[] x, double[] y, List<Integer> starts, boolean isClosed, Optional<PageSize> size, int subpaths) {
        return new Drawing(x, y, starts, isClosed, size, Optional.empty(), false, subpaths);
    }

    /** The array itself, not a copy. */
    public double[] x() {
        return x;
    }

    /** Likewise. It grows downwards. */
    public double[] y() {
        return y;
    }

    /** The number of the first point of each outline, from 0 upwards. Between two outlines the pen is lifted. */
    public List<Integer> starts() {
        return starts;
    }

    /** Whether the last point joins the first, which is not repeated: a closed trajectory, or an SVG of one loop. */
    public boolean isClosed() {
        return isClosed;
    }

    public Optional<PageSize> size() {
        return size;
    }

    /** What a trajectory says that it is. Dashes have two points each. */
    public Optional<Spec.Shape> shape() {
        return shape;
    }

    /** Whether the points are the user's own. Otherwise they are the corners of a polyline close to the drawn curves. */
    public boolean isSampled() {
        return isSampled;
    }

    /** How many subpaths an SVG has. Those that meet end to start make one outline. */
    public int subpaths() {
        return subpaths;
    }
}
