package io.meander.format.incident;

import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.text.CsvTable.CsvRow;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds and reads the column with an incident's time, or two columns with its date and its time of day. */
final class TimeColumns {
    private static final int NONE = -1;

    /** A column with one of these names is taken as the time whatever it holds, unless another column holds dates. */
    private static final String PLAIN_NAMES = "t|ts|time|date|date ?time|time ?stamp|seconds";

    private static final String TIME_LIKE_NAMES = PLAIN_NAMES
            + "|.*(date|time|stamp|epoch|unix|datum|zeit|fecha|hora|heure|occur|when|start).*|.* (at|on|ts|dt)";

    /** When an incident was reported ranks below when it happened, and {@link #FOLLOW_UP_NAMES} rank last. */
    private static final String REPORT_TIME_NAMES = ".*\\b(report|rpt|creat|enter|receiv).*";

    private static final String FOLLOW_UP_NAMES =
            ".*\\b(updat|modif|edit|clos|clear|resol|export|load|birth|(dob|end|to)\\b).*";

    private final ColumnFinder finder;
    private final TimestampParser timestampParser = new TimestampParser();
    private int dateColumn = NONE;
    private int timeOfDayColumn = NONE;
    /** Whether the time-of-day column holds whole hours, such as 7 for 07:00. */
    private boolean inHours;

    private TimeColumns(ColumnFinder finder) {
        this.finder = finder;
    }

    /** Returns empty if the table has no times. One column with both date and time of day is preferred to two. */
    static Optional<TimeColumns> find(ColumnFinder finder) {
        TimeColumns found = new TimeColumns(finder);
        OptionalInt time = finder.findAssigned(ColumnRole.TIME);
        OptionalInt day = finder.findAssigned(ColumnRole.DATE);
        if (day.isPresent()) {
            found.dateColumn = day.getAsInt();
            found.timeOfDayColumn =
                    finder.isAssigned(ColumnRole.TIME) ? time.orElse(NONE) : found.findTimeOfDayColumn();
        } else if (time.isPresent()) {
            int other = found.isTimeOfDay(time.getAsInt()) ? found.findDateColumn() : NONE;
            boolean isJoined = other != NONE && other != time.getAsInt();
            found.dateColumn = isJoined ? other : time.getAsInt();
            found.timeOfDayColumn = isJoined ? time.getAsInt() : NONE;
        } else if (!finder.isAssigned(ColumnRole.TIME) && !finder.isAssigned(ColumnRole.DATE)) {
            found.dateColumn = found.findDateColumn();
            found.timeOfDayColumn = found.dateColumn == NONE ? NONE : found.findTimeOfDayColumn();
        }
        found.inHours = found.timeOfDayColumn != NONE && found.isHours(found.timeOfDayColumn);
        return found.dateColumn == NONE ? Optional.empty() : Optional.of(found);
    }

    private int findDateColumn() {
        OptionalInt plainlyNamed =
                finder.findFirst(List.of(PLAIN_NAMES), column -> finder.anyCellMatches(column, cell -> true));
        return finder.columns()
                .filter(this::isDate)
                .boxed()
                .min(Comparator.comparing((Integer column) -> finder.isNamed(column, FOLLOW_UP_NAMES))
                        .thenComparing(column -> finder.isNamed(column, REPORT_TIME_NAMES))
                        .thenComparing(column -> !hasTimeOfDay(column))
                        .thenComparing(column -> !finder.isNamed(column, TIME_LIKE_NAMES)))
                .orElse(plainlyNamed.orElse(NONE));
    }

    /** Plain numbers count as dates only if the column's name suggests a time and they are too large for a duration. */
    private boolean isDate(int column) {
        boolean isHinted = finder.isNamed(column, TIME_LIKE_NAMES);
        return finder.mostCellsMatch(column, cell -> {
            ParsedTimestamp timestamp = timestampParser.parse(cell);
            if (timestamp.isNumber()) {
                return isHinted && TimestampResolver.isDate(timestamp.number());
            }
            return timestamp.date() != null && (isHinted || timestamp.hasTimeOfDay() || cell.matches(".*\\d{4}.*"));
        });
    }

    /** Midnight does not count, because some programs append it to every date. */
    private boolean hasTimeOfDay(int column) {
        return finder.anyCellMatches(column, cell -> {
            ParsedTimestamp timestamp = timestampParser.parse(cell);
            return timestamp.secondOfDay() > 0
                    || (timestamp.date() == null
                            && (timestamp.number() % 1 > 0 || timestamp.number() > TimestampResolver.LAST_SERIAL));
        });
    }

    /** Prefers a column of the date's kind (occurred, reported or followed up), then the nearest after it. */
    private int findTimeOfDayColumn() {
        if (hasTimeOfDay(dateColumn)) {
            return NONE;
        }
        return finder.columns()
                .filter(column -> column != dateColumn && isTimeOfDay(column))
                .filter(column -> !finder.isNamed(column, ".*(duration|elapsed|response|travel|wait|spent|zone).*"))
                .boxed()
                .min(Comparator.comparing((Integer column) -> differsFromDateName(column, FOLLOW_UP_NAMES))
                        .thenComparing(column -> differsFromDateName(column, REPORT_TIME_NAMES))
                        .thenComparing(this::isHours)
                        .thenComparing(column -> Math.abs(column - dateColumn - 0.25)))
                .orElse(NONE);
    }

    private boolean differsFromDateName(int column, String pattern) {
        return finder.isNamed(column, pattern) != finder.isNamed(dateColumn, pattern);
    }

    private boolean isTimeOfDay(int column) {
        boolean isNamed = finder.isNamed(column, ".*(time|zeit|hora|heure|\\bora|tijd|hour).*");
        return finder.mostCellsMatch(column, cell -> {
            ParsedTimestamp timestamp = timestampParser.parseTimeOfDay(cell);
            return timestamp.hasTimeOfDay() && timestamp.date() == null && (isNamed || cell.contains(":"));
        });
    }

    private boolean isHours(int column) {
        return finder.isNamed(column, ".*(hour|hora|heure).*")
                && finder.mostCellsMatch(column, cell -> cell.length() <= 2);
    }

    /** A row with a date and no time of day is at midnight. */
    ParsedTimestamp read(CsvRow row) {
        ParsedTimestamp day = timestampParser.parse(row.cell(dateColumn));
        if (timeOfDayColumn == NONE || IncidentCsvReader.isMissing(row.cell(timeOfDayColumn))) {
            return day;
        }
        String time = row.cell(timeOfDayColumn);
        return day.withTimeOf(timestampParser.parseTimeOfDay(inHours && time.length() <= 2 ? time + "00" : time));
    }

    /** The row's time cells as written, for an error message. */
    String text(CsvRow row) {
        String date = row.cell(dateColumn);
        return timeOfDayColumn == NONE ? date : (date + " " + row.cell(timeOfDayColumn)).strip();
    }

    String describe() {
        return "time " + finder.quotedName(dateColumn)
                + (timeOfDayColumn == NONE ? "" : " with " + finder.quotedName(timeOfDayColumn));
    }
}
