package io.meander.density;

import java.util.stream.DoubleStream;

/** Tells events that are dated far ahead by mistake. Under a half-life, one of those would make all others fade to nothing. */
public final class EventTimeCheck {
    /** The seconds by which an event may be ahead of its time. Less would refuse local times that lack their offset. */
    public static final double MAX_LEAD = 86_400;

    private EventTimeCheck() {}

    /** The latest of {@code now} and the {@code times} that follow it in steps of at most {@code lead}. The rest are ahead. */
    public static double latestCredible(DoubleStream times, double now, double lead) {
        double latest = now;
        for (double time : times.filter(time -> time > now).sorted().toArray()) {
            latest = time <= latest + lead ? time : latest;
        }
        return latest;
    }
}
