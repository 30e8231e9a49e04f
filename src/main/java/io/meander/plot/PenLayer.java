package io.meander.plot;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What one pen draws.
 *
 * @param pen its number in the palette, from 1
 * @param runs its {@link PenDownRuns}, in the order of drawing
 */
public record PenLayer(int pen, int color, List<int[]> runs) {
    /** The fewest steps of a curve between two changes of pen. Fewer lift it all the time; more blur the colours. */
    private static final int MIN_STEPS_PER_PEN = 6;

    /** A layer for each pen that has something to draw. Together they hold every dot, dash or step once. */
    public static List<PenLayer> of(Trajectory trajectory, PenSet pens) {
        int[] palette = pens.palette(trajectory);
        boolean isCurve = trajectory.spec().shape() == Spec.Shape.CURVE;
        UnaryOperator<List<int[]>> order =
                runs -> isCurve || !pens.arePhysical() ? runs : PenUpOptimizer.reorder(trajectory, runs);
        List<int[]> all = order.apply(PenDownRuns.of(trajectory));
        if (all.size() > 1 && isCurve && !trajectory.spec().color() && pens.areExplicit()) {
            return roundRobin(all, pens.count(), palette);
        }
        if (!trajectory.spec().color() || palette.length == 1) {
            int pen = new PenDither(palette, 1).next(trajectory.color(0));
            return List.of(new PenLayer(pen + 1, palette[pen], all));
        }
        PenDither dither = new PenDither(palette, isCurve ? MIN_STEPS_PER_PEN : 1);
        List<List<int[]>> bins = PenDownRuns.emptyBins(palette.length);
        for (int[] run : all) {
            PenDownRuns.split(
                    run,
                    point -> dither.next(trajectory.color(point)),
                    (pen, piece) -> bins.get(pen).add(piece));
        }
        return IntStream.range(0, palette.length)
                .filter(pen -> !bins.get(pen).isEmpty())
                .mapToObj(pen -> new PenLayer(pen + 1, palette[pen], order.apply(bins.get(pen))))
                .toList();
    }

    /** Assigns whole curves to the pens in turn. The pens have one colour, unless the palette has one for each. */
    private static List<PenLayer> roundRobin(List<int[]> curves, int pens, int[] palette) {
        List<List<int[]>> bins = PenDownRuns.emptyBins(Math.min(pens, curves.size()));
        for (int k = 0; k < curves.size(); k++) {
            bins.get(k % pens).add(curves.get(k));
        }
        return IntStream.range(0, bins.size())
                .mapToObj(pen -> new PenLayer(pen + 1, palette[pen % palette.length], bins.get(pen)))
                .toList();
    }
}
