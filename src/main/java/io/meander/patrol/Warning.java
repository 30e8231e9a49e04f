package io.meander.patrol;

import java.util.Locale;

/** Something about a route that its operator must know. The reason is one sentence for people. */
public record Warning(WarningCode code, String reason) {
    /** The kind of problem, for programs. */
    public enum WarningCode {
        /** The vehicle is outside the area, or too fast to stay in it. The route leads back. */
        OUTSIDE_AREA,
        /** The vehicle is within the clearance of a no-fly zone, or too fast to stay out of it. The route leads out. */
        NO_FLY_ZONE,
        /** Even the quickest way to base, which the route takes, outlasts the battery. */
        LOW_BATTERY,
        /** There is no demand within reach. The route leads home. */
        NOTHING_TO_PATROL,
        /** The zones or the area may be a mistake, such as a point without a radius. Applies to all sorties. */
        AIRSPACE,
        /** A zone or the area's border closes the base, or cuts it off. The route ends where the vehicle is to wait. */
        BASE_UNREACHABLE;

        /** The code as messages spell it, such as {@code low-battery}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
