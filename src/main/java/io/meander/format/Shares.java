package io.meander.format;

import io.meander.fit.Trajectory;

/** A trajectory's weights as whole trillionths. It is their running sum that is rounded, so they add up exactly. */
final class Shares {
    static final long WHOLE = 1_000_000_000_000L;

    private Shares() {}

    static long[] of(Trajectory trajectory) {
        double total = 0;
        for (int i = 0; i < trajectory.size(); i++) {
            total += trajectory.weight(i);
        }
        long[] shares = new long[trajectory.size()];
        double sum = 0;
        long given = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += trajectory.weight(i);
            shares[i] = Math.round(sum / total * WHOLE) - given;
            given += shares[i];
        }
        return shares;
    }
}
