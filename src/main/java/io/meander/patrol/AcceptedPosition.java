package io.meander.patrol;

/**
 * A position report that a stream has accepted, with any reset of the vehicle's clock that it detected.
 *
 * @param clockStep the seconds by which the clock was set forward since the last report, which do not count as flight
 *     time. Negative if it was set back
 */
public record AcceptedPosition(Position position, double clockStep) {}
