package io.meander.patrol;

import java.util.OptionalDouble;

/**
 * What a vehicle reports. All numbers are finite, and the place is on Earth.
 *
 * @param heading of its motion, in degrees clockwise from north. If empty, it is taken to head along its route
 * @param speed over the ground in m/s, not negative. If empty, it is taken to be as fast as its route
 * @param time in seconds since 1970
 * @param battery the seconds of flight that are left. If empty, they are reckoned from the last time at base
 */
public record Position(
        LonLat place, OptionalDouble heading, OptionalDouble speed, double time, OptionalDouble battery) {}
