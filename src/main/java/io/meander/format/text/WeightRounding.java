package io.meander.format.text;

import io.meander.fit.Trajectory;

/** Rounds a trajectory's weights to whole trillionths. It rounds their running sum, so they add up to exactly 1. */
public final class WeightRounding {
    public static final long TRILLION = 1_000_000_000_000L;

    private WeightRounding() {}

    public static long[] toTrillionths(Trajectory trajectory) {
        double total = 0;
        for (int i = 0; i < trajectory.size(); i++) {
            total += trajectory.weight(i);
        }
        long[] shares = new long[trajectory.size()];
        double sum = 0;
        long given = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += trajectory.weight(i);
            shares[i] = Math.round(sum / total * TRILLION) - given;
            given += shares[i];
        }
        return shares;
    }
}
