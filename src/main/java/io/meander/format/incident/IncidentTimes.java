package io.meander.format.incident;

import io.meander.UserSetting;
import io.meander.format.incident.SkippedRows.SkipReason;
import io.meander.format.incident.TimestampResolver.DateOrderAmbiguity;
import io.meander.format.text.CsvTable.CsvRow;
import io.meander.text.Wording;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Collects a table's time cells and resolves them at the end, since their meaning depends on the whole column. */
final class IncidentTimes {
    final TimeColumns columns;
    private final IncidentCsvSettings settings;
    private final List<ParsedTimestamp> timestamps = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    IncidentTimes(TimeColumns columns, IncidentCsvSettings settings) {
        this.columns = columns;
        this.settings = settings;
    }

    void add(CsvRow row) {
        timestamps.add(columns.read(row));
        texts.add(columns.text(row));
    }

    /**
     * Returns the table with a time for each row. If times are needed, an ambiguous date order is an error and rows
     * without a plausible time are skipped. Otherwise these only cause notes.
     */
    IncidentTable assignTo(IncidentTable untimed) {
        List<Incident> rows = untimed.rows();
        TimestampResolver resolver = new TimestampResolver(
                timestamps, settings.dateOrder(), Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC));
        List<String> notes = new ArrayList<>();
        resolver.ambiguity.ifPresent(ambiguity -> notes.add(reportAmbiguity(ambiguity, rows)));
        List<Incident> timed = IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).withTime(resolver.resolve(timestamps.get(i))))
                .toList();
        if (resolver.hasSerialDates) {
            notes.add("The times are taken for a spreadsheet's count of days");
        }
        if (settings.zone() == null && resolver.needsZone()) {
            notes.add("Times without a zone are taken as UTC; " + UserSetting.TIME_ZONE + " names another");
        }
        int[] unread = IntStream.range(0, rows.size())
                .filter(i -> !timed.get(i).hasTime())
                .toArray();
        if (!settings.needsTimes() && unread.length > 0) {
            SkippedRows kept = new SkippedRows(
                    SkipReason.BAD_TIME, unread.length, rows.get(unread[0]).line(), texts.get(unread[0]));
            notes.add("Nothing fades, so kept " + kept.describe());
        }
        var all = new IncidentTable(timed, untimed.isGeographic(), untimed.columns(), untimed.skipped(), notes);
        if (!settings.needsTimes()) {
            return all;
        }
        IncidentTable dated = all.without(SkipReason.BAD_TIME, row -> !row.hasTime(), row -> texts.get(unread[0]));
        return dated.without(
                SkipReason.OUTLIER_TIME,
                IncidentOutliers.inTime(dated.rows()),
                row -> Instant.ofEpochSecond((long) row.time()).toString());
    }

    private String reportAmbiguity(DateOrderAmbiguity ambiguity, List<Incident> rows) {
        String taken = ambiguity.taken().leadingPart;
        String other = ambiguity.other().leadingPart;
        String doubt = ambiguity.isMixed()
                ? "has the " + other + " first, while other dates have the " + taken + " first"
                : "is ambiguous: no date shows whether the " + taken + " or the " + other + " comes first";
        int index = ambiguity.index();
        String problem =
                "line " + rows.get(index).line() + " has " + Wording.quote(texts.get(index)) + ", which " + doubt;
        String choices = UserSetting.DATE_ORDER + " " + Wording.nameOf(ambiguity.taken()) + " or "
                + UserSetting.DATE_ORDER + " " + Wording.nameOf(ambiguity.other());
        if (settings.needsTimes()) {
            throw IncidentCsvReader.error(problem + "; pass " + choices);
        }
        return "Took the " + taken + " to come first, though " + problem + "; to be sure, pass " + choices;
    }
}
