package io.meander.web;

import io.meander.format.RouteSettings;
import io.meander.format.RouteSettings.Autopilot;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** Which mission of a patrol is asked for. */
public record MissionQuery(
        @QueryParam("sortie") @Nullable String sortie,
        @QueryParam("maxItems") @Nullable String maxItems,
        @QueryParam("autopilot") @Nullable String autopilot) {
    boolean isEmpty() {
        return sortie == null && maxItems == null && autopilot == null;
    }

    /** From 1, which is the sortie in flight or the next. */
    int number() {
        return sortie == null ? 1 : Query.count("sortie", sortie);
    }

    RouteSettings settings() {
        RouteSettings usual = RouteSettings.DEFAULT;
        return new RouteSettings(
                maxItems == null ? usual.maxItems() : Query.count("maxItems", maxItems),
                autopilot == null ? usual.autopilot() : Query.choice("autopilot", autopilot, Autopilot.values()),
                usual.pngScale());
    }
}
