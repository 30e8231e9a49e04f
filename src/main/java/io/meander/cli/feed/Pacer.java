package io.meander.cli.feed;

import java.util.concurrent.TimeUnit;

/**
 * Holds a sender back until a moment has come, on a clock that runs at some multiple of real time. After a hold-up it goes
 * on at its pace, and does not rush to catch up.
 */
@FunctionalInterface
public interface Pacer {
    /** The moment is counted from the start. */
    void await(double moment) throws InterruptedException;

    /** For seconds of event time. A {@code speedUp} of 0 does not wait at all. */
    static Pacer start(double speedUp) {
        return start(speedUp, 1);
    }

    /** For the numbers of frames. Likewise with 0. */
    static Pacer ofFrames(double fps) {
        return start(fps, 1 / fps);
    }

    /** A delay of up to {@code slack} seconds is made up for. */
    private static Pacer start(double speed, double slack) {
        long began = System.nanoTime();
        double[] lostSeconds = {0};
        return moment -> {
            double early = speed == 0 ? 0 : moment / speed + lostSeconds[0] - (System.nanoTime() - began) / 1e9;
            lostSeconds[0] += early < -slack ? -early : 0;
            TimeUnit.NANOSECONDS.sleep(Math.round(1e9 * early));
        };
    }
}
