package io.meander.plot;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** The {@link PenDownRuns} that one pen draws, in order. {@code pen} is its number in the palette, from 1. */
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
        Map<Integer, List<int[]>> byPen = new TreeMap<>();
        BiConsumer<Integer, int[]> assign =
                (pen, run) -> byPen.computeIfAbsent(pen, p -> new ArrayList<>()).add(run);
        if (all.size() > 1 && isCurve && !trajectory.spec().color() && pens.areExplicit()) {
            // Whole curves go to the pens in turn. The pens have one colour, unless the palette has one for each.
            for (int k = 0; k < all.size(); k++) {
                assign.accept(k % pens.count(), all.get(k));
            }
        } else if (!trajectory.spec().color() || palette.length == 1) {
            int pen = new PenDither(palette, 1).next(trajectory.color(0));
            return List.of(new PenLayer(pen + 1, palette[pen], all));
        } else {
            PenDither dither = new PenDither(palette, isCurve ? MIN_STEPS_PER_PEN : 1);
            all.forEach(run -> PenDownRuns.split(run, point -> dither.next(trajectory.color(point)), assign));
        }
        List<PenLayer> layers = new ArrayList<>();
        byPen.forEach(
                (pen, runs) -> layers.add(new PenLayer(pen + 1, palette[pen % palette.length], order.apply(runs))));
        return layers;
    }
}
