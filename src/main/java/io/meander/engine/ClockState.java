package io.meander.engine;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/**
 * What a stream stores in order to tell a wrong time from a clock that has been set. It depends on the records alone, never
 * on when they are processed.
 *
 * @param positionSentAt the timestamp of the first record with the last accepted position's time, in seconds since 1970
 * @param totalStep the seconds by which resets have set the vehicle's clock forward in all. It is stored unless it is 0
 */
public record ClockState(OptionalDouble positionSentAt, OutlierRun positions, OutlierRun events, double totalStep) {
    public static final ClockState NONE = new ClockState(OptionalDouble.empty(), OutlierRun.NONE, OutlierRun.NONE, 0);

    /** No bytes for {@link #NONE}. */
    public byte[] toBytes() {
        if (equals(NONE)) {
            return new byte[0];
        }
        ByteBuffer out = ByteBuffer.allocate((totalStep == 0 ? 1 : 2) * Double.BYTES + 2 * OutlierRun.BYTES);
        out.putDouble(positionSentAt.orElse(Double.NaN));
        positions.write(out);
        events.write(out);
        if (totalStep != 0) {
            out.putDouble(totalStep);
        }
        return out.array();
    }

    public static ClockState fromBytes(byte[] bytes) {
        if (bytes.length == 0) {
            return NONE;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        double sentAt = in.getDouble();
        return new ClockState(
                Double.isNaN(sentAt) ? OptionalDouble.empty() : OptionalDouble.of(sentAt),
                OutlierRun.read(in),
                OutlierRun.read(in),
                in.hasRemaining() ? in.getDouble() : 0);
    }
}
