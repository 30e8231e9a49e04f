package io.meander.patrol.map;

import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.geometry.PathFinder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;

/** Formats the text of maps, and the descriptions in route files. */
public final class MapCaptions {
    /** A smaller share would be shown as 0.0%. */
    private static final double MIN_SHARE = 0.0005;

    static final DateTimeFormatter TIME_FORMAT =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private MapCaptions() {}

    /** A sentence for each of a route's warnings, and one on the mass that it cannot reach. */
    public static List<String> notices(Route route) {
        List<String> notices = new ArrayList<>();
        route.warnings().forEach(warning -> notices.add("Warning: " + warning.reason()));
        if (route.unreachable() >= MIN_SHARE) {
            notices.add(String.format(Locale.ROOT, "%.1f%% of the mass is out of reach.", 100 * route.unreachable()));
        }
        return notices;
    }

    /** The duration and the length of consecutive places of a route, such as "40 min, 36 km". */
    static String durationAndLength(Route route, List<LonLat> places) {
        Coordinate[] points = route.chart().projection().toMetres(places);
        double metres = PathFinder.length(points[0], List.of(points));
        return formatDuration((places.size() - 1) * route.dt()) + ", " + formatLength(metres);
    }

    static String formatLength(double metres) {
        return metres < 999.5 ? formatNumber(metres) + " m" : formatNumber(metres / 1000) + " km";
    }

    static String formatPlace(LonLat place) {
        return String.format(Locale.ROOT, "%.3f°%s ", Math.abs(place.lat()), place.lat() < 0 ? "S" : "N")
                + String.format(Locale.ROOT, "%.3f°%s", Math.abs(place.lon()), place.lon() < 0 ? "W" : "E");
    }

    private static String formatDuration(double seconds) {
        long minutes = Math.round(seconds / 60);
        if (minutes < 2) {
            return Math.round(seconds) + " s";
        }
        String rest = minutes % 60 == 0 ? "" : " " + minutes % 60 + " min";
        return minutes < 60 ? minutes + " min" : minutes / 60 + " h" + rest;
    }

    /** Rounds to a whole number, or to two significant figures below ten. */
    private static String formatNumber(double value) {
        if (value >= 10) {
            return Long.toString(Math.round(value));
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(2));
        return rounded.stripTrailingZeros().toPlainString();
    }
}
