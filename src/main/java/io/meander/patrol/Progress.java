package io.meander.patrol;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * How far a vehicle has got in its shift. Times are in seconds since 1970.
 *
 * @param pose as of {@code time}
 * @param isReported whether the vehicle has said so. Until then it is taken to wait at base
 * @param takeOff when its battery was last full
 * @param flown where it has been in this shift, at equal intervals over {@code flownSeconds}
 */
record Progress(
        Pose pose,
        double time,
        boolean isReported,
        double shiftStart,
        double takeOff,
        List<Coordinate> flown,
        double flownSeconds) {
    static Progress waiting(Coordinate home, double time) {
        return new Progress(new Pose(home, Double.NaN, 0), time, false, time, time, List.of(), 0);
    }
}
