package io.meander.patrol.motion;

import org.locationtech.jts.geom.Coordinate;

/** A corner of a path. The corners that lead to one goal form a leg, and share the second at which it is due. */
record TimedCorner(Coordinate place, double due) {}
