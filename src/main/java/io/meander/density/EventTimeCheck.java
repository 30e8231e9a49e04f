package io.meander.density;

import java.util.stream.DoubleStream;

/** Detects events dated far in the future by mistake. With a half-life, one would decay all others to nothing. */
public final class EventTimeCheck {
    /** The seconds by which an event may lie in the future. Less would refuse local times without their offset. */
    public static final double MAX_LEAD = 86_400;

    private EventTimeCheck() {}

    /** The latest of {@code times} reachable from {@code now} in gaps of at most {@code lead}, or else {@code now}. */
    public static double latestCredible(DoubleStream times, double now, double lead) {
        double latest = now;
        for (double time : times.filter(time -> time > now).sorted().toArray()) {
            latest = time <= latest + lead ? time : latest;
        }
        return latest;
    }
}
