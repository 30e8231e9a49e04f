package io.meander.cli.option;

import io.meander.cli.console.FlagValidator;
import io.meander.cli.console.UsageException;
import io.meander.format.route.RouteOutputSettings;
import io.meander.format.route.RouteOutputSettings.Autopilot;
import io.meander.text.Wording;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to write a patrol's route. */
public final class RouteOptions {
    @Option(
            names = "--max-items",
            paramLabel = "N",
            order = 47,
            description = "The most items in a sortie's mission (default: 500).")
    private int maxItems = RouteOutputSettings.DEFAULT_MAX_ITEMS;

    @Option(
            names = "--autopilot",
            paramLabel = "px4|ardupilot",
            order = 48,
            description = "The one that a .plan is for (default: px4).")
    private String autopilot = Wording.nameOf(RouteOutputSettings.DEFAULT.autopilot());

    @Option(
            names = "--take-off",
            paramLabel = "TIME",
            order = 49,
            description = "When the route starts, such as 2025-06-01T08:00Z (default: at the newest incident).")
    private @Nullable String takeOff;

    public RouteOutputSettings resolve(double pngScale) {
        Autopilot chosen = FlagValidator.parseEnum("--autopilot", autopilot, Autopilot.class, "px4 or ardupilot");
        return new RouteOutputSettings(maxItems, chosen, pngScale);
    }

    /** The take-off time, in seconds since 1970. */
    public OptionalDouble takeOff() {
        if (takeOff == null) {
            return OptionalDouble.empty();
        }
        try {
            long seconds = OffsetDateTime.parse(takeOff.replace(' ', 'T')).toEpochSecond();
            return OptionalDouble.of((double) seconds);
        } catch (DateTimeParseException e) {
            throw new UsageException("--take-off is " + Wording.quote(takeOff)
                    + "; write it with its zone, as 2025-06-01T08:00Z or 2025-06-01T10:00+02:00");
        }
    }
}
