package io.meander.patrol;

/**
 * A position as a stream has accepted it.
 *
 * @param clockStep the seconds by which the vehicle's clock was set forward since the position before, and which have therefore
 *     not passed. Negative if it was set back
 */
public record AcceptedPosition(Position position, double clockStep) {}
