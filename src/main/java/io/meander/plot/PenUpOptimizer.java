package io.meander.plot;

import io.meander.fit.Trajectory;
import io.meander.tour.TourBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders dots or dashes to shorten the distance that the pen travels while lifted. */
final class PenUpOptimizer {
    /** The most runs in one tour, whose time grows faster than its size. More are cut into strips. */
    private static final int MAX_STRIP_RUNS = 1 << 16;

    private PenUpOptimizer() {}

    /** The runs along a short tour of their centres, each dash in the direction that suits that tour best. */
    static List<int[]> reorder(Trajectory trajectory, List<int[]> runs) {
        List<int[]> downwards = new ArrayList<>(runs);
        if (runs.size() > MAX_STRIP_RUNS) {
            downwards.sort(Comparator.comparingDouble(run -> trajectory.y(run[0])));
        }
        int[][] ordered = IntStream.range(0, (runs.size() + MAX_STRIP_RUNS - 1) / MAX_STRIP_RUNS)
                .parallel()
                .mapToObj(k -> downwards.subList(k * MAX_STRIP_RUNS, Math.min(runs.size(), (k + 1) * MAX_STRIP_RUNS)))
                .flatMap(strip -> tour(trajectory, strip))
                .toArray(int[][]::new);
        if (ordered[0].length == 2) {
            orientDashes(trajectory, ordered);
        }
        return Arrays.asList(ordered);
    }

    private static Stream<int[]> tour(Trajectory trajectory, List<int[]> runs) {
        int extent = Math.max(trajectory.width(), trajectory.height());
        int[] order = TourBuilder.through(centres(runs, trajectory::x), centres(runs, trajectory::y), extent);
        return Arrays.stream(order).mapToObj(runs::get);
    }

    private static double[] centres(List<int[]> runs, IntToDoubleFunction axis) {
        return runs.stream()
                .mapToDouble(run -> (axis.applyAsDouble(run[0]) + axis.applyAsDouble(run[run.length - 1])) / 2)
                .toArray();
    }

    /** Dynamic programming: {@code cost[e]} is the least travel that leaves the latest dash at its end e. */
    private static void orientDashes(Trajectory trajectory, int[][] dashes) {
        double[] cost = new double[2];
        byte[] exitBefore = new byte[2 * dashes.length];
        for (int k = 1; k < dashes.length; k++) {
            double[] next = new double[2];
            for (int exit = 0; exit < 2; exit++) {
                int entry = dashes[k][1 - exit];
                double fromFirst = cost[0] + distance(trajectory, dashes[k - 1][0], entry);
                double fromSecond = cost[1] + distance(trajectory, dashes[k - 1][1], entry);
                next[exit] = Math.min(fromFirst, fromSecond);
                exitBefore[2 * k + exit] = (byte) (fromFirst < fromSecond ? 0 : 1);
            }
            cost = next;
        }
        int exit = cost[0] < cost[1] ? 0 : 1;
        for (int k = dashes.length - 1; k >= 0; k--) {
            dashes[k] = new int[] {dashes[k][1 - exit], dashes[k][exit]};
            exit = exitBefore[2 * k + exit];
        }
    }

    private static double distance(Trajectory trajectory, int i, int j) {
        return Math.hypot(trajectory.x(i) - trajectory.x(j), trajectory.y(i) - trajectory.y(j));
    }
}
