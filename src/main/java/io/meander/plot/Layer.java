package io.meander.plot;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What one pen draws: {@link Runs}, in the order of drawing.
 *
 * @param pen its place in the palette, from 1
 */
public record Layer(int pen, int color, List<int[]> runs) {
    /** The fewest steps of a curve between two changes of pen. Fewer lift it all the time; more blur the colours. */
    private static final int SHORTEST_RUN = 6;

    /** A layer for each pen that has something to draw. Together they hold every dot, dash or step once. */
    public static List<Layer> of(Trajectory trajectory, Pens pens) {
        int[] palette = pens.palette(trajectory);
        boolean isCurve = trajectory.spec().shape() == Spec.Shape.CURVE;
        UnaryOperator<List<int[]>> order = runs -> isCurve || !pens.areReal() ? runs : Travel.shorten(trajectory, runs);
        List<int[]> all = order.apply(Runs.of(trajectory));
        if (all.size() > 1 && isCurve && !trajectory.spec().color() && pens.areAskedFor()) {
            return inTurn(all, pens.count(), palette);
        }
        if (!trajectory.spec().color() || palette.length == 1) {
            int pen = new Dither(palette, 1).next(trajectory.color(0));
            return List.of(new Layer(pen + 1, palette[pen], all));
        }
        Dither dither = new Dither(palette, isCurve ? SHORTEST_RUN : 1);
        List<List<int[]>> bins = Runs.bins(palette.length);
        for (int[] run : all) {
            Runs.split(
                    run,
                    point -> dither.next(trajectory.color(point)),
                    (pen, piece) -> bins.get(pen).add(piece));
        }
        return IntStream.range(0, palette.length)
                .filter(pen -> !bins.get(pen).isEmpty())
                .mapToObj(pen -> new Layer(pen + 1, palette[pen], order.apply(bins.get(pen))))
                .toList();
    }

    /** Deals whole curves out to the pens, which are all of one colour unless the palette has one for each. */
    private static List<Layer> inTurn(List<int[]> curves, int pens, int[] palette) {
        return IntStream.range(0, Math.min(pens, curves.size()))
                .mapToObj(pen -> new Layer(
                        pen + 1,
                        palette[pen % palette.length],
                        IntStream.iterate(pen, k -> k < curves.size(), k -> k + pens)
                                .mapToObj(curves::get)
                                .toList()))
                .toList();
    }
}
