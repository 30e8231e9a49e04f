package io.meander.patrol.map;

import io.meander.density.Density;
import io.meander.patrol.PatrolChart;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A density as filled contours, one on top of the other, found by marching squares. */
final class DensityContours {
    /** The scale ends at the density above which this share of the mass lies, so that one spike leaves room for the rest. */
    private static final double TOP_MASS_SHARE = 0.02;

    /** It ends a little lower, or rounding would draw stripes on a plateau, such as a grid's fullest cell. */
    private static final double TOP_FACTOR = 0.97;

    /** It ends no lower than at this multiple of the mean, so that an even density is pale. */
    private static final double MIN_TOP_OVER_MEAN = 3;

    /** Above 1, the bands are narrower at the low end, where most of a map is. */
    private static final double GAMMA = 1.6;

    /** Round the pixels are one ring that carries them on past a border, and one of zeros that closes every contour. */
    private static final int PADDING = 2;

    private final int columns;
    private final double[] values;
    private final double scaleTop;

    private DensityContours(Density density) {
        columns = density.width() + 2 * PADDING;
        double[] padded = new double[columns * (density.height() + 2 * PADDING)];
        for (int row = 0; row < density.height(); row++) {
            for (int column = 0; column < density.width(); column++) {
                padded[(row + PADDING) * columns + column + PADDING] = density.at(column, row);
            }
        }
        scaleTop = scaleTop(padded, density.total());
        values = dilateAtBorders(padded);
    }

    /** The palest first, or none without mass. They reach a little past the airspace. */
    static List<MapMark> marks(PatrolChart chart, MapViewport viewport) {
        if (chart.density().total() == 0) {
            return List.of();
        }
        DensityContours contours = new DensityContours(chart.density());
        double side = viewport.pixelsPerMetre
                * chart.extent().getWidth()
                / chart.density().width();
        Point2D corner = viewport.toPixel(
                new Coordinate(chart.extent().getMinX(), chart.extent().getMaxY()));
        AffineTransform toMap = new AffineTransform(side, 0, 0, side, corner.getX(), corner.getY());
        toMap.translate(0.5 - PADDING, 0.5 - PADDING);
        List<MapMark> marks = new ArrayList<>();
        for (int color : MapPalette.HEAT) {
            Path2D contour = contours.contoursAbove(
                    contours.scaleTop * Math.pow((marks.size() + 1.0) / MapPalette.HEAT.size(), GAMMA));
            contour.transform(toMap);
            marks.add(MapMark.fill(contour, color));
        }
        return marks;
    }

    private static double scaleTop(double[] masses, double total) {
        double[] sorted =
                Arrays.stream(masses).filter(mass -> mass > 0).sorted().toArray();
        int k = sorted.length - 1;
        for (double left = TOP_MASS_SHARE * total; left > sorted[k]; k--) {
            left -= sorted[k];
        }
        return Math.max(TOP_FACTOR * sorted[k], MIN_TOP_OVER_MEAN * total / sorted.length);
    }

    /** A pixel on a border holds only a part of its mass. It takes its fullest neighbour's, or borders would be ragged. */
    private double[] dilateAtBorders(double[] masses) {
        double[] dilated = masses.clone();
        for (int row = 1; row < masses.length / columns - 1; row++) {
            for (int at = row * columns + 1; at < (row + 1) * columns - 1; at++) {
                double min = masses[at];
                double max = masses[at];
                for (int k = 0; k < 9; k++) {
                    double neighbour = masses[at + (k / 3 - 1) * columns + k % 3 - 1];
                    min = Math.min(min, neighbour);
                    max = Math.max(max, neighbour);
                }
                dilated[at] = min == 0 ? max : masses[at];
            }
        }
        return dilated;
    }

    private Path2D contoursAbove(double level) {
        Path2D contours = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        boolean[] isTraced = new boolean[values.length];
        for (int at = 1; at < values.length; at++) {
            if (values[at] >= level && values[at - 1] < level && !isTraced[at]) {
                trace(at, level, isTraced, contours);
            }
        }
        return contours;
    }

    /** Walks round a contour that passes west of {@code start}, with one foot on a pixel inside and one outside. */
    private void trace(int start, double level, boolean[] isTraced, Path2D contours) {
        int[] steps = {-1, -columns, 1, columns};
        int inside = start;
        int outward = 0;
        do {
            int outside = inside + steps[outward];
            double share = (values[inside] - level) / (values[inside] - values[outside]);
            int row = inside / columns;
            int outerRow = outside / columns;
            double x = inside % columns + share * (outside % columns - inside % columns);
            double y = row + share * (outerRow - row);
            if (inside == start && outward == 0) {
                contours.moveTo(x, y);
            } else {
                contours.lineTo(x, y);
            }
            isTraced[inside] |= outward == 0;
            int ahead = steps[(outward + 1) % 4];
            if (values[outside + ahead] >= level) {
                inside = outside + ahead;
                outward = (outward + 3) % 4;
            } else if (values[inside + ahead] >= level) {
                inside += ahead;
            } else {
                outward = (outward + 1) % 4;
            }
        } while (inside != start || outward != 0);
        contours.closePath();
    }
}
