package io.meander.web.resource;

import static io.meander.web.QueryParameters.parseChoice;
import static io.meander.web.QueryParameters.parseCount;

import io.meander.format.route.RouteOutputSettings;
import io.meander.format.route.RouteOutputSettings.Autopilot;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** The query parameters that select a sortie of a patrol, and say how to write it as an autopilot's mission. */
public record MissionQuery(
        @QueryParam("sortie") @Nullable String sortie,
        @QueryParam("maxItems") @Nullable String maxItems,
        @QueryParam("autopilot") @Nullable String autopilot) {
    boolean isEmpty() {
        return sortie == null && maxItems == null && autopilot == null;
    }

    /** Counts from 1, which is the sortie in flight or else the next one. */
    int sortieNumber() {
        return sortie == null ? 1 : parseCount("sortie", sortie);
    }

    RouteOutputSettings settings() {
        RouteOutputSettings defaults = RouteOutputSettings.DEFAULT;
        int items = maxItems == null ? defaults.maxItems() : parseCount("maxItems", maxItems);
        Autopilot pilot =
                autopilot == null ? defaults.autopilot() : parseChoice("autopilot", autopilot, Autopilot.values());
        return new RouteOutputSettings(items, pilot, defaults.pngScale());
    }
}
