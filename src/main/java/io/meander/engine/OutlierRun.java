package io.meander.engine;

import java.nio.ByteBuffer;
import java.time.Instant;

/**
 * Times in a row that are far from a stream's clock and agree with each other, in seconds since 1970.
 *
 * @param count of those times
 */
public record OutlierRun(int count, double first, double last) {
    /** So many reset the clock. With fewer a glitch would; with more, more updates are lost when a clock is really set. */
    static final int MIN_FOR_RESET = 3;

    static final OutlierRun NONE = new OutlierRun(0, 0, 0);
    static final int BYTES = Integer.BYTES + 2 * Double.BYTES;

    /** With {@code time} if that {@code agrees}, or else a new run of that alone. */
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

    /** A time as messages give it. */
    public static Instant instant(double seconds) {
        return Instant.ofEpochMilli(Math.round(1000 * seconds));
    }
}
