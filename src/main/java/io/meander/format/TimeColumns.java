package io.meander.format;

import io.meander.format.IncidentSettings.Role;
import io.meander.format.Table.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The column that says when an incident was, or two: one with the date, and one with the time of day. */
final class TimeColumns {
    private static final int NONE = -1;

    /** Such a column is the time whatever it holds, unless there is a better one. */
    private static final String PLAIN = "t|ts|time|date|date ?time|time ?stamp|seconds";

    private static final String HINTED =
            PLAIN + "|.*(date|time|stamp|epoch|unix|datum|zeit|fecha|hora|heure|occur|when|start).*|.* (at|on|ts|dt)";

    /** Of the times that a table keeps beside that of the incident itself: first the nearer ones, then the others. */
    private static final String REPORTED = ".*\\b(report|rpt|creat|enter|receiv).*";

    private static final String LATER = ".*\\b(updat|modif|edit|clos|clear|resol|export|load|birth|(dob|end|to)\\b).*";

    private final Heading heading;
    private final Stamps stamps = new Stamps();
    private int date = NONE;
    private int clock = NONE;
    private boolean inHours;

    private TimeColumns(Heading heading) {
        this.heading = heading;
    }

    /** Empty if the table has no times. A column with both date and time of day goes before two. */
    static Optional<TimeColumns> of(Heading heading, Map<Role, String> named) {
        TimeColumns found = new TimeColumns(heading);
        OptionalInt time = heading.given(Role.TIME, named);
        OptionalInt day = heading.given(Role.DATE, named);
        if (day.isPresent()) {
            found.date = day.getAsInt();
            found.clock = named.containsKey(Role.TIME) ? time.orElse(NONE) : found.findClock();
        } else if (time.isPresent()) {
            int other = found.isClock(time.getAsInt()) ? found.findDate() : NONE;
            boolean isJoined = other != NONE && other != time.getAsInt();
            found.date = isJoined ? other : time.getAsInt();
            found.clock = isJoined ? time.getAsInt() : NONE;
        } else if (!named.containsKey(Role.TIME) && !named.containsKey(Role.DATE)) {
            found.date = found.findDate();
            found.clock = found.date == NONE ? NONE : found.findClock();
        }
        found.inHours = found.clock != NONE && found.isHours(found.clock);
        return found.date == NONE ? Optional.empty() : Optional.of(found);
    }

    private int findDate() {
        return heading.columns()
                .filter(this::isDate)
                .boxed()
                .min(Comparator.comparing((Integer column) -> heading.isNamed(column, LATER))
                        .thenComparing(column -> heading.isNamed(column, REPORTED))
                        .thenComparing(column -> !hasClock(column))
                        .thenComparing(column -> !heading.isNamed(column, HINTED)))
                .orElseGet(() -> heading.first(List.of(PLAIN), column -> heading.any(column, cell -> true))
                        .orElse(NONE));
    }

    /** A number is a date only under a name that says so, and only if it is too large for a duration. */
    private boolean isDate(int column) {
        boolean isHinted = heading.isNamed(column, HINTED);
        return heading.mostly(column, cell -> {
            Stamp stamp = stamps.read(cell);
            if (stamp.isNumber()) {
                return isHinted && Timeline.isDate(stamp.number());
            }
            return stamp.day() != null && (isHinted || stamp.hasClock() || cell.matches(".*\\d{4}.*"));
        });
    }

    /** Some programs add midnight to every date. */
    private boolean hasClock(int column) {
        return heading.any(column, cell -> {
            Stamp stamp = stamps.read(cell);
            return stamp.clock() > 0
                    || (stamp.day() == null && (stamp.number() % 1 > 0 || stamp.number() > Timeline.LAST_SERIAL));
        });
    }

    /** The one whose name says the same of it as the date's does, and nearest after it. */
    private int findClock() {
        if (hasClock(date)) {
            return NONE;
        }
        return heading.columns()
                .filter(column -> column != date && isClock(column))
                .filter(column -> !heading.isNamed(column, ".*(duration|elapsed|response|travel|wait|spent|zone).*"))
                .boxed()
                .min(Comparator.comparing((Integer column) -> differs(column, LATER))
                        .thenComparing(column -> differs(column, REPORTED))
                        .thenComparing(this::isHours)
                        .thenComparing(column -> Math.abs(column - date - 0.25)))
                .orElse(NONE);
    }

    private boolean differs(int column, String pattern) {
        return heading.isNamed(column, pattern) != heading.isNamed(date, pattern);
    }

    private boolean isClock(int column) {
        boolean isNamed = heading.isNamed(column, ".*(time|zeit|hora|heure|\\bora|tijd|hour).*");
        return heading.mostly(column, cell -> {
            Stamp stamp = stamps.readClock(cell);
            return stamp.hasClock() && stamp.day() == null && (isNamed || cell.contains(":"));
        });
    }

    private boolean isHours(int column) {
        return heading.isNamed(column, ".*(hour|hora|heure).*") && heading.mostly(column, cell -> cell.length() <= 2);
    }

    /** A row with a date and no time of day is at midnight. */
    Stamp read(Row row) {
        Stamp day = stamps.read(row.cell(date));
        if (clock == NONE || IncidentCsv.isMissing(row.cell(clock))) {
            return day;
        }
        return day.at(
                stamps.readClock(row.cell(clock) + (inHours && row.cell(clock).length() <= 2 ? "00" : "")));
    }

    /** The row's cells, for a message. */
    String text(Row row) {
        return clock == NONE ? row.cell(date) : (row.cell(date) + " " + row.cell(clock)).strip();
    }

    String describe() {
        return "time " + heading.show(date) + (clock == NONE ? "" : " with " + heading.show(clock));
    }
}
