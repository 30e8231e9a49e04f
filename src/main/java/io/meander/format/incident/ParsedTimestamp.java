package io.meander.format.incident;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The possible readings of one time cell. {@link TimestampResolver} chooses among them by looking at the whole column.
 *
 * @param number the cell as a plain number, or NaN. A number such as 20250107 has a date too
 * @param secondOfDay the seconds after midnight, or NaN
 */
record ParsedTimestamp(
        @Nullable ParsedDate date,
        double number,
        double secondOfDay,
        @Nullable ZoneId zone) {
    /** The result for a cell that is empty or not a time. */
    static final ParsedTimestamp NONE = new ParsedTimestamp(null, Double.NaN, Double.NaN, null);

    boolean isNumber() {
        return !Double.isNaN(number);
    }

    boolean hasTimeOfDay() {
        return !Double.isNaN(secondOfDay);
    }

    /** Combines this date with the time of day and zone of {@code other}. Gives {@link #NONE} if that has none. */
    ParsedTimestamp withTimeOf(ParsedTimestamp other) {
        return other.hasTimeOfDay() ? new ParsedTimestamp(date, number, other.secondOfDay, other.zone) : NONE;
    }
}
