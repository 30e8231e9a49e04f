package io.meander.patrol.mission;

import io.meander.patrol.LonLat;

/** One step of a mission, as a MAVLink command in a frame, with its seven parameters. */
public sealed interface MissionItem {
    /** Altitudes are above the sea. */
    int GLOBAL_FRAME = 0;

    /** The parameters are no place. */
    int MISSION_FRAME = 2;

    /** Altitudes are above home. */
    int RELATIVE_FRAME = 3;

    int command();

    int frame();

    /** A yaw of NaN leaves the heading to the autopilot. */
    double[] params();

    /** The first item of every mission. The autopilot puts the place where it is armed in its stead. */
    record HomeItem(LonLat place) implements MissionItem {
        @Override
        public int command() {
            return WaypointItem.COMMAND;
        }

        @Override
        public int frame() {
            return GLOBAL_FRAME;
        }

        @Override
        public double[] params() {
            return new double[] {0, 0, 0, 0, place.lat(), place.lon(), 0};
        }
    }

    record TakeOffItem(LonLat place, double altitude) implements MissionItem {
        @Override
        public int command() {
            return 22;
        }

        @Override
        public int frame() {
            return RELATIVE_FRAME;
        }

        @Override
        public double[] params() {
            return new WaypointItem(place, altitude).params();
        }
    }

    record WaypointItem(LonLat place, double altitude) implements MissionItem {
        private static final int COMMAND = 16;

        @Override
        public int command() {
            return COMMAND;
        }

        @Override
        public int frame() {
            return RELATIVE_FRAME;
        }

        @Override
        public double[] params() {
            return new double[] {0, 0, 0, Double.NaN, place.lat(), place.lon(), altitude};
        }
    }

    /** The speed over the ground from here on, in m/s. */
    record SpeedItem(double speed) implements MissionItem {
        private static final int OVER_GROUND = 1;
        private static final int SAME_THROTTLE = -1;

        @Override
        public int command() {
            return 178;
        }

        @Override
        public int frame() {
            return MISSION_FRAME;
        }

        @Override
        public double[] params() {
            return new double[] {OVER_GROUND, speed, SAME_THROTTLE, 0, 0, 0, 0};
        }
    }

    /** Stays at a place until the pilot takes over. It ends a mission that cannot return. */
    record LoiterItem(LonLat place, double altitude) implements MissionItem {
        @Override
        public int command() {
            return 17;
        }

        @Override
        public int frame() {
            return RELATIVE_FRAME;
        }

        @Override
        public double[] params() {
            return new WaypointItem(place, altitude).params();
        }
    }

    /** Flies straight home and lands, so it follows a waypoint above the base. */
    record ReturnItem() implements MissionItem {
        @Override
        public int command() {
            return 20;
        }

        @Override
        public int frame() {
            return MISSION_FRAME;
        }

        @Override
        public double[] params() {
            return new double[7];
        }
    }
}
