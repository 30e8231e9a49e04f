package io.meander.cli.input;

import io.meander.cli.console.FlagValidator;
import io.meander.cli.console.UsageException;
import io.meander.format.incident.DateOrder;
import io.meander.format.incident.IncidentCsvSettings;
import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import io.meander.text.Wording;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a table of incidents, where that cannot be detected from the table. */
public final class TableOptions {
    private final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);

    @Option(
            names = "--lon-column",
            paramLabel = "NAME",
            order = 70,
            description = "The table's column of longitudes (default: found by its name, as are the next seven).")
    void lon(String name) {
        columns.put(ColumnRole.LON, name);
    }

    @Option(names = "--lat-column", paramLabel = "NAME", order = 71, description = "That of latitudes.")
    void lat(String name) {
        columns.put(ColumnRole.LAT, name);
    }

    @Option(names = "--x-column", paramLabel = "NAME", order = 72, description = "That of x, in pixels.")
    void x(String name) {
        columns.put(ColumnRole.X, name);
    }

    @Option(names = "--y-column", paramLabel = "NAME", order = 73, description = "That of y.")
    void y(String name) {
        columns.put(ColumnRole.Y, name);
    }

    @Option(names = "--time-column", paramLabel = "NAME", order = 74, description = "That of times, or none.")
    void time(String name) {
        columns.put(ColumnRole.TIME, name);
    }

    @Option(
            names = "--date-column",
            paramLabel = "NAME",
            order = 75,
            description = "That of dates, if they are apart from the times of day.")
    void date(String name) {
        columns.put(ColumnRole.DATE, name);
    }

    @Option(names = "--category-column", paramLabel = "NAME", order = 76, description = "That of categories, or none.")
    void category(String name) {
        columns.put(ColumnRole.CATEGORY, name);
    }

    @Option(names = "--weight-column", paramLabel = "NAME", order = 77, description = "That of weights, or none.")
    void weight(String name) {
        columns.put(ColumnRole.WEIGHT, name);
    }

    @Option(
            names = "--date-order",
            paramLabel = "mdy|dmy|ymd",
            order = 78,
            description = "How to read a date like 01/02/03 (default: as the other dates show).")
    private @Nullable String dateOrder;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            order = 79,
            description = "Of times that name none, such as Europe/Paris or -05:00 (default: UTC).")
    private @Nullable String zone;

    @Option(
            names = "--charset",
            paramLabel = "NAME",
            order = 80,
            description = "The table's encoding, such as Shift_JIS (default: Unicode, else Windows-1252).")
    private @Nullable String charset;

    IncidentCsvSettings resolve(CoordinateSpace space, boolean needsTimes) {
        return new IncidentCsvSettings(
                columns,
                dateOrder == null
                        ? null
                        : FlagValidator.parseEnum("--date-order", dateOrder, DateOrder.class, "mdy, dmy or ymd"),
                zone == null ? null : zone(zone),
                charset == null ? null : charset(charset),
                space,
                needsTimes);
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new UsageException("--time-zone is " + Wording.quote(name) + "; give an offset such as -05:00, or a "
                    + "region such as "
                    + Wording.nearest(
                            name,
                            ZoneId.getAvailableZoneIds().stream()
                                    .filter(id -> id.contains("/"))
                                    .sorted()
                                    .toList()));
        }
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--charset is " + Wording.quote(name) + ", which Java does not know; did you mean "
                    + Wording.nearest(name, Charset.availableCharsets().keySet()) + "?");
        }
    }
}
