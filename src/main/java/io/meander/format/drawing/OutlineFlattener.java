package io.meander.format.drawing;

import io.meander.engine.InputLimits;
import java.awt.Shape;
import java.awt.geom.FlatteningPathIterator;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Collects the outlines of SVG shapes, and flattens them into one polyline without repeated consecutive points. */
final class OutlineFlattener {
    /** The polyline's largest error, as a fraction of the drawing's diagonal. A circle gets 400 to 800 vertices. */
    private static final double FLATNESS = 1e-5;

    /** Points closer than this fraction of the flatness are merged: curves and arcs end with rounding errors. */
    private static final double SAME_POINT = 0.1;

    /** The limit on recursive halvings of one Bézier curve. {@link #FLATNESS} needs about 9. */
    private static final int MAX_SUBDIVISIONS = 16;

    /** Far beyond any page, and far from overflow. */
    private static final double MAX_COORDINATE = 1e30;

    private final Path2D all = new Path2D.Double();
    private final InputLimits limits;
    private long segments;

    private double[] x = new double[64];
    private double[] y = new double[64];
    private int count;
    private double mergeDistance;

    /** The index of the first point of each subpath that does not start where the previous one ends. */
    private final List<Integer> starts = new ArrayList<>();

    OutlineFlattener(InputLimits limits) {
        this.limits = limits;
    }

    void add(Shape outline, SvgElement source) {
        double[] values = new double[6];
        for (PathIterator path = outline.getPathIterator(null); !path.isDone(); path.next()) {
            int type = path.currentSegment(values);
            segments += type == PathIterator.SEG_MOVETO || type == PathIterator.SEG_CLOSE ? 0 : 1;
            if (!Arrays.stream(values).allMatch(value -> Math.abs(value) < MAX_COORDINATE)) {
                throw source.error("reaches infinitely far; mend its numbers and transforms");
            }
        }
        limits.checkPoints(segments);
        all.append(outline, false);
    }

    /** Returns empty if the outlines draw nothing. May be called only once. */
    Optional<Drawing> flatten(Optional<Drawing.PageSize> page) {
        Rectangle2D bounds = all.getBounds2D();
        double flatness = FLATNESS * Math.hypot(bounds.getWidth(), bounds.getHeight());
        if (flatness == 0) {
            return Optional.empty();
        }
        mergeDistance = SAME_POINT * flatness;
        int subpaths = appendPath(new FlatteningPathIterator(all.getPathIterator(null), flatness, MAX_SUBDIVISIONS));
        if (subpaths == 0) {
            return Optional.empty();
        }
        boolean isClosed = starts.size() == 1 && count > 3 && isAtEnd(x[0], y[0]);
        int kept = isClosed ? count - 1 : count;
        limits.checkPoints(kept);
        return Optional.of(
                new Drawing(Arrays.copyOf(x, kept), Arrays.copyOf(y, kept), starts, isClosed, page, false, subpaths));
    }

    /** Appends the vertices of a flattened path, and returns the number of its subpaths that draw something. */
    private int appendPath(PathIterator path) {
        int subpaths = 0;
        boolean isDrawing = false;
        double[] start = new double[2];
        double[] next = new double[6];
        for (; !path.isDone(); path.next()) {
            int type = path.currentSegment(next);
            if (type == PathIterator.SEG_MOVETO) {
                System.arraycopy(next, 0, start, 0, 2);
                isDrawing = false;
            } else if (type == PathIterator.SEG_LINETO) {
                if (!isDrawing) {
                    subpaths++;
                    if (count == 0 || !isAtEnd(start[0], start[1])) {
                        starts.add(count);
                    }
                    append(start);
                }
                append(next);
                isDrawing = true;
            } else if (isDrawing) {
                append(start);
                isDrawing = false;
            }
        }
        return subpaths;
    }

    private void append(double[] point) {
        if (count > 0 && isAtEnd(point[0], point[1])) {
            return;
        }
        limits.checkPoints(count);
        if (count == x.length) {
            x = Arrays.copyOf(x, 2 * count);
            y = Arrays.copyOf(y, 2 * count);
        }
        x[count] = point[0];
        y[count++] = point[1];
    }

    private boolean isAtEnd(double atX, double atY) {
        return Math.abs(x[count - 1] - atX) <= mergeDistance && Math.abs(y[count - 1] - atY) <= mergeDistance;
    }
}
