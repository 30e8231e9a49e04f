package io.meander.patrol.mission;

import io.meander.patrol.LonLat;

/** One step of a mission: a MAVLink command in a coordinate frame, with its seven parameters. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record MissionItem(int command, int frame, double... params) {
    static final int NAV_WAYPOINT = 16;
    static final int NAV_TAKEOFF = 22;

    /** Stays at a place until the pilot takes over. It ends a mission that cannot return. */
    static final int NAV_LOITER_UNLIM = 17;

    private static final int NAV_RETURN_TO_LAUNCH = 20;
    private static final int DO_CHANGE_SPEED = 178;

    /** MAVLink's frames: with altitudes above the sea, without coordinates, and with altitudes above home. */
    private static final int FRAME_GLOBAL = 0;

    private static final int FRAME_MISSION = 2;
    private static final int FRAME_RELATIVE_ALT = 3;

    private static final int OVER_GROUND = 1;
    private static final int SAME_THROTTLE = -1;

    /** The first item of every mission. The autopilot replaces it with the place where it is armed. */
    static MissionItem home(LonLat place) {
        return new MissionItem(NAV_WAYPOINT, FRAME_GLOBAL, 0, 0, 0, 0, place.lat(), place.lon(), 0);
    }

    /** Sets the speed over the ground from here on, in m/s. */
    static MissionItem changeSpeed(double speed) {
        return new MissionItem(DO_CHANGE_SPEED, FRAME_MISSION, OVER_GROUND, speed, SAME_THROTTLE, 0, 0, 0, 0);
    }

    /** Flies straight home and lands, so it follows a waypoint above the base. */
    static MissionItem returnToLaunch() {
        return new MissionItem(NAV_RETURN_TO_LAUNCH, FRAME_MISSION, new double[7]);
    }

    /** The yaw is NaN, which leaves the heading to the autopilot. */
    static MissionItem at(int command, LonLat place, double altitude) {
        return new MissionItem(command, FRAME_RELATIVE_ALT, 0, 0, 0, Double.NaN, place.lat(), place.lon(), altitude);
    }
}
