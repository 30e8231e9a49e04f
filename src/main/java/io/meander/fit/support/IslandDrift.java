package io.meander.fit.support;

import io.meander.fit.model.Domain;
import io.meander.fit.model.MassMoments;
import io.meander.fit.model.SolverState;
import io.meander.transport.Sites;
import java.util.Arrays;

/**
 * Moves points along with their islands before a warm iteration. The transport alone cannot follow an object over
 * white: the points that it leaves behind have no mass to pull them, and pile up on its rim. So each island's points
 * are first shifted and scaled to match its centroid and variance.
 */
public final class IslandDrift {
    static final int IN_VOID = -1;

    /** Smaller moves are left to the transport, in spacings of the points. At 0 a still picture would never be at rest. */
    private static final double MIN_MOVE = 0.25;

    /** An island that grew or shrank by more than this has rather met another, or broken up. */
    private static final double MAX_GROWTH = 1.3;

    /** A move is dropped if it leaves more points off their island than before, by this share of them. */
    private static final double SPILL = 0.02;

    private record IslandMove(double fromX, double fromY, double toX, double toY, double scale) {
        static final IslandMove STAY = new IslandMove(0, 0, 0, 0, 1);

        double x(double x) {
            return toX + scale * (x - fromX);
        }

        double y(double y) {
            return toY + scale * (y - fromY);
        }
    }

    private IslandDrift() {}

    /**
     * Moves the points, and returns the island of each, or {@link #IN_VOID} for the samples that cross from one to another.
     *
     * @param w2 of the last fit, which is the part of an island's spread that lies within the cells
     */
    public static int[] apply(SolverState state, IslandMap islandMap, Domain domain, double w2) {
        Sites points = state.points;
        int[] islandOf = new int[points.count()];
        MassMoments[] riders = new MassMoments[islandMap.islandCount()];
        Arrays.setAll(riders, island -> new MassMoments());
        for (int i = 0; i < islandOf.length; i++) {
            islandOf[i] = state.inTransit.get(i) ? IN_VOID : islandMap.nearest(points.x[i], points.y[i]);
            if (islandOf[i] != IN_VOID) {
                riders[islandOf[i]].add(points.x[i], points.y[i], 1);
            }
        }
        IslandMove[] moves = new IslandMove[riders.length];
        Arrays.setAll(
                moves, k -> move(riders[k], islandMap.moments(k), w2, MIN_MOVE * islandMap.spacing(points.count())));
        int[] spilled = new int[riders.length];
        for (int i = 0; i < islandOf.length; i++) {
            if (islandOf[i] != IN_VOID) {
                IslandMove move = moves[islandOf[i]];
                spilled[islandOf[i]] += (islandMap.hasMassAt(points.x[i], points.y[i]) ? 1 : 0)
                        - (islandMap.hasMassAt(move.x(points.x[i]), move.y(points.y[i])) ? 1 : 0);
            }
        }
        Arrays.setAll(moves, k -> spilled[k] > SPILL * riders[k].mass() ? IslandMove.STAY : moves[k]);
        applyMoves(points, islandOf, moves, domain);
        return islandOf;
    }

    private static IslandMove move(MassMoments riders, MassMoments island, double w2, double least) {
        if (riders.mass() == 0) {
            return IslandMove.STAY;
        }
        double growth = Math.sqrt(island.variance() / (riders.variance() + w2 * w2));
        boolean grows = growth < MAX_GROWTH
                && growth * MAX_GROWTH > 1
                && Math.abs(growth - 1) * Math.sqrt(2 * riders.variance()) > least;
        double dx = island.x() - riders.x();
        double dy = island.y() - riders.y();
        return grows || dx * dx + dy * dy > least * least
                ? new IslandMove(riders.x(), riders.y(), island.x(), island.y(), grows ? growth : 1)
                : IslandMove.STAY;
    }

    /** Applies the moves. Samples in a void interpolate those of the islands before and after them. */
    private static void applyMoves(Sites points, int[] islandOf, IslandMove[] moves, Domain domain) {
        double lastDx = 0;
        double lastDy = 0;
        for (int i = 0, last = -1; i < islandOf.length; i++) {
            if (islandOf[i] != IN_VOID) {
                double dx = moves[islandOf[i]].x(points.x[i]) - points.x[i];
                double dy = moves[islandOf[i]].y(points.y[i]) - points.y[i];
                for (int k = last + 1; k <= i; k++) {
                    double behind = (double) (i - k) / (i - last);
                    points.x[k] = domain.clampX(points.x[k] + dx + behind * (lastDx - dx));
                    points.y[k] = domain.clampY(points.y[k] + dy + behind * (lastDy - dy));
                }
                last = i;
                lastDx = dx;
                lastDy = dy;
            }
        }
    }
}
