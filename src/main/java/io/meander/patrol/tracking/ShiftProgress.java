package io.meander.patrol.tracking;

import io.meander.patrol.motion.Pose;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;

/**
 * How far a vehicle has got in its shift. Times are in seconds since 1970.
 *
 * @param pose as of {@code time}
 * @param isReported whether the vehicle has reported a position. Until then it is assumed to wait at base
 * @param takeOff when its battery was last full
 * @param emptyAt when its battery runs out, by its last battery report. Empty if there was none, and NaN if that is
 *     {@linkplain #isBatteryInDoubt unknown}
 */
public record ShiftProgress(
        Pose pose,
        double time,
        boolean isReported,
        double shiftStart,
        double takeOff,
        OptionalDouble emptyAt,
        FlownTrack flown) {
    static ShiftProgress waiting(Coordinate home, double time) {
        return new ShiftProgress(
                new Pose(home, Double.NaN, 0), time, false, time, time, OptionalDouble.empty(), FlownTrack.EMPTY);
    }

    /** The seconds of flight that are left, which may be negative. */
    public double batteryLeft(double endurance) {
        return endurance - (time - takeOff);
    }

    ShiftProgress withTimesLaterBy(double seconds) {
        OptionalDouble empty = emptyAt.isPresent() ? OptionalDouble.of(emptyAt.getAsDouble() + seconds) : emptyAt;
        return new ShiftProgress(
                pose, time + seconds, isReported, shiftStart + seconds, takeOff + seconds, empty, flown);
    }

    /** Whether it is unknown if the battery was ever reported. Then only a reported landing counts as a recharge. */
    boolean isBatteryInDoubt() {
        return emptyAt.isPresent() && Double.isNaN(emptyAt.getAsDouble());
    }

    ShiftProgress withBatteryInDoubt() {
        return new ShiftProgress(pose, time, isReported, shiftStart, takeOff, OptionalDouble.of(Double.NaN), flown);
    }

    ShiftProgress withTakeOff(double newTakeOff) {
        return new ShiftProgress(pose, time, isReported, shiftStart, newTakeOff, emptyAt, flown);
    }

    /** If the battery was ever reported, derives the take-off time from that report and {@code endurance} alone. */
    ShiftProgress withReportedBattery(double endurance) {
        return emptyAt.isPresent() && !isBatteryInDoubt()
                ? withTakeOff(time - Math.max(0, endurance - Math.max(0, emptyAt.getAsDouble() - time)))
                : this;
    }
}
