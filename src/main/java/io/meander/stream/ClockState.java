package io.meander.stream;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/**
 * What a stream stores in order to tell a wrong time from a clock that has been set. It depends on the records alone, never
 * on when they are processed.
 *
 * @param positionSentAt the timestamp of the last accepted position's record, in seconds since 1970
 */
record ClockState(OptionalDouble positionSentAt, OutlierRun positions, OutlierRun events) {
    static final ClockState NONE = new ClockState(OptionalDouble.empty(), OutlierRun.NONE, OutlierRun.NONE);

    /** No bytes for {@link #NONE}. */
    byte[] toBytes() {
        if (equals(NONE)) {
            return new byte[0];
        }
        ByteBuffer out = ByteBuffer.allocate(Double.BYTES + 2 * OutlierRun.BYTES);
        out.putDouble(positionSentAt.orElse(Double.NaN));
        positions.write(out);
        events.write(out);
        return out.array();
    }

    static ClockState fromBytes(byte[] bytes) {
        if (bytes.length == 0) {
            return NONE;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        double sentAt = in.getDouble();
        return new ClockState(
                Double.isNaN(sentAt) ? OptionalDouble.empty() : OptionalDouble.of(sentAt),
                OutlierRun.read(in),
                OutlierRun.read(in));
    }
}
