package io.meander.patrol;

import java.util.OptionalDouble;

/**
 * A vehicle's position report. All numbers are finite, and the place is on Earth.
 *
 * @param heading of its motion, in degrees clockwise from north. If empty, that of its route is assumed
 * @param speed over the ground in m/s, not negative. If empty, that of its route is assumed
 * @param time in seconds since 1970
 * @param battery the seconds of flight that are left. If empty, they are estimated from the last time at base
 */
public record Position(
        LonLat place, OptionalDouble heading, OptionalDouble speed, double time, OptionalDouble battery) {}
