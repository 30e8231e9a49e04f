package io.meander.format.incident;

import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.text.CsvTable.CsvRow;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The column that says when an incident was, or two: one with the date, and one with the time of day. */
final class TimeColumns {
    private static final int NONE = -1;

    /** Such a column is the time whatever it holds, unless there is a better one. */
    private static final String PLAIN_NAMES = "t|ts|time|date|date ?time|time ?stamp|seconds";

    private static final String TIME_LIKE_NAMES = PLAIN_NAMES
            + "|.*(date|time|stamp|epoch|unix|datum|zeit|fecha|hora|heure|occur|when|start).*|.* (at|on|ts|dt)";

    /** Of the times that a table keeps beside that of the incident itself: first the nearer ones, then the others. */
    private static final String REPORT_TIME_NAMES = ".*\\b(report|rpt|creat|enter|receiv).*";

    private static final String FOLLOW_UP_NAMES =
            ".*\\b(updat|modif|edit|clos|clear|resol|export|load|birth|(dob|end|to)\\b).*";

    private final ColumnFinder columnFinder;
    private final TimestampParser timestampParser = new TimestampParser();
    private int dateColumn = NONE;
    private int timeOfDayColumn = NONE;
    private boolean inHours;

    private TimeColumns(ColumnFinder columnFinder) {
        this.columnFinder = columnFinder;
    }

    /** Empty if the table has no times. A column with both date and time of day goes before two. */
    static Optional<TimeColumns> find(ColumnFinder columnFinder, Map<ColumnRole, String> named) {
        TimeColumns found = new TimeColumns(columnFinder);
        OptionalInt time = columnFinder.findAssigned(ColumnRole.TIME, named);
        OptionalInt day = columnFinder.findAssigned(ColumnRole.DATE, named);
        if (day.isPresent()) {
            found.dateColumn = day.getAsInt();
            found.timeOfDayColumn =
                    named.containsKey(ColumnRole.TIME) ? time.orElse(NONE) : found.findTimeOfDayColumn();
        } else if (time.isPresent()) {
            int other = found.isTimeOfDay(time.getAsInt()) ? found.findDateColumn() : NONE;
            boolean isJoined = other != NONE && other != time.getAsInt();
            found.dateColumn = isJoined ? other : time.getAsInt();
            found.timeOfDayColumn = isJoined ? time.getAsInt() : NONE;
        } else if (!named.containsKey(ColumnRole.TIME) && !named.containsKey(ColumnRole.DATE)) {
            found.dateColumn = found.findDateColumn();
            found.timeOfDayColumn = found.dateColumn == NONE ? NONE : found.findTimeOfDayColumn();
        }
        found.inHours = found.timeOfDayColumn != NONE && found.isHours(found.timeOfDayColumn);
        return found.dateColumn == NONE ? Optional.empty() : Optional.of(found);
    }

    private int findDateColumn() {
        return columnFinder
                .columns()
                .filter(this::isDate)
                .boxed()
                .min(Comparator.comparing((Integer column) -> columnFinder.isNamed(column, FOLLOW_UP_NAMES))
                        .thenComparing(column -> columnFinder.isNamed(column, REPORT_TIME_NAMES))
                        .thenComparing(column -> !hasTimeOfDay(column))
                        .thenComparing(column -> !columnFinder.isNamed(column, TIME_LIKE_NAMES)))
                .orElseGet(() -> columnFinder
                        .findFirst(List.of(PLAIN_NAMES), column -> columnFinder.anyCellMatches(column, cell -> true))
                        .orElse(NONE));
    }

    /** A number is a date only under a name that says so, and only if it is too large for a duration. */
    private boolean isDate(int column) {
        boolean isHinted = columnFinder.isNamed(column, TIME_LIKE_NAMES);
        return columnFinder.mostCellsMatch(column, cell -> {
            ParsedTimestamp timestamp = timestampParser.parse(cell);
            if (timestamp.isNumber()) {
                return isHinted && TimestampResolver.isDate(timestamp.number());
            }
            return timestamp.date() != null && (isHinted || timestamp.hasTimeOfDay() || cell.matches(".*\\d{4}.*"));
        });
    }

    /** Some programs add midnight to every date. */
    private boolean hasTimeOfDay(int column) {
        return columnFinder.anyCellMatches(column, cell -> {
            ParsedTimestamp timestamp = timestampParser.parse(cell);
            return timestamp.secondOfDay() > 0
                    || (timestamp.date() == null
                            && (timestamp.number() % 1 > 0 || timestamp.number() > TimestampResolver.LAST_SERIAL));
        });
    }

    /** The one whose name says the same of it as the date's does, and nearest after it. */
    private int findTimeOfDayColumn() {
        if (hasTimeOfDay(dateColumn)) {
            return NONE;
        }
        return columnFinder
                .columns()
                .filter(column -> column != dateColumn && isTimeOfDay(column))
                .filter(column ->
                        !columnFinder.isNamed(column, ".*(duration|elapsed|response|travel|wait|spent|zone).*"))
                .boxed()
                .min(Comparator.comparing((Integer column) -> differsFromDateName(column, FOLLOW_UP_NAMES))
                        .thenComparing(column -> differsFromDateName(column, REPORT_TIME_NAMES))
                        .thenComparing(this::isHours)
                        .thenComparing(column -> Math.abs(column - dateColumn - 0.25)))
                .orElse(NONE);
    }

    private boolean differsFromDateName(int column, String pattern) {
        return columnFinder.isNamed(column, pattern) != columnFinder.isNamed(dateColumn, pattern);
    }

    private boolean isTimeOfDay(int column) {
        boolean isNamed = columnFinder.isNamed(column, ".*(time|zeit|hora|heure|\\bora|tijd|hour).*");
        return columnFinder.mostCellsMatch(column, cell -> {
            ParsedTimestamp timestamp = timestampParser.parseTimeOfDay(cell);
            return timestamp.hasTimeOfDay() && timestamp.date() == null && (isNamed || cell.contains(":"));
        });
    }

    private boolean isHours(int column) {
        return columnFinder.isNamed(column, ".*(hour|hora|heure).*")
                && columnFinder.mostCellsMatch(column, cell -> cell.length() <= 2);
    }

    /** A row with a date and no time of day is at midnight. */
    ParsedTimestamp read(CsvRow row) {
        ParsedTimestamp day = timestampParser.parse(row.cell(dateColumn));
        if (timeOfDayColumn == NONE || IncidentCsvReader.isMissing(row.cell(timeOfDayColumn))) {
            return day;
        }
        return day.withTimeOf(timestampParser.parseTimeOfDay(row.cell(timeOfDayColumn)
                + (inHours && row.cell(timeOfDayColumn).length() <= 2 ? "00" : "")));
    }

    /** The row's cells, for a message. */
    String text(CsvRow row) {
        return timeOfDayColumn == NONE
                ? row.cell(dateColumn)
                : (row.cell(dateColumn) + " " + row.cell(timeOfDayColumn)).strip();
    }

    String describe() {
        return "time " + columnFinder.quotedName(dateColumn)
                + (timeOfDayColumn == NONE ? "" : " with " + columnFinder.quotedName(timeOfDayColumn));
    }
}
