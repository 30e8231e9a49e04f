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
import org.locationtech.jts.geom.Envelope;

/** Draws a density as stacked filled contours, which are traced by marching squares. */
final class DensityContours {
    /** The colour scale ends at the density above which this share of the mass lies, so one spike does not dominate. */
    private static final double TOP_MASS_SHARE = 0.02;

    /** Lowers the top, or rounding would draw stripes on a plateau, such as a grid's fullest cell. */
    private static final double TOP_FACTOR = 0.97;

    /** The top is at least this multiple of the mean, so that an even density is pale. */
    private static final double MIN_TOP_OVER_MEAN = 3;

    /** Above 1, the bands are narrower at the low end, where most of a map is. */
    private static final double GAMMA = 1.6;

    /** Two rings of pixels are added: one extends the density past a border, and one of zeros closes every contour. */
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

    /** The bands, palest first, or none without mass. They reach a little past the airspace. */
    static List<MapMark> marks(PatrolChart chart, MapViewport viewport) {
        Density density = chart.density();
        if (density.total() == 0) {
            return List.of();
        }
        DensityContours contours = new DensityContours(density);
        Envelope extent = chart.extent();
        double side = viewport.pixelsPerMetre() * extent.getWidth() / density.width();
        Point2D corner = viewport.toPixel(new Coordinate(extent.getMinX(), extent.getMaxY()));
        AffineTransform toMap = new AffineTransform(side, 0, 0, side, corner.getX(), corner.getY());
        toMap.translate(0.5 - PADDING, 0.5 - PADDING);
        List<MapMark> marks = new ArrayList<>();
        for (int color : MapPalette.HEAT) {
            double level = contours.scaleTop * Math.pow((marks.size() + 1.0) / MapPalette.HEAT.size(), GAMMA);
            Path2D contour = contours.contoursAbove(level);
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

    /** A pixel on a border holds only part of its mass, so it takes its fullest neighbour's to avoid ragged edges. */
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

    /** Traces the contour that passes west of {@code start}, by stepping a pair of pixels: one inside, one outside. */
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
