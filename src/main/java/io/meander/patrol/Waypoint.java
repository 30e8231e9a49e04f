package io.meander.patrol;

import org.locationtech.jts.geom.Coordinate;

/** A corner of a path, and the speed in m/s that would keep the timetable on the way to it. */
record Waypoint(Coordinate place, double speed) {}
