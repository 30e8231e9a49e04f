package io.meander.cli;

import java.util.concurrent.TimeUnit;

/**
 * Holds a sender back until a moment has come, on a clock that runs at some multiple of real time. After a hold-up it goes
 * on at its pace, and does not rush to catch up.
 */
@FunctionalInterface
interface Timetable {
    /** The moment is counted from the start. */
    void await(double moment) throws InterruptedException;

    /** For seconds of event time. A {@code speedUp} of 0 does not wait at all. */
    static Timetable start(double speedUp) {
        return start(speedUp, 1);
    }

    /** For the numbers of frames. Likewise with 0. */
    static Timetable ofFrames(double fps) {
        return start(fps, 1 / fps);
    }

    /** A delay of up to {@code slack} seconds is made up for. */
    private static Timetable start(double pace, double slack) {
        long began = System.nanoTime();
        double[] lost = {0};
        return moment -> {
            double early = pace == 0 ? 0 : moment / pace + lost[0] - (System.nanoTime() - began) / 1e9;
            lost[0] += early < -slack ? -early : 0;
            TimeUnit.NANOSECONDS.sleep(Math.round(1e9 * early));
        };
    }
}
