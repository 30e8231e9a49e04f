package io.meander.plot;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Chooses one line width or dot size, in pixels, at which a trajectory of equal weights looks like its picture. */
public final class UniformPenWidth {
    /** The share of the darkest areas that ink covers. More merges the strokes; less makes the picture too pale. */
    private static final double DARK_COVERAGE = 0.65;

    /** The darkest areas are those that hold this share of the ink. */
    private static final double DARKEST_SHARE = 0.15;

    /** The side of the tiles that measure ink, in mean point spacings. Smaller sees noise; larger misses detail. */
    private static final double TILE_SIDE = 3;

    private final InkModel ink;
    private final boolean isDots;
    private final double width;

    public UniformPenWidth(Trajectory trajectory) {
        ink = InkModel.of(trajectory);
        isDots = trajectory.spec().shape() == Spec.Shape.DOTS;
        double spacing = Math.sqrt((double) trajectory.width() * trajectory.height() / trajectory.size());
        double side = TILE_SIDE * spacing;
        double[] tiles = inkPerTile(trajectory, side);
        Arrays.sort(tiles);
        int darkest = darkestFrom(tiles, DARKEST_SHARE * Arrays.stream(tiles).sum());
        double perArea = tiles[darkest] / (side * side);
        width = Math.min(spacing, isDots ? Math.sqrt(4 / Math.PI * DARK_COVERAGE / perArea) : DARK_COVERAGE / perArea);
    }

    /** Rounds to three significant digits. */
    public static double round(double width) {
        return BigDecimal.valueOf(width).round(new MathContext(3)).doubleValue();
    }

    /** The width for a colour. A weaker colour gets a wider line. */
    public double width(int color) {
        return round(width / (isDots ? Math.sqrt(ink.strength(color)) : ink.strength(color)));
    }

    /** For each tile, the length of line or the number of dots, divided by the strength of their colours. */
    private double[] inkPerTile(Trajectory trajectory, double side) {
        int columns = (int) (trajectory.width() / side) + 1;
        double[] tiles = new double[columns * ((int) (trajectory.height() / side) + 1)];
        int stride = trajectory.spec().shape() == Spec.Shape.DASHES ? 2 : 1;
        for (int i = isDots ? 0 : 1, next = 1; i < trajectory.size(); i += stride) {
            if (i == trajectory.curveStart(next)) {
                next++;
                continue;
            }
            double x = trajectory.x(i);
            double y = trajectory.y(i);
            double amount = isDots ? 1 : Math.hypot(x - trajectory.x(i - 1), y - trajectory.y(i - 1));
            int row = (int) (y / side);
            tiles[row * columns + (int) (x / side)] += amount / ink.strength(trajectory.color(i));
        }
        return tiles;
    }

    /** Of amounts of ink listed from light to dark, the index from which on they add up to {@code amount}. */
    static int darkestFrom(double[] ink, double amount) {
        int index = ink.length - 1;
        for (double left = amount; left > ink[index]; index--) {
            left -= ink[index];
        }
        return index;
    }
}
