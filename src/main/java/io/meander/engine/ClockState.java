package io.meander.engine;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/**
 * What {@link PositionClock} and {@link EventClock} remember in order to tell a wrong time from a clock that has
 * been set. It depends on the updates alone, never on when they are applied.
 *
 * @param positionSentAt when the last accepted position was first sent, in seconds since 1970
 * @param positions the current run of outliers among the positions
 * @param events the current run of outliers among the events
 * @param totalStep the seconds by which all resets together have set the vehicle's clock forward
 */
public record ClockState(OptionalDouble positionSentAt, OutlierRun positions, OutlierRun events, double totalStep) {
    public static final ClockState NONE = new ClockState(OptionalDouble.empty(), OutlierRun.NONE, OutlierRun.NONE, 0);

    /** {@link #NONE} has no bytes, and {@code totalStep} is left out if it is 0. */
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
        double time = in.getDouble();
        OptionalDouble sentAt = Double.isNaN(time) ? OptionalDouble.empty() : OptionalDouble.of(time);
        return new ClockState(sentAt, OutlierRun.read(in), OutlierRun.read(in), in.hasRemaining() ? in.getDouble() : 0);
    }
}
