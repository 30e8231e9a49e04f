package io.meander.patrol.tracking;

import io.meander.patrol.motion.Pose;
import java.util.List;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;

/**
 * How far a vehicle has got in its shift. Times are in seconds since 1970.
 *
 * @param pose as of {@code time}
 * @param isReported whether the vehicle has said so. Until then it is taken to wait at base
 * @param takeOff when its battery was last full
 * @param emptyAt when its battery runs out, by its last report of that. Empty if it has never reported its battery, and
 *     NaN if that is {@linkplain #isBatteryInDoubt in doubt}
 * @param flown where it has been in this shift, at equal intervals over {@code flownSeconds}
 */
public record ShiftProgress(
        Pose pose,
        double time,
        boolean isReported,
        double shiftStart,
        double takeOff,
        OptionalDouble emptyAt,
        List<Coordinate> flown,
        double flownSeconds) {
    static ShiftProgress waiting(Coordinate home, double time) {
        return new ShiftProgress(
                new Pose(home, Double.NaN, 0), time, false, time, time, OptionalDouble.empty(), List.of(), 0);
    }

    /** The seconds of flight that are left, which may be negative. */
    public double batteryLeft(double endurance) {
        return endurance - (time - takeOff);
    }

    /** The same by a clock that is {@code seconds} ahead. */
    ShiftProgress shifted(double seconds) {
        return new ShiftProgress(
                pose,
                time + seconds,
                isReported,
                shiftStart + seconds,
                takeOff + seconds,
                emptyAt.isPresent() ? OptionalDouble.of(emptyAt.getAsDouble() + seconds) : emptyAt,
                flown,
                flownSeconds);
    }

    /** Whether it is unknown if the battery was ever reported. Then only a landing that is seen counts as a recharge. */
    boolean isBatteryInDoubt() {
        return emptyAt.isPresent() && Double.isNaN(emptyAt.getAsDouble());
    }

    ShiftProgress withBatteryInDoubt() {
        return new ShiftProgress(
                pose, time, isReported, shiftStart, takeOff, OptionalDouble.of(Double.NaN), flown, flownSeconds);
    }

    ShiftProgress withTakeOff(double newTakeOff) {
        return new ShiftProgress(pose, time, isReported, shiftStart, newTakeOff, emptyAt, flown, flownSeconds);
    }

    /** If the vehicle has ever reported its battery, that alone says how much of {@code endurance} is used up. */
    ShiftProgress withReportedBattery(double endurance) {
        return emptyAt.isPresent() && !isBatteryInDoubt()
                ? withTakeOff(time - Math.max(0, endurance - Math.max(0, emptyAt.getAsDouble() - time)))
                : this;
    }
}
