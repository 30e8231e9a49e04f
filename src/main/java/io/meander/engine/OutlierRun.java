package io.meander.engine;

import java.nio.ByteBuffer;
import java.time.Instant;

/** Consecutive times that are far from a job's clock but agree with each other, in seconds since 1970. */
public record OutlierRun(int count, double first, double last) {
    /** A run this long resets the clock. If shorter, a glitch would; if longer, a real reset loses more updates. */
    static final int MIN_FOR_RESET = 3;

    static final OutlierRun NONE = new OutlierRun(0, 0, 0);
    static final int BYTES = Integer.BYTES + 2 * Double.BYTES;

    /** This run extended by {@code time} if that {@code agrees} with it, or else a new run that begins there. */
    OutlierRun plus(double time, boolean agrees) {
        return count > 0 && agrees ? new OutlierRun(count + 1, first, time) : new OutlierRun(1, time, time);
    }

    boolean resetsClock() {
        return count >= MIN_FOR_RESET;
    }

    void write(ByteBuffer out) {
        out.putInt(count).putDouble(first).putDouble(last);
    }

    static OutlierRun read(ByteBuffer in) {
        return new OutlierRun(in.getInt(), in.getDouble(), in.getDouble());
    }

    /** A time in seconds since 1970, rounded to milliseconds for a message. */
    public static Instant instant(double seconds) {
        return Instant.ofEpochMilli(Math.round(1000 * seconds));
    }
}
