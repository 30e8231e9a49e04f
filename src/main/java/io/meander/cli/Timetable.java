package io.meander.cli;

import java.util.concurrent.TimeUnit;

/** Holds a sender back until a moment of event time has come, which runs at some multiple of real time. */
@FunctionalInterface
interface Timetable {
    /** The moment is in seconds of event time since the start. */
    void await(double seconds) throws InterruptedException;

    /**
     * One that starts now. After a hold-up it goes on at its pace, and does not rush to catch up.
     *
     * @param speedUp 0 for no waiting at all
     */
    static Timetable start(double speedUp) {
        long began = System.nanoTime();
        double[] lost = {0};
        return seconds -> {
            double early = speedUp == 0 ? 0 : seconds / speedUp + lost[0] - (System.nanoTime() - began) / 1e9;
            lost[0] += early < -1 ? -early : 0;
            TimeUnit.NANOSECONDS.sleep(Math.round(1e9 * early));
        };
    }
}
