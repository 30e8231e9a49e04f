package io.meander.web.resource;

import io.meander.format.route.RouteOutputSettings;
import io.meander.format.route.RouteOutputSettings.Autopilot;
import io.meander.web.QueryParameters;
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
        return sortie == null ? 1 : QueryParameters.parseCount("sortie", sortie);
    }

    RouteOutputSettings settings() {
        RouteOutputSettings defaults = RouteOutputSettings.DEFAULT;
        return new RouteOutputSettings(
                maxItems == null ? defaults.maxItems() : QueryParameters.parseCount("maxItems", maxItems),
                autopilot == null
                        ? defaults.autopilot()
                        : QueryParameters.parseChoice("autopilot", autopilot, Autopilot.values()),
                defaults.pngScale());
    }
}
