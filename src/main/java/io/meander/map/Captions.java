package io.meander.map;

import io.meander.patrol.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What maps and tracks say in words. */
public final class Captions {
    /** A smaller share would be shown as 0.0%. */
    private static final double LEAST_SHARE = 0.0005;

    private Captions() {}

    /** A sentence for each of a route's warnings, and one on the mass that it cannot reach. */
    public static List<String> notices(Route route) {
        List<String> notices = new ArrayList<>();
        route.warnings().forEach(warning -> notices.add("Warning: " + warning.reason()));
        if (route.unreachable() >= LEAST_SHARE) {
            notices.add(String.format(Locale.ROOT, "%.1f%% of the mass is out of reach.", 100 * route.unreachable()));
        }
        return notices;
    }
}
