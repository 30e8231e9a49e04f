package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The spec of a patrol: the vehicle's bounds, its shift, and where it may fly, in metres, seconds and degrees.
 * Geometries are in longitude and latitude. They need not be valid, and must not be modified.
 *
 * @param area one or more polygons, or null for wherever the battery reaches
 * @param noFly polygons, lines or points
 * @param duration of the shift, which is flown in sorties: flights that end at base
 * @param endurance the flight time of a full battery
 * @param bandwidth the standard deviation of the kernel that smooths the demand. If empty, it follows the map's size
 * @param prior the share of mass that is spread evenly
 */
public record Patrol(
        @Nullable Geometry area,
        List<Geometry> noFly,
        double clearance,
        LonLat base,
        double speed,
        double maxAccel,
        double maxYawRate,
        double duration,
        double endurance,
        double altitude,
        OptionalDouble bandwidth,
        double prior,
        Map<String, Double> categoryWeights) {
    public static final double DEFAULT_MAX_ACCEL = 3;
    public static final double DEFAULT_MAX_YAW_RATE = 30;

    /** Applies if neither a duration nor an endurance is given. If only one is, it stands for both. */
    public static final double DEFAULT_DURATION = 3600;

    public static final double DEFAULT_ALTITUDE = 100;
    public static final double DEFAULT_PRIOR = 0.05;

    /** A vehicle within this many metres of base may be standing on it, as no position fix is exact. */
    public static final double PAD_RADIUS = 30;

    /** Throws an {@link InputException} at a number that is out of range. */
    public Patrol {
        noFly = List.copyOf(noFly);
        categoryWeights = canonical(categoryWeights);
        checkRange("base.lon", base.lon(), -180, 180, " degrees");
        checkRange("base.lat", base.lat(), -90, 90, " degrees");
        checkRange("clearance", clearance, 0, 1e5, " m");
        checkRange("speed", speed, 0.01, 1000, " m/s");
        checkRange("maxAccel", maxAccel, 0.001, 1e6, " m/s per second");
        checkRange("maxYawRate", maxYawRate, 0.01, 1e6, " degrees per second");
        checkRange("duration", duration, 1, 1e8, " s");
        checkRange("endurance", endurance, 1, 1e8, " s");
        checkRange("altitude", altitude, 0, 1e5, " m");
        bandwidth.ifPresent(value -> checkRange("bandwidth", value, 0, 1e6, " m"));
        checkRange("prior", prior, 0, 1, "");
        categoryWeights.values().forEach(weight -> checkRange("a weight in categoryWeights", weight, 0, 1e12, ""));
    }

    /** The weight of an event of {@code category}, ignoring spaces around the name and how its accents are encoded. */
    public double weightOf(@Nullable String category) {
        return category == null ? 1 : categoryWeights.getOrDefault(canonical(category), 1.0);
    }

    /** The seconds without a report after which a new shift has begun. */
    public double maxSilence() {
        return duration + endurance;
    }

    /** The farthest distance from base, in metres, that the vehicle can fly to and back from at full speed. */
    public double range() {
        return Math.min(LocalProjection.MAX_DISTANCE / 2, speed * Math.min(endurance, duration) / 2);
    }

    /** The error for a patrol that cannot be flown. */
    public static InputException refusal(String problem) {
        return new InputException(Code.BAD_SPEC, "in patrol, " + problem);
    }

    private static Map<String, Double> canonical(Map<String, Double> weights) {
        Map<String, Double> canonical = new TreeMap<>();
        weights.forEach((category, weight) -> {
            if (!weight.equals(canonical.computeIfAbsent(canonical(category), name -> weight))) {
                throw refusal(
                        "two names in categoryWeights differ only in spaces or in the encoding of accents; keep one");
            }
        });
        return Collections.unmodifiableMap(canonical);
    }

    private static String canonical(String category) {
        return Normalizer.normalize(category.strip(), Normalizer.Form.NFC);
    }

    private static void checkRange(String name, double value, double min, double max, String unit) {
        if (!(value >= min && value <= max)) {
            throw refusal(name + " is " + formatNumber(value) + "; it must be from " + formatNumber(min) + " to "
                    + formatNumber(max) + unit);
        }
    }

    private static String formatNumber(double value) {
        return Math.abs(value) < 1e15 && (value == 0 || Math.abs(value) > 1e-15)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
