package io.meander.plot;

import io.meander.density.Density;
import io.meander.fit.Spec;

/** Chooses the number of points and the length for a pen and paper, so that the ink matches the picture's tones. */
public final class InkBudget {
    /** The most ink in the darkest areas, as a share of their area. More floods them; less washes the picture out. */
    private static final double MAX_COVERAGE = 0.9;

    /** The darkest areas are those that hold this share of the ink. With less, one black speck lightens the rest. */
    private static final double DARKEST_SHARE = 0.05;

    private static final int LEVELS = 256;

    /** A curve's step, in pen widths. Longer steps show as corners; shorter ones cost time. */
    private static final double STEP = 1.2;

    /** The radius of a curve's tightest turn, in pen widths. Larger ones lose detail; smaller ones blot. */
    private static final double TURN_RADIUS = 0.9;

    /** A dash's length, in pen widths. Shorter ones look like dots; longer ones cross. */
    private static final double DASH_LENGTH = 3;

    /** The share of a dash's ink that falls on no other dash. More leaves the darks grey; less darkens the lights. */
    private static final double DASH_EFFICIENCY = 0.82;

    /** The mean area of free-weight dots, in units of the smallest dot. With less, the palest come out too large. */
    private static final double FREE_DOT_AREA = 4;

    /** The minimum number of points for each curve, or for all dots or dashes. */
    private static final int MIN_POINTS = 16;

    private InkBudget() {}

    /** A copy of the spec with its points and length set, and its tightest turn and dash length unless given. */
    public static Spec sizeSpec(Spec spec, Density density, SheetSetup sheet, int maxPoints) {
        double scale = sheet.pageFor(density.width(), density.height()).scale();
        double pen = sheet.penWidth() / scale;
        double allInk = density.meanTone() * density.width() * density.height();
        // If the darkest areas would fill up, all tones are scaled down in proportion.
        double ink = allInk * Math.min(1, MAX_COVERAGE / darkestTone(density, allInk));
        double tip = Math.PI / 4 * pen * pen;
        Spec.Builder chosen = spec.toBuilder();
        int minPoints = MIN_POINTS * spec.curves();
        double perPoint = switch (spec.shape()) {
            case DOTS ->
                (tip + pen * PenPathBuilder.touchLength(sheet.penWidth()) / scale)
                        * (spec.weights() == Spec.Weights.FREE ? FREE_DOT_AREA : 1);
            case DASHES -> {
                double length = spec.dashLength().orElse(UniformPenWidth.round(DASH_LENGTH * pen));
                chosen.dashLength(length);
                yield DASH_EFFICIENCY * (tip + pen * length);
            }
            case CURVE -> {
                chosen.length(UniformPenWidth.round(Math.max(minPoints * STEP * pen, ink / pen)))
                        .minRadius(spec.minRadius().orElse(UniformPenWidth.round(TURN_RADIUS * pen)));
                yield STEP * pen * pen;
            }
        };
        int minWithPins = spec.pins().stream().mapToInt(pin -> pin.index() + 1).reduce(minPoints, Math::max);
        long points = Math.min(maxPoints, Math.max(minWithPins, Math.round(ink / perPoint)));
        return chosen.points((int) points).build();
    }

    /** The tone of the darkest areas, from 0 to 1. The density must have mass. */
    private static double darkestTone(Density density, double allInk) {
        double perMass = allInk / density.total();
        double[] mass = new double[LEVELS + 1];
        for (int row = 0; row < density.height(); row++) {
            for (int column = 0; column < density.width(); column++) {
                double here = density.at(column, row);
                mass[(int) Math.min(LEVELS, Math.ceil(LEVELS * perMass * here))] += here;
            }
        }
        return (double) UniformPenWidth.darkestFrom(mass, DARKEST_SHARE * density.total()) / LEVELS;
    }
}
