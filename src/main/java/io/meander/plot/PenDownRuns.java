package io.meander.plot;

import io.meander.fit.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Makes and splits <em>runs</em>: the indices of the points drawn without lifting the pen, such as a dash. */
public final class PenDownRuns {
    private PenDownRuns() {}

    /** The runs of a whole trajectory, in its own order. A closed curve ends with its first point again. */
    static List<int[]> of(Trajectory trajectory) {
        return switch (trajectory.spec().shape()) {
            case CURVE -> runs(trajectory.spec().curves(), k -> curve(trajectory, k));
            case DOTS -> runs(trajectory.size(), k -> new int[] {k});
            case DASHES -> runs(trajectory.size() / 2, k -> new int[] {2 * k, 2 * k + 1});
        };
    }

    private static List<int[]> runs(int count, IntFunction<int[]> run) {
        return IntStream.range(0, count).mapToObj(run).toList();
    }

    private static int[] curve(Trajectory trajectory, int curve) {
        int first = trajectory.curveStart(curve);
        int size = trajectory.curveStart(curve + 1) - first;
        int length = trajectory.spec().closed() ? size + 1 : size;
        return IntStream.range(0, length).map(i -> first + i % size).toArray();
    }

    /**
     * Cuts a run wherever its {@code kind} changes, and passes on each piece with its kind. Pieces share their ends. A
     * segment has the kind of its first point; {@code kind} is called once for each, in order.
     */
    public static void split(int[] run, IntUnaryOperator kind, BiConsumer<Integer, int[]> pieces) {
        int start = 0;
        int current = kind.applyAsInt(run[0]);
        for (int k = 1; k < run.length - 1; k++) {
            int next = kind.applyAsInt(run[k]);
            if (next != current) {
                pieces.accept(current, Arrays.copyOfRange(run, start, k + 1));
                start = k;
                current = next;
            }
        }
        pieces.accept(current, start == 0 ? run : Arrays.copyOfRange(run, start, run.length));
    }
}
