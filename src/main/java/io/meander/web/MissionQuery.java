package io.meander.web;

import io.meander.InputException;
import io.meander.format.RouteSettings;
import io.meander.format.RouteSettings.Autopilot;
import io.meander.format.Words;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.QueryParam;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which mission of a patrol is asked for. The values are text, since the framework would answer a bad one with a bare 404. */
public record MissionQuery(
        @QueryParam("sortie") @Nullable String sortie,
        @QueryParam("maxItems") @Nullable String maxItems,
        @QueryParam("autopilot") @Nullable String autopilot) {
    boolean isEmpty() {
        return sortie == null && maxItems == null && autopilot == null;
    }

    /** From 1, which is the sortie in flight or the next. */
    int number() {
        return sortie == null ? 1 : count("sortie", sortie);
    }

    RouteSettings settings() {
        RouteSettings usual = RouteSettings.DEFAULT;
        try {
            return new RouteSettings(
                    maxItems == null ? usual.maxItems() : count("maxItems", maxItems),
                    autopilot == null ? usual.autopilot() : named(autopilot),
                    usual.pngScale());
        } catch (InputException e) {
            throw new BadRequestException(e.getMessage(), e);
        }
    }

    private static int count(String name, String text) {
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new BadRequestException(name + " is " + Words.quote(text) + "; it must be a whole number from 1");
        }
        return Integer.parseInt(text);
    }

    private static Autopilot named(String text) {
        return Arrays.stream(Autopilot.values())
                .filter(known -> known.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new BadRequestException("autopilot is " + Words.quote(text) + "; use one of "
                        + String.join(
                                ", ",
                                Arrays.stream(Autopilot.values()).map(Words::of).toList())));
    }
}
