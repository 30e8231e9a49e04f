package io.meander.format;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * How to draw a trajectory so that it looks like its picture.
 *
 * @param width of the line, or of a dot, in pixels
 * @param isLight whether the ink is white on black, as it is where light attracts the shape
 */
record Pen(double width, boolean isLight) {
    /** The share of the darkest areas that ink covers. More merges the strokes; less washes the picture out. */
    private static final double COVER = 0.65;

    /** The darkest areas are those that hold this share of the ink. */
    private static final double DARKEST = 0.15;

    /** The side of the tiles in which ink is counted, in h. Smaller ones measure noise; larger ones miss thin features. */
    private static final double TILE = 3;

    static Pen of(Trajectory trajectory) {
        double spacing = Math.sqrt((double) trajectory.width() * trajectory.height() / trajectory.size());
        double side = TILE * spacing;
        double perArea = darkest(inkPerTile(trajectory, side)) / (side * side);
        double width = trajectory.spec().shape() == Spec.Shape.CURVE
                ? COVER / perArea
                : Math.sqrt(4 / Math.PI * COVER / perArea);
        double rounded = BigDecimal.valueOf(Math.min(width, spacing))
                .round(new MathContext(3))
                .doubleValue();
        return new Pen(rounded, trajectory.spec().density() == Spec.Attraction.LIGHT);
    }

    /** The length of line, or the number of dots. */
    private static double[] inkPerTile(Trajectory trajectory, double side) {
        int columns = (int) (trajectory.width() / side) + 1;
        double[] ink = new double[columns * ((int) (trajectory.height() / side) + 1)];
        boolean isCurve = trajectory.spec().shape() == Spec.Shape.CURVE;
        for (int i = isCurve ? 1 : 0; i < trajectory.size(); i++) {
            double x = trajectory.x(i);
            double y = trajectory.y(i);
            int row = (int) (y / side);
            ink[row * columns + (int) (x / side)] +=
                    isCurve ? Math.hypot(x - trajectory.x(i - 1), y - trajectory.y(i - 1)) : 1;
        }
        return ink;
    }

    private static double darkest(double[] ink) {
        Arrays.sort(ink);
        int tile = ink.length - 1;
        for (double left = DARKEST * Arrays.stream(ink).sum(); left > ink[tile]; tile--) {
            left -= ink[tile];
        }
        return ink[tile];
    }
}
