package io.meander.tour;

import io.meander.transport.DelaunayNeighbours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Builds a path that visits all points of an island before it crosses to the next. An island is a set of points
 * connected by edges that cross no void. Local moves cannot find such a path: merging two visits changes four distant
 * edges at once.
 */
final class IslandTour {
    private static final int NONE = GreedyTour.NONE;

    private final TravelCosts costs;
    private final int[] islandOf;
    private final List<int[]> islands = new ArrayList<>();

    private IslandTour(TravelCosts costs, DelaunayNeighbours neighbours) {
        this.costs = costs;
        islandOf = new int[costs.count()];
        Arrays.fill(islandOf, NONE);
        int[] found = new int[islandOf.length];
        for (int seed = 0; seed < islandOf.length; seed++) {
            if (islandOf[seed] == NONE) {
                islands.add(Arrays.copyOf(found, floodFill(seed, neighbours, found)));
            }
        }
    }

    /** Empty if there is only one island, or if {@code head} and {@code tail}, which may be NONE, share one. */
    static Optional<int[]> path(TravelCosts costs, DelaunayNeighbours neighbours, int head, int tail, boolean returns) {
        IslandTour byIsland = new IslandTour(costs, neighbours);
        boolean isUnneeded =
                byIsland.islands.size() == 1 || (head != NONE && byIsland.islandOf[head] == byIsland.islandOf[tail]);
        return isUnneeded ? Optional.empty() : Optional.of(byIsland.path(head, tail, returns));
    }

    private int floodFill(int seed, DelaunayNeighbours neighbours, int[] found) {
        int size = 1;
        found[0] = seed;
        islandOf[seed] = islands.size();
        for (int done = 0; done < size; done++) {
            for (int k = neighbours.start(found[done]); k < neighbours.start(found[done] + 1); k++) {
                int point = neighbours.at(k);
                if (islandOf[point] == NONE && costs.voidPenalty(found[done], point) == 0) {
                    islandOf[point] = islands.size();
                    found[size++] = point;
                }
            }
        }
        return size;
    }

    private int[] path(int head, int tail, boolean returns) {
        var centres =
                new TravelCosts(centres(costs.x()), centres(costs.y()), costs.extent(), TravelCosts.VoidLength.NONE);
        int[] order = head == NONE
                ? TourBuilder.through(centres, returns)
                : TourBuilder.between(islandOf[head], islandOf[tail], centres);
        IntStream.Builder path = IntStream.builder();
        int last = order.length - 1;
        int entry = head == NONE ? nearest(order[0], centres.x()[order[last]], centres.y()[order[last]], NONE) : head;
        int first = entry;
        for (int k = 0; k <= last; k++) {
            int next = order[k == last ? 0 : k + 1];
            int roughExit = nearest(order[k], centres.x()[next], centres.y()[next], entry);
            int nextEntry = k == last ? first : nearest(next, costs.x()[roughExit], costs.y()[roughExit], tail);
            boolean endsAtTail = k == last && tail != NONE;
            int exit = endsAtTail ? tail : nearest(order[k], costs.x()[nextEntry], costs.y()[nextEntry], entry);
            appendIslandPath(islands.get(order[k]), entry, exit, path);
            entry = nextEntry;
        }
        return path.build().toArray();
    }

    private double[] centres(double[] values) {
        return islands.stream()
                .mapToDouble(island -> Arrays.stream(island)
                        .mapToDouble(i -> values[i])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The island's point nearest to (x, y). It is {@code taken} only if there is no other. */
    private int nearest(int island, double x, double y, int taken) {
        return Arrays.stream(islands.get(island))
                .filter(i -> i != taken)
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> (costs.x()[i] - x) * (costs.x()[i] - x) + (costs.y()[i] - y) * (costs.y()[i] - y)))
                .orElse(taken);
    }

    private void appendIslandPath(int[] island, int entry, int exit, IntStream.Builder path) {
        Arrays.sort(island);
        int head = Arrays.binarySearch(island, entry);
        int tail = Arrays.binarySearch(island, exit);
        int[] order = island.length == 1 ? new int[] {0} : TourBuilder.between(head, tail, costs.subset(island));
        Arrays.stream(order).forEach(k -> path.add(island[k]));
    }
}
