package io.meander.plot;

import io.meander.fit.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Makes and splits <em>runs</em>: the indices of the points drawn without lifting the pen, such as a dash. */
public final class PenDownRuns {
    private PenDownRuns() {}

    /** The runs of a whole trajectory, in its own order. A closed curve ends with its first point again. */
    static List<int[]> of(Trajectory trajectory) {
        IntStream points = IntStream.range(0, trajectory.size());
        return switch (trajectory.spec().shape()) {
            case CURVE ->
                IntStream.range(0, trajectory.spec().curves())
                        .mapToObj(k -> curve(trajectory, k))
                        .toList();
            case DOTS -> points.mapToObj(i -> new int[] {i}).toList();
            case DASHES ->
                points.filter(i -> i % 2 == 0)
                        .mapToObj(i -> new int[] {i, i + 1})
                        .toList();
        };
    }

    private static int[] curve(Trajectory trajectory, int curve) {
        int first = trajectory.curveStart(curve);
        int size = trajectory.curveStart(curve + 1) - first;
        return IntStream.range(0, trajectory.spec().closed() ? size + 1 : size)
                .map(i -> first + i % size)
                .toArray();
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

    /** An empty list of runs for each of {@code count} kinds. */
    static List<List<int[]>> emptyBins(int count) {
        return IntStream.range(0, count)
                .<List<int[]>>mapToObj(kind -> new ArrayList<>())
                .toList();
    }
}
