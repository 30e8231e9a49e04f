package io.meander.cli.input;

import io.meander.cli.console.FlagTable;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The flags that say how to read a table of incidents, where that cannot be detected from the table. */
public final class TableOptions {
    private final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);

    /** The values of the flags that name no column, by flag. */
    private final Map<String, String> given = new HashMap<>();

    @Spec
    void declareFlags(CommandSpec mixin) {
        FlagTable parsing = new FlagTable(mixin, (flag, value) -> given.put(flag, (String) value));
        String dates = "How to read a date like 01/02/03 (default: as the other dates show).";
        parsing.text(78, "--date-order", "mdy|dmy|ymd", dates);
        String times = "Of times that name none, such as Europe/Paris or -05:00 (default: UTC).";
        parsing.text(79, "--time-zone", "ZONE", times);
        String encoding = "The table's encoding, such as Shift_JIS (default: Unicode, else Windows-1252).";
        parsing.text(80, "--charset", "NAME", encoding);

        FlagTable table = new FlagTable(mixin, (flag, name) -> columns.put(roleOf(flag), (String) name));
        String longitudes = "The table's column of longitudes (default: found by its name, as are the next seven).";
        table.text(70, "--lon-column", "NAME", longitudes);
        table.text(71, "--lat-column", "NAME", "That of latitudes.");
        table.text(72, "--x-column", "NAME", "That of x, in pixels.");
        table.text(73, "--y-column", "NAME", "That of y.");
        table.text(74, "--time-column", "NAME", "That of times, or none.");
        table.text(75, "--date-column", "NAME", "That of dates, if they are apart from the times of day.");
        table.text(76, "--category-column", "NAME", "That of categories, or none.");
        table.text(77, "--weight-column", "NAME", "That of weights, or none.");
    }

    /** The role of the column that a flag such as {@code --lon-column} names. */
    private static ColumnRole roleOf(String flag) {
        return ColumnRole.valueOf(flag.substring(2, flag.lastIndexOf('-')).toUpperCase(Locale.ROOT));
    }

    IncidentCsvSettings resolve(CoordinateSpace space, boolean needsTimes) {
        String dateOrder = given.get("--date-order");
        String zone = given.get("--time-zone");
        String charset = given.get("--charset");
        DateOrder order = dateOrder == null
                ? null
                : FlagValidator.parseEnum("--date-order", dateOrder, DateOrder.class, "mdy, dmy or ymd");
        ZoneId zoneId = zone == null ? null : zone(zone);
        return new IncidentCsvSettings(
                columns, order, zoneId, charset == null ? null : charset(charset), space, needsTimes);
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            List<String> regions = ZoneId.getAvailableZoneIds().stream()
                    .filter(id -> id.contains("/"))
                    .sorted()
                    .toList();
            throw new UsageException("--time-zone is " + Wording.quote(name) + "; give an offset such as -05:00, or a "
                    + "region such as " + Wording.nearest(name, regions));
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
