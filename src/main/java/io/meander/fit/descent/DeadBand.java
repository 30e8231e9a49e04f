package io.meander.fit.descent;

import io.meander.fit.model.Domain;
import io.meander.transport.Sites;

/**
 * Suppresses very small moves in warm iterations. Without it, points creep indefinitely towards a slightly better
 * drawing, and jitter with sensor noise, even in the still parts of a moving scene.
 */
final class DeadBand {
    /** Moves shorter than this, in h, are almost cancelled. At half, noise makes a line drift; at twice, it lags. */
    static final double RADIUS = 0.03;

    /** The share of a move that is always made. At 0 small errors are never corrected; if higher, points drift. */
    private static final double MIN_SHARE = 0.03;

    private DeadBand() {}

    /** Moves {@code points} back towards {@code before}. The shorter a move, the more of it is undone. */
    static void apply(Sites before, Sites points, Domain domain) {
        double radius = RADIUS * domain.spacing();
        for (int i = 0; i < points.count(); i++) {
            double squaredMove = points.squaredDistance(i, before.x[i], before.y[i]);
            double share = Math.max(MIN_SHARE, 1 - radius * radius / squaredMove);
            points.x[i] = before.x[i] + share * (points.x[i] - before.x[i]);
            points.y[i] = before.y[i] + share * (points.y[i] - before.y[i]);
        }
    }
}
