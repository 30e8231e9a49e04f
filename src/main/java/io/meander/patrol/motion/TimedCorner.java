package io.meander.patrol.motion;

import org.locationtech.jts.geom.Coordinate;

/** A corner of a path. The corners on the way to one goal make a leg, and share the second at which that is {@code due}. */
public record TimedCorner(Coordinate place, double due) {}
