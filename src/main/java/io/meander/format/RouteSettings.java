package io.meander.format;

import io.meander.InputException;
import io.meander.InputException.Code;

/**
 * All that decides how a route is written.
 *
 * @param maxItems the most items in a mission, home included
 * @param autopilot the one that a {@code .plan} names
 * @param pngScale a PNG's size, as a multiple of the map's
 */
public record RouteSettings(int maxItems, Autopilot autopilot, double pngScale) {
    public static final int DEFAULT_MAX_ITEMS = 500;

    public static final RouteSettings DEFAULT = new RouteSettings(DEFAULT_MAX_ITEMS, Autopilot.PX4, 1);

    /** MAVLink counts items in 16 bits. */
    private static final int MOST_ITEMS = 65_535;

    private static final double LEAST_SCALE = 0.1;

    /** The image then takes about 300 MB. */
    private static final double MOST_SCALE = 8;

    /** QGroundControl warns before it uploads a plan that names another one than the vehicle's. */
    public enum Autopilot {
        PX4,
        ARDUPILOT
    }

    /** Throws an {@link InputException} at a number that is out of range. */
    public RouteSettings {
        if (maxItems < 1 || maxItems > MOST_ITEMS) {
            throw new InputException(
                    Code.BAD_SPEC, "the item budget is " + maxItems + "; it must be from 1 to " + MOST_ITEMS);
        }
        if (!(pngScale >= LEAST_SCALE && pngScale <= MOST_SCALE)) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "--png-scale is " + pngScale + "; for a map it must be from " + Decimals.of(LEAST_SCALE) + " to "
                            + Decimals.of(MOST_SCALE));
        }
    }
}
