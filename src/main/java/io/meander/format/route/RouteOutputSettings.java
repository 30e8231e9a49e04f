package io.meander.format.route;

import static io.meander.SpecChecks.require;

import io.meander.UserSetting;
import io.meander.format.text.DecimalText;

/**
 * The user's settings for writing a route: the most items in a mission, home included; the autopilot that a {@code
 * .plan} names; and a PNG's size, as a multiple of the map's.
 */
public record RouteOutputSettings(int maxItems, Autopilot autopilot, double pngScale) {
    public static final int DEFAULT_MAX_ITEMS = 500;

    public static final RouteOutputSettings DEFAULT = new RouteOutputSettings(DEFAULT_MAX_ITEMS, Autopilot.PX4, 1);

    /** MAVLink counts items in 16 bits. */
    private static final int MAX_ITEMS = 65_535;

    private static final double MIN_SCALE = 0.1;

    /** At this scale the image takes about 300 MB. */
    private static final double MAX_SCALE = 8;

    /** QGroundControl warns before uploading a plan that names a different autopilot than the vehicle's. */
    public enum Autopilot {
        PX4,
        ARDUPILOT
    }

    /** Throws an {@link io.meander.InputException} at a number that is out of range. */
    public RouteOutputSettings {
        boolean isInRange = maxItems >= 1 && maxItems <= MAX_ITEMS;
        require(isInRange, "the item budget is " + maxItems + "; it must be from 1 to " + MAX_ITEMS);
        String scales = DecimalText.format(MIN_SCALE) + " to " + DecimalText.format(MAX_SCALE);
        boolean isScaleInRange = pngScale >= MIN_SCALE && pngScale <= MAX_SCALE;
        require(isScaleInRange, UserSetting.PNG_SCALE + " is " + pngScale + "; for a map it must be from " + scales);
    }
}
