package io.meander.fit.descent;

import io.meander.fit.model.Domain;
import io.meander.transport.Sites;

/**
 * Holds back the points that have next to no way to go. Without it they creep for ever towards a slightly better drawing,
 * and tremble with every grain of a sensor's noise, also in the still parts of a moving scene.
 */
final class DeadBand {
    /** The move that it all but cancels, in h. At half as much a line still crawls under noise; at twice it lags visibly. */
    static final double RADIUS = 0.03;

    /** The share of such a move that is made all the same. With none a small error stays for good; with more it crawls. */
    private static final double MIN_SHARE = 0.03;

    private DeadBand() {}

    /** Takes {@code points} back towards their places {@code before}: the shorter the move, the more of it. */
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
