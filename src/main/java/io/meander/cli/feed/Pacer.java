package io.meander.cli.feed;

import java.util.concurrent.TimeUnit;

/**
 * Makes a sender wait for given moments on a clock that runs at a multiple of real time. After a long delay it resumes
 * at the normal pace, and does not rush to catch up.
 */
@FunctionalInterface
public interface Pacer {
    /** Sleeps until {@code moment}, counted from the pacer's start. */
    void await(double moment) throws InterruptedException;

    /** A pacer whose moments are seconds of event time. With a {@code speedUp} of 0 it never waits. */
    static Pacer start(double speedUp) {
        return start(speedUp, 1);
    }

    /** A pacer whose moments are frame numbers. With an {@code fps} of 0 it never waits. */
    static Pacer ofFrames(double fps) {
        return start(fps, 1 / fps);
    }

    /** A delay of up to {@code slack} seconds is caught up; a longer one shifts all later moments. */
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
