package io.meander.patrol;

/**
 * A position report that a stream has accepted. {@code clockStep} is the seconds by which the vehicle's clock was set
 * forward since the last report, or back if negative. They do not count as flight time.
 */
public record AcceptedPosition(Position position, double clockStep) {}
