package io.meander.format;

import io.meander.format.Skipped.Cause;
import io.meander.format.Table.Row;
import io.meander.format.Timeline.Doubt;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Gathers the times of a table's rows, and gives them to the rows once all are known. */
final class IncidentTimes {
    private final TimeColumns columns;
    private final IncidentSettings settings;
    private final List<Stamp> stamps = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    IncidentTimes(TimeColumns columns, IncidentSettings settings) {
        this.columns = columns;
        this.settings = settings;
    }

    void add(Row row) {
        stamps.add(columns.read(row));
        texts.add(columns.text(row));
    }

    /** The rows that were added, with their times. Where times are needed, a doubt is an error and a row without is out. */
    Incidents giveTo(Incidents timeless) {
        List<Incident> rows = timeless.rows();
        Timeline timeline =
                new Timeline(stamps, settings.dateOrder(), Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC));
        List<String> notes = new ArrayList<>();
        timeline.doubt()
                .ifPresent(
                        doubt -> notes.add(settle(doubt, rows.get(doubt.index()).line())));
        List<Incident> timed = IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).when(timeline.seconds(stamps.get(i))))
                .toList();
        if (timeline.countsDays()) {
            notes.add("The times are taken for a spreadsheet's count of days");
        }
        if (settings.zone() == null && timeline.needsZone()) {
            notes.add("Times without a zone are taken as UTC; --time-zone names another");
        }
        int[] unread = IntStream.range(0, rows.size())
                .filter(i -> !timed.get(i).hasTime())
                .toArray();
        if (!settings.needsTimes() && unread.length > 0) {
            Skipped kept = new Skipped(
                    Cause.BAD_TIME, unread.length, rows.get(unread[0]).line(), texts.get(unread[0]));
            notes.add("Nothing fades, so kept " + kept.describe());
        }
        Incidents all = new Incidents(timed, timeless.isGeographic(), timeless.columns(), timeless.skipped(), notes);
        if (!settings.needsTimes()) {
            return all;
        }
        Incidents dated = all.without(Cause.BAD_TIME, row -> !row.hasTime(), row -> texts.get(unread[0]));
        return dated.without(
                Cause.STRAY_TIME,
                Strays.inTime(dated.rows()),
                row -> Instant.ofEpochSecond((long) row.time()).toString());
    }

    private String settle(Doubt doubt, long line) {
        String problem = "line " + line + " has " + Words.quote(texts.get(doubt.index())) + ", which "
                + (doubt.isMixed()
                        ? "has the " + first(doubt.other()) + " first, while other dates have the "
                                + first(doubt.taken())
                        : "is ambiguous: no date shows whether the " + first(doubt.taken()) + " or the "
                                + first(doubt.other()) + " comes")
                + " first";
        String flags = "--date-order " + Words.of(doubt.taken()) + " or --date-order " + Words.of(doubt.other());
        if (settings.needsTimes()) {
            throw IncidentCsv.problem(problem + "; pass " + flags);
        }
        return "Took the " + first(doubt.taken()) + " to come first, though " + problem + "; to be sure, pass " + flags;
    }

    private static String first(DateOrder order) {
        return switch (order) {
            case MDY -> "month";
            case DMY -> "day";
            case YMD -> "year";
        };
    }
}
