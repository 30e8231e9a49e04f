package io.meander.patrol;

import org.locationtech.jts.geom.Coordinate;

/** A corner of a path. The corners on the way to one goal make a leg, and share the second at which that is {@code due}. */
record TimedCorner(Coordinate place, double due) {}
