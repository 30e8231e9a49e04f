package io.meander.fit;

import io.meander.transport.Sites;
import java.util.Arrays;

/**
 * Lets points ride on their islands before a warm iteration. The transport alone cannot follow a shape over white: the
 * points that it leaves behind have no mass to pull them, and pile up on its rim. So each island's points are first
 * shifted and scaled until they have its centre and its spread.
 */
final class Drift {
    static final int AT_SEA = -1;

    /** Smaller moves are left to the transport, in spacings of the points. At 0 a still picture would never be at rest. */
    private static final double LEAST_MOVE = 0.25;

    /** An island that grew or shrank by more than this has rather met another, or broken up. */
    private static final double MOST_GROWTH = 1.3;

    /** A move is dropped if it leaves more points off their island than before, by this share of them. */
    private static final double SPILL = 0.02;

    private record Move(double fromX, double fromY, double toX, double toY, double scale) {
        static final Move STAY = new Move(0, 0, 0, 0, 1);

        double x(double x) {
            return toX + scale * (x - fromX);
        }

        double y(double y) {
            return toY + scale * (y - fromY);
        }
    }

    private Drift() {}

    /**
     * Moves the points, and returns the island of each, or {@link #AT_SEA} for the samples that cross from one to another.
     *
     * @param w2 of the last fit, which is the part of an island's spread that lies within the cells
     */
    static int[] apply(Layout layout, Land land, Domain domain, double w2) {
        Sites points = layout.points;
        int[] islandOf = new int[points.count()];
        Moments[] riders = new Moments[land.islands()];
        Arrays.setAll(riders, island -> new Moments());
        for (int i = 0; i < islandOf.length; i++) {
            islandOf[i] = layout.inTransit.get(i) ? AT_SEA : land.nearest(points.x[i], points.y[i]);
            if (islandOf[i] != AT_SEA) {
                riders[islandOf[i]].add(points.x[i], points.y[i], 1);
            }
        }
        Move[] moves = new Move[riders.length];
        Arrays.setAll(moves, k -> move(riders[k], land.moments(k), w2, LEAST_MOVE * land.spacing(points.count())));
        int[] spilled = new int[riders.length];
        for (int i = 0; i < islandOf.length; i++) {
            if (islandOf[i] != AT_SEA) {
                Move move = moves[islandOf[i]];
                spilled[islandOf[i]] += (land.hasMassAt(points.x[i], points.y[i]) ? 1 : 0)
                        - (land.hasMassAt(move.x(points.x[i]), move.y(points.y[i])) ? 1 : 0);
            }
        }
        Arrays.setAll(moves, k -> spilled[k] > SPILL * riders[k].mass() ? Move.STAY : moves[k]);
        ride(points, islandOf, moves, domain);
        return islandOf;
    }

    private static Move move(Moments riders, Moments island, double w2, double least) {
        if (riders.mass() == 0) {
            return Move.STAY;
        }
        double growth = Math.sqrt(island.variance() / (riders.variance() + w2 * w2));
        boolean grows = growth < MOST_GROWTH
                && growth * MOST_GROWTH > 1
                && Math.abs(growth - 1) * Math.sqrt(2 * riders.variance()) > least;
        double dx = island.x() - riders.x();
        double dy = island.y() - riders.y();
        return grows || dx * dx + dy * dy > least * least
                ? new Move(riders.x(), riders.y(), island.x(), island.y(), grows ? growth : 1)
                : Move.STAY;
    }

    /** Samples at sea share the moves of the coasts before and after them. */
    private static void ride(Sites points, int[] islandOf, Move[] moves, Domain domain) {
        double lastDx = 0;
        double lastDy = 0;
        for (int i = 0, last = -1; i < islandOf.length; i++) {
            if (islandOf[i] != AT_SEA) {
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
